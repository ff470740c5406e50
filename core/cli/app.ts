import type { PresetSources } from "../keymap/presets.ts";
import type { Log } from "../log.ts";
import type { Options } from "../options.ts";
import type { Platform } from "../platform.ts";
import type { DevicePlugin, OutputPlugin } from "../plugin.ts";

/** All that `main.ts` puts together. Outputs get each event in the order that they stand here. */
export interface App {
  readonly devices: readonly DevicePlugin[];
  readonly outputs: readonly OutputPlugin[];
  /** What `run` and `replay` use without `--output`. */
  readonly defaultOutputs: Readonly<Record<"run" | "replay", readonly string[]>>;
  /** The outputs from `--plugin`, which are always in use. */
  readonly outsideOutputs?: readonly string[];
  /** The first is the default. */
  readonly presets: PresetSources;
  readonly platform: Platform;
}

/** One use of a command. `app` includes the plugins from `--plugin`. */
export interface Invocation {
  readonly app: App;
  readonly args: readonly string[];
  readonly options: Options;
  readonly log: Log;
}

/** Resolves to the exit status. */
export type Command = (invocation: Invocation) => number | Promise<number>;
