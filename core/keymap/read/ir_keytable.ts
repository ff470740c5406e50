/** Reads the keymaps of ir-keytable, in both of their forms. */
import { isButton } from "../../keys/keycodes.ts";
import { findName, type Layout } from "../../layout.ts";
import { fold, hex, quote } from "../../messages/words.ts";
import { keyStroke, NOTHING } from "./basic_actions.ts";
import type { Binding, KeymapFile, Repeat } from "../model.ts";
import type { Place, SourceFile } from "../problems.ts";
import { readKeys } from "./keys.ts";
import { readScancode } from "./layout.ts";
import type { Reader } from "./reader.ts";
import type { Entry, Table } from "./toml.ts";

/** Such a map is meant for the kernel's driver, so its keys repeat as they do there. */
const KERNEL_REPEAT: Repeat = { hold: false, timing: { delay: 500, interval: "hardware" } };
const TEXT_HEADING = /^\s*#\s*table\b/i;

/** The kernel's `rc-medion-x10` is ir-keytable's `medion_x10`. A map without such a name may have it as its file's. */
function kernelMapOf(
  name: string | undefined,
  { path }: SourceFile,
  layouts: readonly Layout[],
): string | undefined {
  const known = new Set(layouts.flatMap((layout) => layout.kernelMaps ?? []));
  const stem = path.replace(/^.*\/|\..*$/g, "");
  return [name ?? "", stem].map((word) => findName(fold(word).replace(/^rc[-_]/, ""), known)).find(Boolean);
}

/** Old TV cards have the protocol "unknown" and scancodes like an X10 remote's, so only a name can speak for that. */
function isForRadio(
  reader: Reader,
  at: Place,
  protocol: string | undefined,
  kernelMap: string | undefined,
): boolean {
  if (protocol === undefined || /\bother\b/i.test(protocol)) return true;
  const isUnknown = /\bunknown\b/i.test(protocol);
  if (isUnknown && kernelMap) return true;
  const load = "load it into the kernel with `sudo ir-keytable -w FILE`, and give wonderd --device bus:rc";
  reader.warn(
    at,
    isUnknown
      ? `this map is for an unknown protocol, as a TV card's is, and is ignored; to use it for an X10 remote, make that "other"`
      : `this map is for the infrared protocol ${
        quote(protocol)
      } and is ignored, since the kernel decodes that; ${load}`,
  );
  return false;
}

/** Without entries, the map is one that is ignored. */
function toKeymap(
  reader: Reader,
  at: Place,
  kernelMap: string | undefined,
  entries: readonly Entry[] | undefined,
): KeymapFile {
  const bindings = (entries ?? []).flatMap(({ key, at, value }): Binding[] => {
    const button = readScancode(reader, /^\d+$/.test(key) ? hex(Number(key)) : key, at);
    if (value.kind === "string" && reader.word(value) === "key_reserved") {
      return button === undefined ? [] : [{ button, at, action: NOTHING }];
    }
    const codes = readKeys(reader, value);
    if (button === undefined || !codes) return [];
    const stroke = keyStroke(codes);
    return [{ button, at, action: isButton(codes.at(-1)!) ? stroke : { ...stroke, repeat: KERNEL_REPEAT } }];
  });
  const irKeytable = { kernelMap, ignored: !entries };
  return { source: at.file, irKeytable, keys: { at, bindings }, modes: new Map(), apps: [], references: [] };
}

export function readIrKeytableToml(reader: Reader, root: Table, layouts: readonly Layout[]): KeymapFile {
  const blocks = reader.list(
    reader.fields(root, ["protocols"]).protocols,
    (item) => reader.table(item, "[[protocols]]"),
  ) ?? [];
  const kernelMap = kernelMapOf(reader.word(blocks[0]?.entries.get("name")?.value), root.at.file, layouts);
  const forRadio = blocks.filter((block) => {
    const protocol = block.entries.get("protocol")?.value;
    return isForRadio(reader, protocol?.at ?? block.at, reader.word(protocol), kernelMap);
  });
  const entries = forRadio.flatMap((block) => {
    const { scancodes } = reader.fields(block, ["name", "protocol", "variant", "scancodes"]);
    return [...reader.table(scancodes, "[protocols.scancodes]")?.entries.values() ?? []];
  });
  return toKeymap(reader, root.at, kernelMap, forRadio.length > 0 ? entries : undefined);
}

/** The text form has a heading and no TOML tables; a keymap may well start with a comment on a table, too. */
export function isIrKeytableText(text: string): boolean {
  const lines = text.split("\n");
  const firstEntry = lines.findIndex((line) => /^\s*[^\s#]/.test(line));
  const comments = firstEntry < 0 ? lines : lines.slice(0, firstEntry);
  return comments.some((line) => TEXT_HEADING.test(line)) &&
    /^\s*(\d|scancode\b)/i.test(lines[firstEntry] ?? "0");
}

export function readIrKeytableText(reader: Reader, file: SourceFile, layouts: readonly Layout[]): KeymapFile {
  const lines = file.text.split("\n");
  const heading = lines.findIndex((line) => TEXT_HEADING.test(line));
  const top: Place = { file, line: heading + 1, column: 1 };
  const kernelMap = kernelMapOf(/\btable\s*[:=]?\s*([\w-]+)/i.exec(lines[heading]!)?.[1], file, layouts);
  const protocol = /\btype\s*[:=]?\s*(\S.*)/i.exec(lines[heading]!)?.[1];
  if (!isForRadio(reader, top, protocol, kernelMap)) return toKeymap(reader, top, kernelMap, undefined);
  const entries = lines.flatMap((source, index): Entry[] => {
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
  return toKeymap(reader, top, kernelMap, entries);
}
