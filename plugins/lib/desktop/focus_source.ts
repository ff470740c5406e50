import type { Connection, FocusPlugin } from "../../../core/plugin.ts";
import type { Watched } from "../linux/watch.ts";

/** What a built-in focus plugin may add to the public contract. */
export interface FocusSource extends FocusPlugin {
  /** Besides the displays' sockets, the paths whose change may mean that it can connect now. */
  readonly watched?: readonly Watched[];
  /** For one whose coming shows in no path. It is then preferred even to a later source that has no limit. */
  readonly onAppear?: (appeared: () => void) => Pick<Connection, "close">;
  /** What `doctor` says while it is in use. */
  readonly summary?: string;
}
