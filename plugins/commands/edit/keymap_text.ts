/** Changes one entry in a keymap's bytes, and leaves all others as they are. */
import { Buffer } from "node:buffer";
import { decodeBytewise, utf16Flavour } from "../../../core/io/text.ts";
import { outlineToml, type Statement } from "../../../core/keymap/read/toml.ts";
import { inlineTable, type TomlFields, tomlKey } from "../../../core/keymap/write/toml.ts";

export interface Entry {
  /** The table, such as `["modes", "music"]`. */
  readonly table: readonly string[];
  readonly key: string;
  /** Whether a key of the table is that one in another spelling. */
  readonly isKey?: (key: string) => boolean;
  /** TOML. Without it, the entry is removed. */
  readonly value: string | undefined;
}

interface Encoding {
  decode(bytes: Uint8Array): string;
  encode(text: string): Uint8Array;
}

/** Unlike `decodeText`, each gives the very same bytes back, with the byte-order mark and the line ends. */
function encodingOf(bytes: Uint8Array): Encoding {
  const flavour = utf16Flavour(bytes);
  const bytewise = decodeBytewise(bytes).guessed ? "latin1" : "utf8";
  const name = flavour ? "utf16le" : bytewise;
  const ordered = (buffer: Buffer): Buffer => flavour === "utf-16be" ? buffer.swap16() : buffer;
  return {
    decode: (bytes) => ordered(Buffer.from(bytes)).toString(name),
    encode: (text) => ordered(Buffer.from(text, name)),
  };
}

function outline(text: string): Statement[] {
  return outlineToml(text.replace(/\r(?!\n)/g, "\n"));
}

function startsWith(path: readonly string[], start: readonly string[]): boolean {
  return start.every((key, index) => path[index] === key);
}

function splice(text: string, start: number, end: number, inserted = ""): string {
  return text.slice(0, start) + inserted + text.slice(end);
}

function indentBefore(text: string, offset: number): string {
  return /[ \t]*$/.exec(text.slice(Math.max(0, offset - 80), offset))![0];
}

/** A comment on its line stays. */
function remove(text: string, { start, end, isInline }: Statement): string {
  const [rest = "", lineEnd] = (isInline ? /^\s*,?[ \t]*/ : /^[ \t]*(\r\n?|\n|$)?/).exec(text.slice(end))!;
  return splice(
    text,
    lineEnd === undefined ? start : start - indentBefore(text, start).length,
    end + rest.length,
  );
}

function newlineOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

function append(text: string, table: readonly string[], lines: readonly string[]): string {
  const gap = /(^|[\r\n])$/.test(text) ? [""] : ["", ""];
  return text + [...gap, `[${table.map(tomlKey).join(".")}]`, ...lines, ""].join(newlineOf(text));
}

function insert(text: string, { table, key }: Pick<Entry, "table" | "key">, value: string): string {
  const newline = newlineOf(text);
  const pair = (keysAbove: number): string =>
    `${[...table, key].slice(keysAbove).map(tomlKey).join(".")} = ${value}`;
  const statements = outline(text);
  const braces = statements.findLast(({ path, valueStart }) =>
    valueStart !== undefined && startsWith(table, path)
  );
  if (braces) {
    const inside = braces.valueStart! + 1;
    return splice(
      text,
      inside,
      inside,
      ` ${pair(braces.path.length)}${/^\s*}/.test(text.slice(inside)) ? " " : ","}`,
    );
  }
  // The table's heading, or a line that reaches into the table from a heading at or above it.
  const keysAbove = ({ path, ownKeys, valueStart }: Statement): number =>
    path.length - (valueStart === undefined ? 0 : ownKeys);
  const last = statements.findLast((found) =>
    !found.isInline && startsWith(found.path, table) && keysAbove(found) <= table.length
  );
  if (last) {
    const lineEnd = last.end + text.slice(last.end).search(/[\r\n]|$/);
    return splice(text, lineEnd, lineEnd, newline + indentBefore(text, last.start) + pair(keysAbove(last)));
  }
  return append(text, table, [pair(table.length)]);
}

function changeText(text: string, entry: Entry): string {
  const { table, value, isKey = (key) => key === entry.key } = entry;
  const parts = outline(text).filter(({ path }) =>
    path.length > table.length && startsWith(path, table) && isKey(path[table.length]!)
  );
  const whole = parts.findLast(({ path, valueStart }) =>
    path.length === table.length + 1 && valueStart !== undefined
  );
  if (whole && value !== undefined) return splice(text, whole.valueStart!, whole.end, value);
  // It may be spread over dotted keys or a table of its own.
  const outermost = parts.filter((part) =>
    !parts.some((other) => other.start < part.start && part.end <= other.end)
  );
  const without = outermost.reduceRight(remove, text);
  return value === undefined ? without : insert(without, entry, value);
}

function recode(bytes: Uint8Array, change: (text: string) => string): Uint8Array {
  const { decode, encode } = encodingOf(bytes);
  return encode(change(decode(bytes)));
}

/** `bytes` must be valid TOML. Where their encoding is a guess, the entry must be ASCII. */
export function changeEntry(bytes: Uint8Array, entry: Entry): Uint8Array {
  return recode(bytes, (text) => changeText(text, entry));
}

/** The same for a table that the file lacks. */
export function addTable(bytes: Uint8Array, table: readonly string[], fields: TomlFields): Uint8Array {
  return recode(bytes, (text) => {
    const isWithinBraces = outline(text).some(({ path, valueStart }) =>
      valueStart !== undefined && startsWith(table, path)
    );
    if (isWithinBraces) {
      return insert(text, { table: table.slice(0, -1), key: table.at(-1)! }, inlineTable(fields));
    }
    const given = Object.entries(fields).filter(([, value]) => value !== undefined);
    return append(text, table, given.map(([key, value]) => `${key} = ${value}`));
  });
}

/** An entry that is spread over dotted keys stays as it is. */
export function renameEntry(
  bytes: Uint8Array,
  { table, key, isKey }: Required<Omit<Entry, "value">>,
): Uint8Array {
  return recode(bytes, (text) => {
    const entry = outline(text).find(({ path, ownKeys }) =>
      ownKeys === 1 && path.length === table.length + 1 && startsWith(path, table) && isKey(path.at(-1)!)
    );
    return entry?.valueStart ? splice(text, entry.start, entry.valueStart, `${tomlKey(key)} = `) : text;
  });
}
