/** The commands and their options. Parsing, help and shell completions are all made from this. */
import { CONTROL_COMMANDS } from "../control/protocol.ts";
import { EVENT_OPTIONS } from "../io/event_format.ts";
import type { OptionSpecs } from "../options.ts";
import type { App, Command } from "./app.ts";

export interface CommandSpec {
  readonly summary: string;
  /** Its arguments: `NAME` is required, `[NAME]` optional, and `...` repeats. */
  readonly args: readonly string[];
  /** What the first argument may be, with what each means. */
  readonly verbs?: Readonly<Record<string, { readonly args: readonly string[]; readonly summary: string }>>;
  readonly options: OptionSpecs;
  /** A command's code is loaded when it is used. */
  readonly load: () => Promise<{ readonly command: Command }>;
}

const COMMON: OptionSpecs = {
  plugin: { value: "FILE", summary: "load a device or output plugin; repeatable" },
  verbose: { short: "v", summary: "say more, such as which reports were rejected" },
  help: { short: "h", summary: "show this help" },
};
const SOCKET: OptionSpecs = { socket: { value: "PATH", summary: "the control socket" } };
const FORCE: OptionSpecs = { force: { summary: "replace existing files" } };

function keymapOptions({ presets }: App): OptionSpecs {
  return {
    keymaps: {
      value: "DIR",
      summary: "the keymap folder, instead of /etc/wonderd/keymaps and ~/.config/wonderd/keymaps",
    },
    preset: { choices: Object.keys(presets), summary: "the keymap beneath your own" },
    keyboard: {
      value: "LAYOUT",
      summary: "the keyboard layout, such as de or fr:bepo, instead of the desktop's",
    },
    remote: { value: "[CHANNEL=]LAYOUT", summary: "the remote in use, on one channel or all; repeatable" },
  };
}

function optionsOf(plugins: readonly { readonly options?: OptionSpecs }[]): OptionSpecs {
  return Object.assign({}, ...plugins.map((plugin) => plugin.options));
}

function receiverOptions({ devices }: App): OptionSpecs {
  return {
    channels: { value: "LIST", summary: "accept only these channels, such as 1,3" },
    modes: { value: "LIST", summary: "accept only these Remote Wonder II modes, such as pc,aux1" },
    param: {
      value: "DRIVER.NAME=VALUE",
      summary: "a kernel driver's parameter, such as ati_remote.mouse=0; repeatable",
    },
    "usb-id": { value: "ID", summary: "also claim this unconfirmed receiver, such as 0bc7:0007; repeatable" },
    ...optionsOf(devices),
  };
}

/** What shapes a running wonderd. `setup` passes these on to the service. */
export function daemonOptions(app: App): OptionSpecs {
  return {
    ...keymapOptions(app),
    output: { choices: app.outputs.map((output) => output.name), summary: "where events go; repeatable" },
    "device-per-channel": { summary: "give each accepted channel an input device of its own" },
    ...receiverOptions(app),
    ...optionsOf(app.outputs),
    ...SOCKET,
  };
}

export function commandTable(app: App): Readonly<Record<string, CommandSpec>> {
  const daemon = { ...daemonOptions(app), ...COMMON };
  return {
    run: {
      summary: "drive every receiver, now or plugged in later (the default)",
      args: [],
      options: daemon,
      load: () => import("./run.ts"),
    },
    replay: {
      summary: "do the same from a capture; - is standard input",
      args: ["FILE"],
      options: { realtime: { summary: "keep the capture's pace" }, ...daemon },
      load: () => import("./replay.ts"),
    },
    record: {
      summary: "write what a receiver reports to a capture, or to standard output",
      args: ["[FILE]"],
      options: { ...FORCE, ...receiverOptions(app), ...COMMON },
      load: () => import("./record.ts"),
    },
    check: {
      summary: "report every fault in the keymaps, or in the given files and folders",
      args: ["[PATH]..."],
      options: { ...keymapOptions(app), ...COMMON },
      load: () => import("./check.ts"),
    },
    show: {
      summary: "print a remote's bindings in each mode, and where each came from",
      args: ["[LAYOUT]"],
      options: {
        mode: { value: "LIST", summary: "only these modes" },
        channel: { value: "N", summary: "as on this channel (1)" },
        keys: { summary: "list the names of all keys instead" },
        ...keymapOptions(app),
        ...COMMON,
      },
      load: () => import("./show.ts"),
    },
    learn: {
      summary: "make a keymap by pressing buttons and typing actions",
      args: ["[FILE]"],
      options: {
        layout: { value: "NAME", summary: "also name the buttons, and save them as a layout of this name" },
        mode: { value: "MODE", summary: "bind the buttons in this mode only" },
        ...FORCE,
        ...keymapOptions(app),
        ...receiverOptions(app),
        ...SOCKET,
        ...COMMON,
      },
      load: () => import("./learn.ts"),
    },
    import: {
      summary: "turn a remote in a lircd.conf into a layout",
      args: ["FILE", "[REMOTE]"],
      options: {
        into: { value: "DIR", summary: "save the layouts in this folder instead of printing" },
        ...FORCE,
        ...COMMON,
      },
      load: () => import("./import.ts"),
    },
    ctl: {
      summary: "ask or change the running wonderd",
      args: ["COMMAND", "[ARGUMENT]..."],
      verbs: CONTROL_COMMANDS,
      options: {
        mode: { value: "LIST", summary: "for bindings: these modes, or all" },
        remote: { value: "LAYOUT", summary: "for bindings: this remote only" },
        channel: { value: "N", summary: "for get and mode: this channel" },
        json: { summary: "print the answer as JSON" },
        ...EVENT_OPTIONS,
        ...SOCKET,
        ...COMMON,
      },
      load: () => import("./ctl.ts"),
    },
    doctor: {
      summary: "find out why a remote does not work; takes the options of run",
      args: [],
      options: daemon,
      load: () => import("./doctor.ts"),
    },
    setup: {
      summary: "install wonderd as a service; options of run are passed on to it",
      args: [],
      options: {
        system: { summary: "a hardened system service under its own account, instead of a user service" },
        user: { value: "NAME", summary: "whose service it is (whoever ran sudo)" },
        wake: { summary: "let the remote wake the machine, if its receiver can" },
        "dry-run": { summary: "only say what would be done" },
        undo: { summary: "remove what setup installed" },
        root: { value: "DIR", summary: "write the files below this folder, and run nothing" },
        prefix: { value: "DIR", summary: "where the program goes (/usr/local)" },
        ...FORCE,
        ...daemon,
      },
      load: () => import("./setup.ts"),
    },
    completions: {
      summary: "print the completions for a shell",
      args: ["SHELL"],
      verbs: Object.fromEntries(
        ["bash", "zsh", "fish"].map((shell) => [shell, { args: [], summary: `for ${shell}` }]),
      ),
      options: COMMON,
      load: () => import("./completions.ts"),
    },
  };
}
