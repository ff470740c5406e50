/** The lines of the lircd socket. */
import { keyName } from "../../../core/keys/keycodes.ts";
import { printable } from "../../../core/messages/words.ts";

/** The remote that clients' stock settings know, whose buttons are named after keys. */
const REMOTE = "devinput";
/** The version of LIRC whose protocol this is; some clients compare it. */
const PROTOCOL_VERSION = "0.10.1";
/** Kodi reads no more than three digits. */
const MAX_REPEAT = 0xfff;
/** Keys that the kernel has renamed since clients learnt them. */
const OLD_NAMES: Readonly<Record<string, string>> = {
  KEY_FULL_SCREEN: "KEY_ZOOM",
  KEY_ASPECT_RATIO: "KEY_SCREEN",
};

function nameOf(code: number): string {
  return OLD_NAMES[keyName(code)] ?? keyName(code);
}

function codeOf(code: number): string {
  return code.toString(16).padStart(16, "0");
}

export function eventLine(code: number, repeat: number): string {
  return `${codeOf(code)} ${Math.min(repeat, MAX_REPEAT).toString(16).padStart(2, "0")} ${
    nameOf(code)
  } ${REMOTE}\n`;
}

function list([remote, button]: readonly string[], keys: readonly number[]): readonly string[] | string {
  if (remote === undefined) return [REMOTE];
  if (remote.toLowerCase() !== REMOTE) return `unknown remote: "${remote}"`;
  const matching = keys.filter((code) => button === undefined || nameOf(code) === button.toUpperCase());
  if (button !== undefined && matching.length === 0) return `unknown command: "${button}"`;
  return matching.map((code) => `${codeOf(code)} ${nameOf(code)}`);
}

/** The data for a command, or the text of its error. */
function respond(
  [directive = "", ...args]: readonly string[],
  keys: readonly number[],
): readonly string[] | string {
  const name = directive.toUpperCase();
  if (name === "VERSION") return [PROTOCOL_VERSION];
  if (name === "LIST") return list(args, keys);
  if (/^SEND_|^SET_TRANSMITTERS$/.test(name)) return "hardware does not support sending";
  // Any client could otherwise press buttons, and so run commands.
  if (name === "SIMULATE") return "SIMULATE command is disabled";
  return `unknown directive: "${directive}"`;
}

/** The whole answer to one line from a client. It is sent in one piece, so no event can interrupt it. */
export function answer(line: string, keys: readonly number[]): string {
  // Clients know their answer by this echo, down to its trailing spaces.
  const command = printable(line);
  const response = respond(command.trim().split(/\s+/), keys);
  const data = [response].flat();
  const lines = ["BEGIN", command, typeof response === "string" ? "ERROR" : "SUCCESS"];
  return [...lines, ...data.length > 0 ? ["DATA", data.length, ...data] : [], "END", ""].join("\n");
}
