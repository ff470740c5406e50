/** The contracts that built-in and outside plugins share. They are public: add to them, never break them. */
import type { ActionCause, EventOf, PublicEvent } from "./events.ts";
import type { Layout } from "./layout.ts";
import type { Log } from "./messages/log.ts";
import type { Options, OptionSpecs } from "./options.ts";
import type { Clock } from "./time/clock.ts";

// Focus: which window is in front

export interface AppWindow {
  /** Its class or app id. */
  readonly app: string;
  readonly title: string;
}

export interface FocusPlugin {
  readonly kind: "focus";
  readonly name: string;
  /** Its name was free in an earlier release, so an outside plugin of that name takes its place. */
  readonly replaceable?: boolean;
  /**
   * Connects to the desktop of that environment, and tells of the window in front and of each change. Resolves to
   * undefined if there is no such desktop now.
   */
  readonly connect: (
    env: Readonly<Record<string, string>>,
    focused: (window: AppWindow | undefined) => void,
  ) => Promise<DesktopConnection | undefined>;
}

/** A connection to another program. */
export interface Connection {
  /** Resolves when it has ended, from either side. */
  readonly closed: Promise<unknown>;
  close(): void | Promise<void>;
  /** What it cannot do. A better connection is then still looked for. */
  readonly limit?: string | undefined;
}

export interface DesktopConnection extends Connection {
  /** Brings a window of a matching application to the front. Resolves to whether there was one. */
  activate(matches: (app: string) => boolean): Promise<boolean>;
  /** Without it, Alt+Tab is pressed. */
  readonly switchWindow?: ((to: OtherWindow) => Promise<void>) | undefined;
  /** Shows plain text for a moment, also over full-screen video. Without it, a notification is sent. */
  readonly show?: ((text: string) => Promise<void>) | undefined;
}

/** `last` was in front before the present one. `next` was there longest ago, so that repeating it goes round them all. */
export type OtherWindow = "last" | "next";

/** What the rest of wonderd sees of the desktop, connected or not. */
export interface Desktop {
  /** The focus plugin that is connected. */
  readonly source: string | undefined;
  /** Why not every window is seen, if one is not. */
  readonly limit: string | undefined;
  /** Whether `to_window` is put to the desktop. If not, it presses keys. */
  readonly switchesWindows: boolean;
  /** Resolves to undefined if that cannot be told. */
  activate(matches: (app: string) => boolean): Promise<boolean | undefined>;
  /** Resolves to whether the desktop has a way of its own to show a text, and did. */
  show(text: string): Promise<boolean>;
}

// What devices, outputs and actions have in common

/** What `--plugin` can bring. */
export type Plugin = DevicePlugin | OutputPlugin | ActionPlugin | FocusPlugin;

export interface PluginBase {
  readonly name: string;
  /** Its own command-line options. */
  readonly options?: OptionSpecs;
  /** Its checks for `doctor`. They run even if it is not `inUse`, since it may know of a program that is in the way. */
  readonly checks?: (inUse: boolean, options: Options) => readonly Finding[] | Promise<readonly Finding[]>;
  /** What `setup` must arrange for it, besides access to a device plugin's USB ids. */
  readonly needs?: SystemNeeds;
  /** Its name was free in an earlier release, so an outside plugin of that name takes its place. */
  readonly replaceable?: boolean;
}

export type Finding =
  | { readonly status: "ok"; readonly text: string }
  | { readonly status: "warning" | "failure"; readonly text: string; readonly remedy: string };

export interface SystemNeeds {
  /** udev match expressions for the device nodes that it opens. */
  readonly udev?: readonly string[];
  /** Kernel modules to load at boot. */
  readonly modules?: readonly string[];
  /** Folders that it writes to, made at boot. */
  readonly folders?: readonly string[];
  /** Lines for the `[Service]` section of the hardened system service. */
  readonly service?: readonly string[];
}

// Devices: what reports mean

export interface DevicePlugin extends PluginBase, UsbDriver {
  readonly kind: "device";
  readonly layouts: readonly Layout[];
  /** What `--param NAME.PARAMETER=VALUE` accepts: whole numbers from 0 to `max`. */
  readonly parameters?: Readonly<Record<string, { readonly max: number }>>;
  /** What the given parameters mean for the filters and repeats. */
  readonly applyParameters?: (parameters: Parameters) => Partial<DeviceRules>;
  /** Whether it calls `pass`, or gives `press` a key. */
  readonly passesKeys?: boolean;
  /**
   * For `record`: makes a function that takes what is private out of one receiver's reports. `layout` gives the layout
   * that the receiver has in place of the usual one.
   */
  readonly redactor?: (
    layout: (usual: Layout) => Layout,
  ) => (bytes: Uint8Array, time: number, part: number) => Uint8Array;
  readonly decoder: (context: DecoderContext) => Decoder;
  /** The reports of any one press. They are decoded in advance, to no effect, so that the first real one is quick. */
  readonly sample?: readonly { readonly bytes: readonly number[]; readonly usbInterface: number }[];
  /**
   * For `import`: the button behind one code of a remote in a LIRC file, why there is none, or undefined if the code
   * is not this plugin's.
   */
  readonly fromLirc?: (code: Uint8Array, remote: readonly LircCode[]) => LircButton | string | undefined;
}

/** What the `usb` input reads of a device plugin. */
export interface UsbDriver {
  /** As `0bc7:0004`. */
  readonly usbIds?: readonly string[];
  /** Ids that it drives only when the user names them. */
  readonly unconfirmedUsbIds?: readonly string[];
  /** The writes that start a receiver. They are sent again whenever they change. */
  readonly startup?: (receiver: ReceiverInfo, settings: DeviceSettings) => readonly UsbWrite[];
}

export interface LircCode {
  readonly name: string;
  /** The report, padded to five bytes. */
  readonly code: Uint8Array;
}

export interface LircButton {
  readonly layout: Layout;
  readonly scancode: number;
}

export type Parameters = Readonly<Partial<Record<string, number>>>;

/** `ctl` changes the filters while receivers run, so read them when they are needed. */
export interface DeviceRules {
  channels: ReadonlySet<number>;
  /** The accepted hardware modes; undefined accepts all. */
  modes: ReadonlySet<string> | undefined;
  /** Replaces the `delay` of every repeat. */
  repeatDelay: number | undefined;
}

export interface DeviceSettings extends DeviceRules {
  readonly parameters: Parameters;
  readonly options: Options;
  /** Someone is naming buttons, so a chord that no keymap knows counts as one, and not as typing. */
  learnsChords?: boolean;
}

/** What a receiver says of itself; a capture's first line holds the same. */
export interface ReceiverInfo {
  readonly id: string;
  readonly manufacturer: string;
  readonly product: string;
  readonly wakeup: boolean;
  /** For an input device: it is the kernel's HDMI-CEC or infrared receiver. */
  readonly bus?: "cec" | "rc";
}

export type UsbWrite =
  | { readonly kind: "interrupt"; readonly bytes: readonly number[] }
  | {
    readonly kind: "control";
    readonly requestType: number;
    readonly request: number;
    readonly value: number;
  };

/**
 * Turns one report into calls on `RemoteInput`s, without I/O. Returns the reason if it rejects the report.
 * `bytes` is overwritten by the next report. Over USB, `part` is the number of the interface.
 */
export type Decoder = (bytes: Uint8Array, part: number) => string | void;

export interface DecoderContext {
  readonly receiver: ReceiverInfo;
  readonly settings: DeviceSettings;
  /** Its timers end when the receiver is detached, and the engine then releases whatever is down. */
  readonly clock: Clock;
  /** The remote on a channel from 1 to 16. */
  remote(channel: number): RemoteInput;
}

export interface RemoteInput {
  /** The layout that the user chose for this channel, or else `usual`. `certain`: the report itself names `usual`. */
  layout(usual: Layout, certain?: boolean): Layout;
  /** By scancode, how the keymaps speak of the buttons that they bind just now. Undefined if the layout has gone. */
  lines(layout: Layout): ReadonlyMap<number, ButtonLine> | undefined;
  /**
   * With `key`, that keycode is down for as long as the button is, unless a keymap binds the button. `releasesLate`:
   * the release may come long after the finger has left, so that only `hold` tells a long press.
   */
  press(layout: Layout, scancode: number, notches?: number, key?: number, releasesLate?: boolean): void;
  /** Evidence that a finger is still on the button, good for the `interval` until the next report is due. */
  hold(scancode: number, interval: number): void;
  release(scancode: number): void;
  /** The pad, in pixels at normal speed. */
  move(layout: Layout, dx: number, dy: number): void;
  /** The remote is in this hardware mode from now on. */
  mode(name: string): void;
  /** Hands on a key that was typed, whatever the keymaps say. */
  pass(code: number, value: 0 | 1 | 2): void;
  /** Hands on a mouse's motion or wheel. Positive is right and down. With a `layout`, its `pad` governs the motion. */
  passAxes(axes: "motion" | "scroll", dx: number, dy: number, layout?: Layout): void;
}

export interface ButtonLine {
  /**
   * `code`: a line names the very scan value, key or chord. `name`: a user's line, or one of the preset `kernel`, names
   * the button. `preset`: only another preset does. `elsewhere`: the line is for all remotes, and its number is a radio
   * remote's.
   */
  readonly by: "code" | "name" | "preset" | "elsewhere";
  readonly typesLetters: boolean;
  /** Of two lines, the one whose table lies above the other's has the greater height. */
  readonly height: number;
}

// Actions: what a button can do outside the engine

/** What each type of field gives. */
export interface FieldValues {
  text: string;
  number: number;
  /** Milliseconds, which a keymap may give with a unit. */
  time: number;
  /** A time that may be negative. */
  offset: number;
  boolean: boolean;
  /** One of the field's `choices`. */
  choice: string;
  /** A list of arguments, or a string for `sh -c`. */
  command: string | readonly string[];
  /** Patterns for windows. */
  patterns: readonly string[];
}

/** The types whose values fit. */
type TypeFor<Value> = {
  [Type in keyof FieldValues]: FieldValues[Type] extends Value ? Type : never;
}[keyof FieldValues];

export interface ActionField {
  readonly type: keyof FieldValues;
  /** What the page calls it. */
  readonly label: string;
  readonly example?: string;
  readonly default?: FieldValues[keyof FieldValues];
  readonly choices?: readonly string[];
  /** Limits for a number. `max` is also the longest text. */
  readonly min?: number;
  readonly max?: number;
}

/** It is declared as a method, so that actions with different arguments can stand in one list. */
type Perform<Args> = { perform(args: Args, cause: ActionCause): unknown }["perform"];

/**
 * Reading, writing back, messages and the page's form all follow from this. The field that has the action's own name
 * is the one that a keymap must give:
 *
 *     { kind: "action", name: "lamp", label: "Switch a lamp",
 *       fields: { lamp: { type: "choice", label: "State", choices: ["on", "off"] } },
 *       words: ({ lamp }) => `Lamp ${lamp}`,
 *       open: ({ log }) => ({ lamp }) => log.info(`the lamp is ${lamp}`) }
 */
export interface ActionPlugin<Args = Readonly<Record<string, unknown>>> extends PluginBase {
  readonly kind: "action";
  /** In the page's list. */
  readonly label: string;
  /** The heading that it stands under there; "Your own" if it has none. */
  readonly group?: string;
  /** What else a person may search for, with spaces between the words. */
  readonly keywords?: string;
  readonly fields: { readonly [Name in keyof Args]-?: ActionField & { readonly type: TypeFor<Args[Name]> } };
  /** A keymap that has it must be one that only a trusted user can write. */
  readonly runsCommands?: boolean;
  /** What it does, for someone who has not read the manual. */
  words(args: Args): string;
  /** What is wrong with the fields together, and the remedy. */
  fault?(args: Args): string | undefined;
  /** The event to give in place of an `action` event, if an output carries it out. */
  event?(args: Args, cause: ActionCause): PublicEvent;
  /** Returns what carries it out. That runs on the path of the press: it must never wait. */
  open?(context: OutputContext): Perform<Args>;
}

// Outputs

export interface OutputPlugin extends PluginBase {
  readonly kind: "output";
  /** Whether it hands presses to applications, so that two such outputs would double them. */
  readonly deliversKeys?: boolean;
  /** Whether it is given what is typed on a remote's keyboard. It must then neither keep nor show that. */
  readonly takesTyping?: boolean;
  /** Whether the desktop turns its keys into characters, so that a replay must find out the keyboard layout. */
  readonly usesKeyboardLayout?: boolean;
  /** The preset to use by default when no other output delivers keys. */
  readonly preset?: string;
  /** Throws what `open` would throw for a wrong option, so that `setup` can refuse it. */
  readonly checkOptions?: (options: Options) => unknown;
  readonly open: (context: OutputContext) => Output | void | Promise<Output | void>;
}

export interface OutputContext {
  /** Listeners run on the path of every press: they must never wait. */
  on<Type extends PublicEvent["type"]>(type: Type, listener: (event: EventOf<Type>) => void): void;
  readonly options: Options;
  readonly log: Log;
  readonly capabilities: Capabilities;
  readonly replaying: boolean;
  readonly desktop: () => Desktop;
  /** Whether the screen is locked at this moment. */
  readonly isLocked: () => boolean;
  /** Ends wonderd in good order; with a message, as a failure. */
  stop(failure?: string): void;
}

export interface Output {
  /** The keymaps or filters changed. */
  configure?(capabilities: Capabilities): void;
  /** While it lags behind, a promise of relief. A replay waits for it; a live run never does. */
  backlog?(): Promise<unknown> | undefined;
  /** Runs its listeners' code once, to no effect, so that the first real event is quick. */
  rehearse?(): void;
  /** Every key has been released by now. It gets five seconds. */
  close?(): void | Promise<void>;
  /** `close` waits for a reader, such as a pager, so a replay gives it all the time that it needs. */
  readonly flushesSlowly?: boolean;
}

/** All that the keymaps can produce. */
export interface Capabilities {
  /** Keycodes, ascending. */
  readonly keys: readonly number[];
  /** Some keys were found by their character, and so may be others after a switch of the keyboard layout. */
  readonly followsLayout: boolean;
  readonly pointer: boolean;
  readonly scrollX: boolean;
  readonly scrollY: boolean;
  readonly joystick: JoystickAxes | undefined;
  /** The modes that buttons switch to, as opposed to those that a remote has of itself. */
  readonly softwareModes: readonly string[];
  /** With `--device-per-channel`, the accepted channels. Keys are then counted for each by itself. */
  readonly separateChannels: readonly number[] | undefined;
}

/** Both axes run from `-range` to `range`. */
export interface JoystickAxes {
  readonly range: number;
  readonly fuzz: number;
  readonly flat: number;
}
