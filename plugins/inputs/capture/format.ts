/** The capture format, a line at a time, in both directions. docs/captures.md describes it. */
import { LIMITS } from "../../../core/keymap/limits.ts";
import { UserError } from "../../../core/messages/errors.ts";
import { unknown } from "../../../core/messages/suggest.ts";
import { fold, hexBytes, printable, quote } from "../../../core/messages/words.ts";
import type { AppWindow, ReceiverInfo } from "../../../core/plugin.ts";
import { isUsbId } from "../../lib/linux/device_ids.ts";
import type { KernelEvent } from "../../lib/evdev/input_events.ts";
import { formatEvents, parseEvents } from "./frame_words.ts";

export const MAX_LINE_LENGTH = 4096;
const MAX_REPORT_BYTES = 64;
/** Some thirty years. */
const MAX_TIME = 1e12;

const LONE_WORDS = ["plug", "unplug", "lock", "unlock"] as const;

export type CaptureLine =
  /** An input device is a receiver whose reports are frames. */
  | { readonly kind: "receiver"; readonly info: ReceiverInfo; readonly isInputDevice?: boolean }
  | {
    readonly kind: "frame";
    readonly t: number;
    readonly part: number;
    readonly events: readonly KernelEvent[];
  }
  | { readonly kind: "report"; readonly t: number; readonly usbInterface: number; readonly bytes: Uint8Array }
  | { readonly kind: "error"; readonly t: number; readonly usbInterface: number; readonly errno: number }
  | { readonly kind: "focus"; readonly t: number; readonly window: AppWindow | undefined }
  | { readonly kind: typeof LONE_WORDS[number]; readonly t: number };

const BUSES = ["cec", "rc"] as const;
const BYTE = /^(?:0x)?[\da-f]{2}$/;
const ATTRIBUTE =
  /\s*(?:#.*|(\w+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|[\u201c\u201e]([^\u201c\u201d]*)[\u201c\u201d]|([^\s"'#]+))|(\S+))/gy;

/** Reads `name="value"` pairs. `defaults` has the names that there are. */
function parseAttributes<Name extends string>(
  text: string,
  defaults: Record<Name, string>,
  example: string,
): Record<Name, string> {
  const attributes = { ...defaults };
  for (const [, name, escaped, single, curly, bare, stray] of text.matchAll(ATTRIBUTE)) {
    if (stray) throw new UserError(`cannot read ${quote(stray)}; write it like: ${example}`);
    const key = name?.toLowerCase();
    if (key === undefined) continue;
    if (!Object.hasOwn(attributes, key)) {
      throw new UserError(unknown("attribute", key, Object.keys(attributes)));
    }
    attributes[key as Name] = escaped?.replace(/\\(.)/g, "$1") ?? single ?? curly ?? bare!;
  }
  return attributes;
}

function parseFocus(t: number, line: string): CaptureLine {
  const rest = line.replace(/^.*?focus\s*/is, "");
  if (/^(#|$)/.test(rest)) return { kind: "focus", t, window: undefined };
  const window = parseAttributes(`app=${rest}`, { app: "", title: "" }, '1000 focus firefox title="Cats"');
  return { kind: "focus", t, window };
}

function parseReceiver(line: string): CaptureLine {
  const [, kind = "", word = "", rest = ""] = /^\s*(receiver|device)\s*([^\s#]*)(.*)/is.exec(line)!;
  const id = word.toLowerCase();
  if (!isUsbId(id)) throw new UserError(`${quote(word)} is not a USB id; write it like: receiver 0bc7:0004`);
  const attributes = parseAttributes(
    rest,
    { manufacturer: "", product: "", wakeup: "no", bus: "" },
    'product="RF receiver"',
  );
  const wakeup = attributes.wakeup.toLowerCase();
  if (wakeup !== "yes" && wakeup !== "no") {
    throw new UserError(unknown("wakeup value", wakeup, ["yes", "no"]));
  }
  const bus = BUSES.find((known) => known === fold(attributes.bus));
  if (attributes.bus && !bus) throw new UserError(unknown("bus", attributes.bus, BUSES));
  const { manufacturer, product } = attributes;
  const info = { manufacturer, product, id, wakeup: wakeup === "yes", ...bus && { bus } };
  return fold(kind) === "device"
    ? { kind: "receiver", info, isInputDevice: true }
    : { kind: "receiver", info };
}

/** The bytes are the words after the time and the interface. */
function parseBytes(words: readonly string[]): Uint8Array {
  const bytes = new Uint8Array(words.length - 2);
  if (bytes.length > MAX_REPORT_BYTES) {
    throw new UserError(`a report has at most ${MAX_REPORT_BYTES} bytes; split the line`);
  }
  for (let index = 0; index < bytes.length; index++) {
    const word = words[index + 2]!;
    if (!BYTE.test(word)) throw new UserError(`${quote(word)} is not a byte; write two hex digits, like 1e`);
    bytes[index] = parseInt(word, 16);
  }
  return bytes;
}

/** Undefined for a blank line or a comment. Throws a `UserError` that leaves it to the caller to name the line. */
export function parseLine(line: string): CaptureLine | undefined {
  const comment = line.indexOf("#");
  const words = (comment < 0 ? line : line.slice(0, comment)).trim().toLowerCase().split(/\s+/);
  const [time = "", what = "", first = ""] = words;
  if (time === "") return undefined;
  if (time === "receiver" || time === "device") return parseReceiver(line);
  const t = Number(time);
  if (!/^\d+(\.\d+)?$/.test(time) || t > MAX_TIME) {
    throw new UserError(
      `${quote(time)} is not a time; start the line with milliseconds, like: 48 0 14 f3 1e 00`,
    );
  }
  if (what === "focus") return parseFocus(t, line);
  const kind = LONE_WORDS.find((word) => word === what);
  if (kind && words.length === 2) return { kind, t };
  if (!/^\d{1,2}$/.test(what)) {
    throw new UserError(
      "after the time, write plug, unplug, lock or unlock alone, focus and a name, or an interface number and the report's bytes",
    );
  }
  const usbInterface = Number(what);
  if (first.includes("=") || words[3]?.startsWith("=") || first === "dropped") {
    return { kind: "frame", t, part: usbInterface, events: parseEvents(words.slice(2).join(" ")) };
  }
  if (first !== "error") return { kind: "report", t, usbInterface, bytes: parseBytes(words) };
  if (words.length === 4 && /^\d{1,4}$/.test(words[3]!)) {
    return { kind: "error", t, usbInterface, errno: Number(words[3]) };
  }
  throw new UserError("a failed transfer has one errno; write it like: 48 0 error 71");
}

/** A device chooses its own strings, and must not be able to start a line of the capture with them. */
function attribute(text: string): string {
  return `"${printable(text).replace(/["\\]/g, "\\$&").replace(/[\u2028\u2029]/g, " ")}"`;
}

export function formatLine(line: CaptureLine): string {
  switch (line.kind) {
    case "receiver": {
      const { id, manufacturer, product, wakeup, bus } = line.info;
      if (line.isInputDevice) return `device ${id} product=${attribute(product)}${bus ? ` bus=${bus}` : ""}`;
      return `receiver ${id} manufacturer=${attribute(manufacturer)} product=${attribute(product)} wakeup=${
        wakeup ? "yes" : "no"
      }`;
    }
    case "report":
      return `${line.t} ${line.usbInterface} ${hexBytes(line.bytes)}`.trimEnd();
    case "frame":
      return `${line.t} ${line.part} ${formatEvents(line.events)}`;
    case "error":
      return `${line.t} ${line.usbInterface} error ${line.errno}`;
    case "focus": {
      // A title is private, and is never written.
      const app = line.window?.app.slice(0, LIMITS.textLength);
      if (app === undefined) return `${line.t} focus`;
      return `${line.t} focus ${/^[\w.-]+$/.test(app) ? app : attribute(app)}`;
    }
    default:
      return `${line.t} ${line.kind}`;
  }
}
