/** What the program is put together from. Unlike the contracts in `plugin.ts`, these may change with any release. */
import type { IntegrationPlugin, Service, Services } from "./integration.ts";
import type { PresetSources, RemoteSources } from "./keymap/sources.ts";
import type { Log } from "./messages/log.ts";
import type { Options, OptionSpecs } from "./options.ts";
import type {
  ActionPlugin,
  DevicePlugin,
  DeviceSettings,
  Finding,
  FocusPlugin,
  OutputPlugin,
  ReceiverInfo,
  SystemNeeds,
} from "./plugin.ts";

/** All that `main.ts` puts together. */
export interface App {
  /** By name. Each is loaded only when it is needed. The first runs when none is named. */
  readonly commands: Readonly<Record<string, () => Promise<CommandPlugin>>>;
  readonly inputs: readonly InputPlugin[];
  readonly devices: readonly DevicePlugin[];
  readonly integrations: readonly IntegrationPlugin[];
  readonly services: Services;
  /** The actions that keymaps have besides the engine's own. */
  readonly actions: readonly ActionPlugin[];
  /** The first that can connect is used. */
  readonly focus: readonly FocusPlugin[];
  /** They get each event in this order. */
  readonly outputs: readonly OutputPlugin[];
  /** What is used without `--output`. */
  readonly defaultOutputs: Readonly<Record<"live" | "replay", readonly string[]>>;
  /** The outputs from `--plugin`, which are always in use. */
  readonly outsideOutputs?: readonly string[];
  readonly presets: PresetSources;
  readonly remotes: RemoteSources;
}

/** Adds what the integrations provide and offer to the other plugins. */
export function assemble(parts: Omit<App, "services" | "actions" | "focus">): App {
  const offers = parts.integrations.flatMap(({ offers = [] }) => offers);
  const services: Services = <Kind>(wanted: Service<Kind>) =>
    offers.flatMap(({ service, value }) => service === wanted ? [value as Kind] : []);
  const provided = parts.integrations.flatMap(({ provides }) => provides?.(services) ?? []);
  return {
    ...parts,
    services,
    actions: provided.filter((plugin) => plugin.kind === "action"),
    focus: provided.filter((plugin) => plugin.kind === "focus"),
    outputs: [...parts.outputs, ...provided.filter((plugin) => plugin.kind === "output")],
  };
}

// Commands

export interface Usage {
  readonly summary: string;
  /** `NAME` is required, `[NAME]` optional, and `...` repeats. */
  readonly args: readonly string[];
}

type TextFiles = Readonly<Record<string, string>>;

/** Parsing, help and shell completions are all made from what a command says of itself here. */
export interface CommandPlugin extends Usage {
  readonly kind: "command";
  readonly name: string;
  /** What the first argument may be. */
  readonly verbs?: Readonly<Record<string, Usage>>;
  /** Besides those that every command has. */
  readonly options?: (app: App) => OptionSpecs;
  /** Text that is installed along with the program, by its path below the prefix. */
  readonly installs?: (app: App, prefix: string) => TextFiles | Promise<TextFiles>;
  /** Resolves to the exit status. */
  readonly run: (invocation: Invocation) => number | Promise<number>;
}

/** One use of a command. `app` includes the plugins from `--plugin`. */
export interface Invocation {
  readonly app: App;
  readonly args: readonly string[];
  readonly options: Options;
  readonly log: Log;
}

// Inputs: how reports arrive

export interface InputPlugin {
  readonly kind: "input";
  readonly name: string;
  readonly options?: OptionSpecs;
  /** Why it could not serve an outside device plugin that is meant for it, if it could not. */
  readonly faultOf?: (device: DevicePlugin) => string | undefined;
  /** Reads the options, and refuses wrong ones. It touches no device yet. */
  readonly prepare: (invocation: Invocation) => Input;
}

/** The devices that are wanted, whether or not they are there. */
export interface Input {
  /** Whether one of them may hand keys on, so that the outputs must be ready for any key. */
  readonly passesKeys?: boolean;
  /** What `setup` must arrange for them. */
  needs(): SystemNeeds;
  /** udev match expressions for those that can be made to wake the machine. */
  waking(): readonly string[];
  /** udev match expressions for the nodes that no other program should read. They hold after those of `needs`. */
  reserved?(): readonly string[];
  /** Its checks for `doctor`. With `mayGrab` it may take a device for a moment, to see whether another has it. */
  examine(daemon: DaemonStatus | undefined, mayGrab: boolean): readonly Finding[];
  /** Attaches each wanted device, now or when it appears. */
  start(host: InputHost): RunningInput;
}

export interface InputHost {
  /** Asked before a device is taken; without it, all are. */
  wants?(plugin: DevicePlugin, receiver: ReceiverInfo): boolean;
  attach(plugin: DevicePlugin, receiver: ReceiverInfo): Link;
}

/** Where the reports of one attached device go. */
export interface Link {
  readonly settings: DeviceSettings;
  /** `part` is the part of the device that it came from. `bytes` may be overwritten afterwards. */
  report(bytes: Uint8Array, part: number): void;
  /** A read failed, and will be tried again. */
  failed?(errno: number, part: number): void;
  /** Why the device may stay silent, or undefined once that is over. */
  setFault?(fault: string | undefined): void;
  end(): void;
}

export interface RunningInput {
  /** Resolves when the devices that were there at the start have been started up. */
  readonly ready?: Promise<unknown>;
  /** The settings have changed. */
  refresh?(): void;
  /** Gives every device back. */
  close(): Promise<void>;
}

/** A part of what `ctl status --json` prints. */
export interface DaemonStatus {
  readonly pid: number;
  readonly preset: string;
  /** The keyboard layout that it spells keys by. */
  readonly keyboard?: string;
  readonly folders?: readonly string[];
  /** What its `--device` options name. */
  readonly devices?: readonly string[];
  /** Why it has let go of the devices, while it has. */
  readonly resting?: string;
  readonly focus?: {
    readonly source?: string;
    readonly limit?: string;
    readonly app?: string;
    /** The classes of the windows that were lately in front, the newest first. */
    readonly recent?: readonly string[];
  };
  readonly receivers: readonly {
    readonly receiver: number;
    readonly id: string;
    readonly product: string;
    readonly device: string;
    readonly fault?: string | undefined;
    readonly bus?: NonNullable<ReceiverInfo["bus"]>;
    readonly remotes: readonly {
      readonly channel: number;
      readonly remote: string;
      readonly model?: string | undefined;
      readonly mode: string;
    }[];
  }[];
}
