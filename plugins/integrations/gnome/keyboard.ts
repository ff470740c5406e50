import type { Connection } from "../../../core/plugin.ts";
import type { Environment } from "../../lib/desktop/desktop_session.ts";
import { followExtension } from "./link.ts";

export interface GnomeKeyboard {
  /** The one in use, as `fr` or `fr:bepo`. For an input method, the XKB layout beneath it. */
  readonly layout: string;
  readonly capsLock: boolean;
}

/**
 * Calls `told` once before it resolves, and then at each change. Resolves to undefined if no extension answers. The
 * connection closes when the extension goes; `onGnomeExtension` in `link.ts` tells when to connect again.
 */
export function watchGnomeKeyboard(
  env: Environment,
  told: (state: GnomeKeyboard) => void,
): Promise<Connection | undefined> {
  return followExtension(env, "Keyboard", (layout, capsLock) => told({ layout, capsLock }));
}
