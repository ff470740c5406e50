/** Reads the keymaps of ir-keytable, in both of their forms. */
import { hex, quote } from "../words.ts";
import type { Binding, KeymapFile, Repeat } from "./model.ts";
import type { Place, SourceFile } from "./problems.ts";
import { plainStroke } from "./read_action.ts";
import { readKeys } from "./read_keys.ts";
import { readScancode } from "./read_layout.ts";
import type { Reader } from "./reader.ts";
import type { Entry, Table } from "./toml.ts";

/** Such a map is meant for the kernel's driver, so its keys repeat as they do there. */
const KERNEL_REPEAT: Repeat = { hold: false, timing: { delay: 500, interval: "hardware" } };
const TEXT_HEADING = /^\s*#\s*table\b/i;

function isForRadio(reader: Reader, protocol: string | undefined, at: Place): boolean {
  if (protocol === undefined || /\b(other|unknown)\b/i.test(protocol)) return true;
  reader.warn(
    at,
    `this map is for the infrared protocol ${quote(protocol)} and is ignored; X10 maps say "other"`,
  );
  return false;
}

function toKeymap(reader: Reader, at: Place, entries: readonly Entry[]): KeymapFile {
  const bindings = entries.flatMap(({ key, at, value }): Binding[] => {
    const button = readScancode(reader, /^\d+$/.test(key) ? hex(Number(key)) : key, at);
    if (value.kind === "string" && reader.word(value) === "key_reserved") {
      return button === undefined ? [] : [{ button, at, action: plainStroke({ kind: "none" }) }];
    }
    const codes = readKeys(reader, value);
    if (button === undefined || !codes) return [];
    return [{ button, at, action: plainStroke({ kind: "keys", codes }, KERNEL_REPEAT) }];
  });
  return { source: at.file, fromIrKeytable: true, keys: { at, bindings }, modes: new Map(), references: [] };
}

export function readIrKeytableToml(reader: Reader, root: Table): KeymapFile {
  const blocks = reader.list(
    reader.fields(root, ["protocols"]).protocols,
    (item) => reader.table(item, "[[protocols]]"),
  );
  const entries = (blocks ?? []).flatMap((block) => {
    const protocol = block.entries.get("protocol")?.value;
    if (!isForRadio(reader, reader.word(protocol), protocol?.at ?? block.at)) return [];
    const { scancodes } = reader.fields(block, ["name", "protocol", "variant", "scancodes"]);
    return [...reader.table(scancodes, "[protocols.scancodes]")?.entries.values() ?? []];
  });
  return toKeymap(reader, root.at, entries);
}

/** The text form has a heading and no TOML tables; a keymap may well start with a comment on a table, too. */
export function isIrKeytableText(lines: readonly string[]): boolean {
  const firstEntry = lines.findIndex((line) => /^\s*[^\s#]/.test(line));
  const comments = firstEntry < 0 ? lines : lines.slice(0, firstEntry);
  return comments.some((line) => TEXT_HEADING.test(line)) &&
    /^\s*(\d|scancode\b)/i.test(lines[firstEntry] ?? "0");
}

export function readIrKeytableText(reader: Reader, file: SourceFile): KeymapFile {
  const heading = file.lines.findIndex((line) => TEXT_HEADING.test(line));
  const top: Place = { file, line: heading + 1, column: 1 };
  if (!isForRadio(reader, /\btype\s*[:=]?\s*(\S.*)/i.exec(file.lines[heading]!)?.[1], top)) {
    return toKeymap(reader, top, []);
  }
  const entries = file.lines.flatMap((source, index): Entry[] => {
    const line = source.split("#")[0]!;
    if (!line.trim()) return [];
    const at: Place = { file, line: index + 1, column: line.search(/\S/) + 1 };
    // ir-keytable prints `scancode 0x1e = KEY_OK (0x160)`, and reads that as well as `0x1e KEY_OK`.
    const [, key, name] = /^(?:scancode\s+)?(\w+)[\s=:]+(\w+)(?:\s*\(\w+\))?$/i.exec(line.trim()) ?? [];
    if (!key || !name) return reader.error(at, "expected a scancode and a key, such as 0x1e KEY_OK") ?? [];
    return [{
      key,
      at,
      value: { kind: "string", value: name, at: { ...at, column: line.lastIndexOf(name) + 1 } },
    }];
  });
  return toKeymap(reader, top, entries);
}
