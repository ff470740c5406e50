import type { Text } from "../../io/text.ts";
import { KeyboardLayout } from "../../keys/keyboard_layout.ts";
import { CHANNELS, type Layout, normalButtonName } from "../../layout.ts";
import { closest, unknown } from "../../messages/suggest.ts";
import { quote } from "../../messages/words.ts";
import type { AppSection, Binding, KeymapFile, Repeat, Section } from "../model.ts";
import type { Problem, SourceFile } from "../problems.ts";
import { readAction } from "./action.ts";
import { readPatterns } from "./desktop.ts";
import { isIrKeytableText, readIrKeytableText, readIrKeytableToml } from "./ir_keytable.ts";
import { readLayout, readScancode, RESERVED_NAMES } from "./layout.ts";
import { readPad } from "./pad.ts";
import { Reader, settingName, TooManyProblems } from "./reader.ts";
import { readRepeat } from "./repeat.ts";
import { type Entry, readToml, type Table, type Value } from "./toml.ts";

const FILE_SETTINGS: readonly string[] = ["remote", "channels", "device", "repeat"];
const TOP_LEVEL: readonly string[] = [...FILE_SETTINGS, "layout", "keys", "modes", "apps"];

function readButton(reader: Reader, { key, at }: Entry): string | number | undefined {
  if (key.startsWith("0x")) return readScancode(reader, key, at);
  const name = reader.name(normalButtonName(key), at);
  if (name !== undefined) reader.references.push({ kind: "button", name, at });
  return name;
}

function readSection(
  reader: Reader,
  table: Table,
  fileRepeat: Repeat | undefined,
  settings: readonly string[] = [],
): Section {
  const bindings: Binding[] = [];
  const seen = new Set<string | number>();
  for (const entry of table.entries.values()) {
    if (RESERVED_NAMES.includes(entry.key) || settings.includes(settingName(entry.key))) continue;
    const button = readButton(reader, entry);
    const action = readAction(reader, entry.value, fileRepeat);
    if (button === undefined) continue;
    if (seen.has(button)) reader.error(entry.at, "this button is bound twice; remove one of the two");
    seen.add(button);
    if (action) bindings.push({ button, action, at: entry.at });
  }
  // The kernel's code for a button in one mode is narrower than the button's name, and so must come after it.
  const isModeCode = ({ button }: Binding): number => Number(typeof button === "number" && button > 0xff);
  bindings.sort((a, b) => isModeCode(a) - isModeCode(b));
  const padEntry = table.entries.get("pad");
  const pad = padEntry && readPad(reader, padEntry.value);
  const preset = reader.reference("preset", table.entries.get("preset")?.value);
  return { at: table.at, bindings, pad: pad && { pad, at: padEntry.at }, preset };
}

function readModes(
  reader: Reader,
  table: Table | undefined,
  fileRepeat: Repeat | undefined,
): Map<string, Section> {
  const modes = new Map<string, Section>();
  for (const { key, at, value } of table?.entries.values() ?? []) {
    const name = reader.name(key, at);
    const section = reader.table(value, "[modes.music]");
    if (name && section) modes.set(name, readSection(reader, section, fileRepeat));
  }
  return modes;
}

function readApps(reader: Reader, table: Table | undefined, fileRepeat: Repeat | undefined): AppSection[] {
  return [...table?.entries.values() ?? []].flatMap(({ key, at, value }) => {
    // An app id such as org.mozilla.firefox is a fair name for a table.
    const name = reader.name(key.replaceAll(".", "_"), at) && key;
    const section = reader.table(value, "[apps.kodi]");
    if (!name || !section) return [];
    const setting = (wanted: string): Value | undefined =>
      section.entries.values().find((entry) => settingName(entry.key) === wanted)?.value;
    return {
      ...readSection(reader, section, fileRepeat, ["window", "window_title"]),
      name,
      windows: readPatterns(reader, setting("window")),
      titles: readPatterns(reader, setting("window_title")),
    };
  });
}

function readKeymap(reader: Reader, root: Table, builtIn: readonly Layout[]): KeymapFile {
  for (const { key, at, value } of root.entries.values()) {
    if (TOP_LEVEL.includes(key)) continue;
    const looksLikeBinding = !closest(key, TOP_LEVEL) &&
      (value.kind !== "table" || value.at.column > at.column);
    reader.error(
      at,
      looksLikeBinding
        ? `${quote(key)} is outside any table; put [keys] on a line above it`
        : unknown("table or setting", key, TOP_LEVEL),
    );
  }
  const [remote, channels, device, repeat, layoutValue, keysValue, modes, apps] = TOP_LEVEL.map((key) =>
    root.entries.get(key)?.value
  );
  const layoutTable = reader.table(layoutValue, "[layout]");
  const layout = layoutTable && readLayout(reader, layoutTable, builtIn);
  const fileRepeat = readRepeat(reader, repeat);
  const keys = reader.table(keysValue, "[keys]");
  const misplacedPreset = keys?.entries.get("preset");
  if (misplacedPreset) {
    reader.error(
      misplacedPreset.at,
      "only a mode or an application can name a preset; for all of them use --preset",
    );
  }
  return {
    source: root.at.file,
    remotes: reader.list(remote, (item) => reader.reference("remote", item)) ?? (layout && [layout.name]),
    channels: reader.list(channels, (item) => reader.integer(item, 1, CHANNELS.length, "a channel")),
    devices: readPatterns(reader, device),
    repeat: fileRepeat,
    layout,
    keys: keys && readSection(reader, keys, fileRepeat),
    modes: readModes(reader, reader.table(modes, "[modes.music]"), fileRepeat),
    apps: readApps(reader, reader.table(apps, "[apps.kodi]"), fileRepeat),
    references: reader.references,
  };
}

/** The remedy for a button that no layout has, when it is a setting of the file that slid into a table. */
export function misplacedSetting(name: string): string | undefined {
  return FILE_SETTINGS.includes(name)
    ? `${name} is a setting of the whole file; move it above the first table`
    : undefined;
}

/** What a file's meaning depends on, besides its text. */
export interface ReadContext {
  readonly builtInLayouts: readonly Layout[];
  readonly keyboard: KeyboardLayout;
}

export interface ReadOptions extends ReadContext {
  /** Why the file may not run commands, if it may not. */
  readonly commandRefusal?: () => string | undefined;
}

export interface ReadResult {
  /** What could be made of it. Only to be used if no problem is an error. */
  readonly file: KeymapFile | undefined;
  readonly problems: readonly Problem[];
}

/** Reads one keymap, of wonderd's or of ir-keytable's, finding every fault that does not depend on other files. */
export function readKeymapFile(path: string, { text, guessed }: Text, options: ReadOptions): ReadResult {
  const source: SourceFile = { path, text };
  const reader = new Reader({ ...options, encodingGuessed: guessed });
  const read = (): KeymapFile | undefined => {
    if (isIrKeytableText(text)) return readIrKeytableText(reader, source, options.builtInLayouts);
    const root = readToml(source, (at, message) => reader.error(at, message));
    if (!root) return undefined;
    return root.entries.has("protocols")
      ? readIrKeytableToml(reader, root, options.builtInLayouts)
      : readKeymap(reader, root, options.builtInLayouts);
  };
  try {
    return { file: read(), problems: reader.problems };
  } catch (error) {
    if (!(error instanceof TooManyProblems)) throw error;
    const message = "too many faults to go on; mend those above first";
    return { file: undefined, problems: [...reader.problems, { ...reader.problems.at(-1)!, message }] };
  }
}
