/** What the page goes by, besides the keymaps. It is looked up anew for each request, since a wonderd may start at any time. */
import type { DaemonStatus, Invocation } from "../../../core/app.ts";
import type { Situation } from "../../../core/keymap/selection.ts";
import { foldersInUse } from "../../lib/ctl/client.ts";
import { likelyRemote, remotesOf } from "../../lib/ctl/situation.ts";

export interface Surroundings {
  /** The one that `setup` gives a new machine. */
  readonly usualPreset: string;
  readonly preset: string;
  /** Only the last is written to. */
  readonly folders: readonly string[];
  /** The remote that the options name. */
  readonly named: Situation | undefined;
  /** The remotes that have been heard, and then those that the receivers are sold with. */
  readonly attached: readonly Situation[];
  /** The classes of the windows that were lately in front. */
  readonly recentWindows: readonly string[];
}

/** `listener` is whoever has the receivers: the running wonderd, or else this command. */
export function surroundingsOf(
  invocation: Invocation,
  daemon: DaemonStatus | undefined,
  listener: DaemonStatus | undefined = daemon,
): Surroundings {
  const { app, options } = invocation;
  const isNamed = ["remote", "device", "channel"].some((name) => options.has(name));
  return {
    usualPreset: app.presets.automatic,
    preset: daemon?.preset ?? app.presets.automatic,
    folders: foldersInUse(invocation, daemon),
    named: isNamed ? likelyRemote(invocation, listener) : undefined,
    attached: remotesOf(listener?.receivers ?? [], app.devices),
    recentWindows: daemon?.focus?.recent ?? [],
  };
}
