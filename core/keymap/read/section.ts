/** Reads the tables that bind buttons and name actions: `[keys]`, `[actions]`, `[modes.NAME]` and `[apps.NAME]`. */
import { parseKeyName } from "../../keys/scancodes.ts";
import { normalButtonName } from "../../layout.ts";
import { closest } from "../../messages/suggest.ts";
import { quote } from "../../messages/words.ts";
import { NOTHING } from "./basic_actions.ts";
import { type AppSection, type Binding, GESTURES, type Line, type Repeat, type Section } from "../model.ts";
import { lineAt } from "../problems.ts";
import { readAction, readDefinition } from "./action.ts";
import { readChordButton, readScancode, RESERVED_NAMES } from "./layout.ts";
import { readPad } from "./pad.ts";
import { doubtTitle, doubtWindow, readPatterns } from "./patterns.ts";
import { MissingAction, type Reader, settingName } from "./reader.ts";
import type { Entry, Table, Value } from "./toml.ts";

/** What the top of a file says of each of its lines. */
interface FileSettings {
  readonly repeat: Repeat | undefined;
  readonly isDefault: boolean;
}

/** The keys of an `[apps]` table that say which windows it is for, and are no buttons. */
export const APP_SETTINGS: readonly string[] = ["window", "window_title", "same_as"];

/**
 * A layout may have a button called `actions`. A table with one of these keys binds that button, so no named action can
 * be called so. The list is closed: a verb that is added later must not take a name away.
 */
const BINDING_KEYS: readonly string[] = [
  ...GESTURES,
  ..."do key shortcut sequence text scroll latch double_click run open media notify letters mode toggle cycle oneshot"
    .split(" "),
];

function holdsNamedActions(value: Value | undefined): value is Table {
  return value?.kind === "table" &&
    !value.entries.keys().some((key) => BINDING_KEYS.includes(settingName(key)));
}

/** Reads each line of a table, less those that need a plugin which is absent. */
function eachLine(table: Table, read: (entry: Entry) => void): void {
  for (const entry of table.entries.values()) {
    try {
      read(entry);
    } catch (error) {
      if (!(error instanceof MissingAction)) throw error;
    }
  }
}

function readNamedActions(reader: Reader, table: Table, file: FileSettings): Map<string, Line> {
  const actions = new Map<string, Line>();
  eachLine(table, ({ key, at, value }) => {
    const name = reader.name(normalButtonName(key), at);
    const { action, ...listing } = readDefinition(reader, value, file.repeat);
    if (name === undefined) return;
    if (BINDING_KEYS.includes(name)) {
      reader.error(at, `${quote(name)} is a kind of action; choose another name`);
    }
    if (actions.has(name)) reader.error(at, "this action is named twice; remove one of the two");
    // A faulty one is still known by its name, so that its fault is told once.
    actions.set(name, { action: action ?? NOTHING, at, isDefault: file.isDefault, ...listing });
  });
  return actions;
}

function readButton(reader: Reader, entry: Entry): string | number | undefined {
  const { key, at } = entry;
  if (key.slice(0, -1).includes("+")) return readChordButton(reader, entry);
  if (key.startsWith("0x")) return readScancode(reader, key, at);
  const name = reader.name(normalButtonName(key), at);
  if (name !== undefined) reader.references.push({ kind: "button", name, at });
  return name;
}

function readBindings(
  reader: Reader,
  table: Table,
  file: FileSettings,
  settings: readonly string[],
): Section {
  const bindings: Binding[] = [];
  const seen = new Set<string | number>();
  eachLine(table, (entry) => {
    if (RESERVED_NAMES.includes(entry.key) || settings.includes(settingName(entry.key))) return;
    const button = readButton(reader, entry);
    const action = readAction(reader, entry.value, file.repeat);
    if (button === undefined) return;
    if (seen.has(button)) reader.error(entry.at, "this button is bound twice; remove one of the two");
    seen.add(button);
    if (action) bindings.push({ button, action, at: entry.at, isDefault: file.isDefault });
  });
  // A key, or the kernel's code for a button in one mode, is narrower than the button's name, and so must come after it.
  const isNarrow = ({ button }: Binding): number =>
    Number(typeof button === "number" ? button > 0xff : parseKeyName(button) !== undefined);
  bindings.sort((a, b) => isNarrow(a) - isNarrow(b));
  const padEntry = table.entries.get("pad");
  const pad = padEntry && readPad(reader, padEntry.value);
  const preset = reader.reference("preset", table.entries.get("preset")?.value);
  return { at: table.at, bindings, pad: pad && { pad, at: padEntry.at }, preset };
}

function readSection(
  reader: Reader,
  table: Table,
  file: FileSettings,
  settings: readonly string[] = [],
): Section {
  const actions = table.entries.get("actions")?.value;
  if (!holdsNamedActions(actions)) return readBindings(reader, table, file, settings);
  return {
    ...readBindings(reader, table, file, [...settings, "actions"]),
    actions: readNamedActions(reader, actions, file),
  };
}

export function readKeysAndActions(
  reader: Reader,
  keys: Table | undefined,
  actions: Table | undefined,
  file: FileSettings,
): Section | undefined {
  const section = keys && readBindings(reader, keys, file, []);
  return actions
    ? { at: actions.at, bindings: [], ...section, actions: readNamedActions(reader, actions, file) }
    : section;
}

export function readModes(
  reader: Reader,
  table: Table | undefined,
  file: FileSettings,
): Map<string, Section> {
  const modes = new Map<string, Section>();
  for (const { key, at, value } of table?.entries.values() ?? []) {
    const name = reader.name(key, at);
    const section = reader.table(value, "[modes.music]");
    if (name && section) modes.set(name, readSection(reader, section, file));
  }
  return modes;
}

/** The application's name, if a heading such as `[apps.org.mozilla.firefox]` has made tables of its parts. */
function unquotedName({ verbs }: Reader, { key, at, value }: Entry): string | undefined {
  const name = /^\s*\[\s*apps\s*\.([\w-]+(?:\.[\w-]+)+?)(?:\.actions)?\s*\]/i.exec(lineAt(at) ?? "")?.[1];
  if (!name || value.kind !== "table" || key === "actions" || key === "pad") return undefined;
  // `[apps.mpv.ok]` is a binding, even with a slip in it.
  const known = [...verbs.keys(), ...GESTURES];
  const isBinding = value.entries.keys().some((key) =>
    known.includes(settingName(key)) || closest(key, known)
  );
  return isBinding ? undefined : name;
}

export function readApps(
  reader: Reader,
  table: Table | undefined,
  file: FileSettings,
): AppSection[] {
  return [...table?.entries.values() ?? []].flatMap(({ key, at, value }) => {
    // An app id such as org.mozilla.firefox is a fair name for a table.
    const name = reader.name(key.replaceAll(".", "_"), at) && key;
    const section = reader.table(value, "[apps.NAME]");
    if (!name || !section) return [];
    for (const entry of section.entries.values()) {
      const whole = unquotedName(reader, entry);
      if (whole?.endsWith(".keys")) {
        return reader.error(entry.at, `buttons go right under the application; write [apps.${key}]`) ?? [];
      }
      if (whole) {
        return reader.error(entry.at, `a name with dots needs quotes; write [apps.${quote(whole)}]`) ?? [];
      }
    }
    const setting = (wanted: string): Value | undefined =>
      section.entries.values().find((entry) => settingName(entry.key) === wanted)?.value;
    const sameAs = setting("same_as");
    const other = reader.word(sameAs);
    return {
      ...readSection(reader, section, file, APP_SETTINGS),
      name,
      windows: readPatterns(reader, setting("window"), doubtWindow),
      titles: readPatterns(reader, setting("window_title"), doubtTitle),
      sameAs: sameAs && other ? { name: other, at: sameAs.at } : undefined,
    };
  });
}
