/** The control socket carries one JSON object a line in each direction. docs/control.md describes them. */
import { optional, UsageError } from "../../../core/messages/errors.ts";
import { unknown } from "../../../core/messages/suggest.ts";
import { fold } from "../../../core/messages/words.ts";

export const MAX_REQUEST_LENGTH = 16 * 1024;

export interface Request {
  readonly command: string;
  readonly args: readonly string[];
  /** A comma-separated list, or `all`. */
  readonly mode?: string | undefined;
  readonly remote?: string | undefined;
  /** An `[apps]` table or a window. */
  readonly app?: string | undefined;
  readonly channel?: string | undefined;
  /** For `get`: the number of the receiver whose keymaps count. */
  readonly receiver?: string | undefined;
  /** For `follow`: buttons do nothing while this client is connected. */
  readonly mute?: boolean | undefined;
  /** With `mute`: the remotes still point, click and scroll. */
  readonly pointer?: boolean | undefined;
}

/** `text` is for people; a command adds its own fields for programs. */
export interface Result {
  readonly text: string;
  readonly [field: string]: unknown;
}

export type Response = ({ readonly ok: true } & Result) | { readonly ok: false; readonly error: string };

/** Each command's arguments, and what it does. */
export const CONTROL_COMMANDS: Readonly<
  Record<string, { readonly args: readonly string[]; readonly summary: string }>
> = {
  status: { args: [], summary: "show the remotes, the keymaps, the window in front and the keyboard layout" },
  reload: { args: [], summary: "read the keymaps again" },
  get: { args: ["BUTTON"], summary: "show what a button does; BUTTON is a name or a scancode" },
  set: { args: ["BUTTON", "ACTION"], summary: "change a binding until wonderd ends" },
  unset: { args: ["BUTTON"], summary: "undo set for this button" },
  channels: { args: ["LIST"], summary: "accept these channels, or all" },
  modes: { args: ["LIST"], summary: "accept these Remote Wonder II modes, or all" },
  mode: { args: ["MODE"], summary: "switch to a software mode, or back to default" },
  focus: { args: ["[NAME]"], summary: "tell wonderd which program is in front; without NAME, none is" },
  follow: { args: [], summary: "print events as they happen" },
};

function asText(name: string, value: unknown): string {
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new UsageError(`${name} must be text or a number`);
}

export function parseRequest(line: string): Request {
  const json: unknown = optional(() => JSON.parse(line));
  if (typeof json !== "object" || json === null) {
    throw new UsageError('expected a JSON object, such as {"command":"status"}');
  }
  const { command, args = [], mode, remote, app, channel, receiver, mute, pointer } = json as Record<
    string,
    unknown
  >;
  if (!Array.isArray(args)) throw new UsageError("args must be a list");
  const word = (name: string, value: unknown): string | undefined =>
    value === undefined ? undefined : fold(asText(name, value));
  return {
    command: asText("command", command).toLowerCase(),
    args: args.map((arg) => asText("an argument", arg)),
    mode: word("mode", mode),
    remote: word("remote", remote),
    app: word("app", app),
    channel: word("channel", channel),
    receiver: word("receiver", receiver),
    mute: mute === true,
    pointer: pointer === true,
  };
}

export function checkShape({ command, args }: Request): void {
  if (!Object.hasOwn(CONTROL_COMMANDS, command)) {
    throw new UsageError(unknown("ctl command", command, Object.keys(CONTROL_COMMANDS)));
  }
  const expected = CONTROL_COMMANDS[command]!.args;
  if (args.length > expected.length || args.length < expected.filter((arg) => !arg.startsWith("[")).length) {
    throw new UsageError(`usage: wonderd ctl ${[command, ...expected].join(" ")}`);
  }
}
