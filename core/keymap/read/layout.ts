import { MAX_KEYCODE } from "../../keys/keycodes.ts";
import {
  describeScancode,
  keyScancode,
  MAX_SCANCODE,
  parseChord,
  parseKeyName,
  parseScancode,
} from "../../keys/scancodes.ts";
import { guessKey } from "../../keys/spelling.ts";
import { type FormerName, type Layout, normalButtonName, protocolsOf } from "../../layout.ts";
import { hex, quote } from "../../messages/words.ts";
import type { LayoutDefinition } from "../model.ts";
import type { Place } from "../problems.ts";
import { readShortText } from "./characters.ts";
import { readChord, wordsOf } from "./keys.ts";
import { nameFault, type Reader } from "./reader.ts";
import type { Entry, Table, Value } from "./toml.ts";

/** Keys of a mode's table that are not buttons. */
export const RESERVED_NAMES: readonly string[] = ["pad", "preset"];

export function readScancode(reader: Reader, text: string, at: Place): number | undefined {
  const scancode = parseScancode(text) ?? Infinity;
  if (scancode <= MAX_SCANCODE) return scancode;
  return reader.error(
    at,
    `${quote(text)} is not a scancode; write one from 0x00 to ${hex(keyScancode(MAX_KEYCODE))}`,
  );
}

/** Why a layout cannot give a button this name, if it cannot. */
export function buttonNameFault(name: string): string | undefined {
  const taken = RESERVED_NAMES.includes(name) || name.startsWith("0x");
  return taken ? `${quote(name)} means something else in a keymap; choose another name` : nameFault(name);
}

/** The models that a layout can be like. */
export interface ModelSource {
  readonly names: readonly string[];
  get(name: string): Layout | undefined;
}

export interface LayoutContext {
  readonly builtInLayouts: readonly Layout[];
  readonly models: ModelSource;
  /** The file comes with wonderd. */
  readonly isBuiltIn?: boolean;
}

const MAX_ROWS = 64;
const MAX_COLUMNS = 8;
/** A longer one would swallow every second tap. */
const LONGEST_DEBOUNCE = 1000;

/** A chord, as one button of an input device may send it. */
export function readChordButton(reader: Reader, { key, at }: Entry): number | undefined {
  const chord = parseChord(key);
  if (chord !== undefined || !readChord(reader, at, wordsOf(key))) return chord;
  return reader.error(at, `a button's chord is ctrl, shift, alt or super and then one key, such as "ctrl+p"`);
}

/** What a button sends: a scan value, a key or a chord. */
function readSent(reader: Reader, entry: Entry, readsKeys: boolean): number | undefined {
  const { key, at } = entry;
  if (!readsKeys || key.startsWith("0x")) return readScancode(reader, key, at);
  if (key.includes("+")) return readChordButton(reader, entry);
  return parseKeyName(key) ?? reader.error(at, unknownKeyName(key));
}

export function unknownKeyName(word: string): string {
  const name = word.toUpperCase().replace(/^(?!KEY_|BTN_)/, "KEY_");
  const guess = parseKeyName(name) === undefined ? guessKey(name) : name;
  const remedy = 'write a key as evtest names it, a scan value such as 0xc00a1, or a chord such as "ctrl+p"';
  return `unknown key ${quote(word)}; ${guess ? `did you mean ${guess}?` : remedy}`;
}

function readButtons(reader: Reader, table: Table | undefined, readsKeys: boolean): Record<number, string> {
  const buttons: Record<number, string> = {};
  for (const entry of table?.entries.values() ?? []) {
    const { at, value } = entry;
    const scancode = readSent(reader, entry, readsKeys);
    const text = value.kind === "number" ? String(value.value) : reader.string(value);
    if (scancode === undefined || text === undefined) continue;
    const name = normalButtonName(text);
    const fault = buttonNameFault(name);
    if (fault) {
      reader.error(value.at, fault);
    } else if (scancode in buttons) {
      reader.error(at, `${describeScancode(scancode)} is named twice; remove one of the two`);
    } else {
      buttons[scancode] = name;
    }
  }
  return buttons;
}

function readRows(reader: Reader, value: Value | undefined): string[] | undefined {
  const drawn = new Set<string>();
  const rows = reader.list(value, (item) => {
    const cells = reader.word(item)?.split(/[\s,]+/).filter(Boolean).map(normalButtonName);
    if (cells && cells.length > MAX_COLUMNS) {
      return reader.error(item.at, `a row has at most ${MAX_COLUMNS} buttons; split it`);
    }
    for (const name of cells?.filter((cell) => cell !== ".") ?? []) {
      if (drawn.has(name)) reader.error(item.at, `${quote(name)} is drawn twice; remove one of the two`);
      if (name !== "pad") reader.references.push({ kind: "button", name, at: item.at });
      drawn.add(name);
    }
    return cells?.join(" ");
  });
  if (!value || !rows || rows.length <= MAX_ROWS) return rows;
  return reader.error(value.at, `this is more than ${MAX_ROWS} rows; join some`);
}

function readDebounce(reader: Reader, value: Value | undefined, readsKeys: boolean): number | undefined {
  const debounce = reader.milliseconds(value, { plausible: 5 });
  if (!value || debounce === undefined) return undefined;
  if (!readsKeys) reader.warn(value.at, "only an input device is debounced; remove this");
  if (debounce <= LONGEST_DEBOUNCE) return debounce;
  return reader.error(value.at, `a debounce is at most ${LONGEST_DEBOUNCE} ms; try "50ms"`);
}

/** The names that a model takes from keys and gives to none of its buttons. Lines for them would otherwise go dead. */
function namesLost(like: Layout, buttons: Readonly<Record<number, string>>): [string, FormerName][] {
  const listed = Object.values(buttons);
  return Object.entries(like.buttons)
    .filter(([scancode, name]) => scancode in buttons && !listed.includes(name))
    .map(([scancode, name]) => [scancode, { name, wins: false }]);
}

/** The `[layout]` table: names for a remote that transmits like one or more of the built-in ones. */
export function readLayout(
  reader: Reader,
  table: Table,
  context: LayoutContext,
): LayoutDefinition | undefined {
  const { builtInLayouts, models, isBuiltIn } = context;
  const fields = reader.fields(table, [
    "name",
    "title",
    "like",
    "extend",
    "variant",
    "rows",
    "debounce",
    "shared_id",
    "buttons",
  ]);
  const names = [...builtInLayouts.map((layout) => layout.name), ...models.names];
  const name = fields.name && reader.name(reader.word(fields.name), fields.name.at);
  const likeNames = reader.list(fields.like, (item) => reader.choice(item, "remote", names)) ?? [];
  const likeModels = likeNames.flatMap((name) => models.get(name) ?? []);
  const like = [...builtInLayouts.filter((layout) => likeNames.includes(layout.name)), ...likeModels];
  const readsKeys = like.length === 0 || like.some((layout) => layout.readsKeys);
  const buttons = readButtons(reader, reader.table(fields.buttons, "[layout.buttons]"), readsKeys);
  if (!fields.name || !fields.like) {
    return reader.error(
      table.at,
      `a layout needs a name and a remote that it is like; add name = "..." and like = "..."`,
    );
  }
  if (!isBuiltIn && builtInLayouts.some((layout) => layout.name === name && !layout.replaceable)) {
    return reader.error(fields.name.at, "a built-in layout has this name; choose another");
  }
  if (!fields.extend && like.length > 0 && like.every((layout) => layout.readsKeys)) {
    reader.warn(
      fields.like.at,
      "only the buttons listed here have names, so OK, Power and the rest are not mapped; add extend = true, " +
        "or extend = false if you mean that",
    );
  }
  // Only the build's index of the models has a use for its value.
  reader.boolean(fields.shared_id);
  const extend = reader.boolean(fields.extend);
  const title = fields.title && readShortText(reader, fields.title)?.trim();
  const rows = readRows(reader, fields.rows);
  // A title, a drawing or a model in `like` marks a model's file. The keymaps for its `like` apply to it unasked.
  const isModel = readsKeys && (title !== undefined || rows !== undefined || likeModels.length > 0);
  const isVariant = reader.boolean(fields.variant) || isModel;
  const stillListed = (model: Layout): string[] => {
    const renamed = Object.keys(buttons).map((scancode) => model.buttons[Number(scancode)]);
    return (model.listed ?? []).filter((name) => !renamed.includes(name));
  };
  const former = extend ? like.flatMap((layout) => Object.entries(layout.formerNames ?? {})) : [];
  return name === undefined ? undefined : {
    name,
    title,
    rows,
    buttons,
    at: fields.name.at,
    inherited: extend ? Object.assign({}, ...like.map((layout) => layout.buttons)) : undefined,
    inheritedRows: likeModels[0]?.rows,
    listed: [...extend ? likeModels.flatMap(stillListed) : [], ...Object.values(buttons)],
    formerNames: Object.fromEntries(
      isBuiltIn
        ? [...like.flatMap((layout) => namesLost(layout, buttons)), ...former]
        : former.filter(([scancode]) => !(scancode in buttons)),
    ),
    kinds: isVariant ? like.flatMap((layout) => [layout.name, ...layout.kinds ?? []]) : [],
    debounce: readDebounce(reader, fields.debounce, readsKeys) ?? likeModels[0]?.debounce,
    readsKeys: like.some((layout) => layout.readsKeys),
    protocols: like.flatMap(protocolsOf),
    modeButtons: like.find((layout) => layout.modeButtons)?.modeButtons,
    takesIrKeytable: like.some((layout) => layout.takesIrKeytable),
    kernelMaps: like.flatMap((layout) => layout.kernelMaps ?? []),
    canSend: (scancode) => like.some((layout) => layout.canSend?.(scancode) ?? true),
    wheel: like.find((layout) => layout.wheel)?.wheel,
  };
}
