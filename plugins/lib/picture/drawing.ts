import { keyStroke } from "../../../core/keymap/read/basic_actions.ts";
import { Keymaps } from "../../../core/keymap/keymaps.ts";
import type { Action } from "../../../core/keymap/model.ts";
import { isPreset } from "../../../core/keymap/problems.ts";
import { PAD, Selection } from "../../../core/keymap/selection.ts";
import { actionDetail, actionWords, padWords } from "../../../core/keymap/write/words.ts";
import { parseScancode, passingKeyOf } from "../../../core/keys/scancodes.ts";
import { buttonName, buttonNames } from "../../../core/layout.ts";
import { capitalised } from "../../../core/messages/words.ts";
import { placeKeys } from "./keys.ts";
import type { Drawing, DrawnButton } from "./model.ts";
import { signOf } from "./signs.ts";

const GAP = ".";
const SPARE_PER_ROW = 3;
/** The name for what a button sends besides the key that counts. */
const IGNORED = "none";

const LABELS: Readonly<Partial<Record<string, string>>> = {
  star: "*",
  hash: "#",
  volume_up: "Volume +",
  volume_down: "Volume \u2212",
  channel_up: "Channel +",
  channel_down: "Channel \u2212",
  mouse_left_double: "Left twice",
  mouse_right_double: "Right twice",
  play_pause: "Play/pause",
  prime_video: "Prime Video",
  tv_power: "TV power",
  youtube: "YouTube",
};

const LOOKS: readonly DrawnButton["look"][] = ["ok", "pad", "power", "red", "green", "yellow", "blue"];

function labelOf(name: string): string {
  if (Object.hasOwn(LABELS, name)) return LABELS[name]!;
  return /^(ok|tv2?|dvd|fm|av|pc|ati|aux\d)$/.test(name)
    ? name.toUpperCase()
    : capitalised(name.replaceAll("_", " ").replace(/\btv\b/, "TV"));
}

function lookOf(name: string): DrawnButton["look"] {
  if (/^(up|down|left|right)$/.test(name)) return "arrow";
  return LOOKS.find((look) => look === name) ?? (/^\d$/.test(name) ? "digit" : "plain");
}

function sourceOf(selection: Selection, name: string): DrawnButton["source"] {
  const at = selection.originOf(name);
  // A pad moves the pointer although no line says so.
  if (!at) return name === PAD && selection.table.pad.as !== "off" ? "preset" : "unbound";
  return isPreset(at.file) ? "preset" : "own";
}

/** What an input device's unnamed button sends goes on as it is, unless something is bound to it. */
function ownKeyOf(selection: Selection, name: string): Action | undefined {
  const key = selection.layout.readsKeys ? passingKeyOf(parseScancode(name) ?? 0) : undefined;
  return key === undefined ? undefined : keyStroke([key]);
}

export function drawButton(selection: Selection, name: string): DrawnButton {
  const action = selection.bindingOf(name)?.action;
  return {
    name,
    label: labelOf(name),
    sign: signOf(name),
    look: lookOf(name),
    does: name === PAD ? padWords(selection.table.pad) : actionWords(action ?? ownKeyOf(selection, name)),
    detail: actionDetail(action),
    source: sourceOf(selection, name),
  };
}

export function cellsOf(rows: readonly string[]): string[] {
  return rows.flatMap((row) => row.split(" ")).filter((cell) => cell !== GAP && cell !== "");
}

/** The buttons that a remote has, those that are bound by a scancode alone, and its pad. */
export function buttonsOf({ keymaps, layout, table, mode }: Selection): Set<string> {
  const { rows } = keymaps.options.models.faceOf(layout);
  const drawn = cellsOf(rows ?? []);
  const isOwn = (name: string): boolean =>
    !layout.rows || drawn.includes(name) || (layout.listed?.includes(name) === true && name !== IGNORED);
  const unnamed = [...table.keys()].filter((scancode) => !(scancode in layout.buttons));
  const hasPad = rows ? drawn.includes(PAD) : !layout.readsKeys;
  return new Set([
    ...buttonNames(layout).filter(isOwn),
    ...unnamed.map((scancode) => buttonName(layout, scancode, mode)),
    ...hasPad ? [PAD] : [],
  ]);
}

/** A row around an arrow or with a gap keeps its columns. Any other closes up. */
function fitRow(row: string, names: ReadonlySet<string>): string[] {
  const cells = row.split(" ");
  const present = cells.filter((name) => names.has(name));
  const keepsColumns = cells.some((name) => name === GAP || /^(up|down|ok|mute|\d)$/.test(name));
  if (!keepsColumns || present.length === 0) return present;
  return cells.map((name) => names.has(name) ? name : GAP);
}

/** The rows for a layout that has none: those of a remote in general, with a pad among its mouse buttons. */
function usualRows({ options: { models, builtInLayouts } }: Keymaps): string[] {
  const usual = builtInLayouts.find((layout) => layout.readsKeys);
  return (usual && models.faceOf(usual).rows || []).map((row) =>
    row.replace("mouse_left mouse_right", `mouse_left ${PAD} mouse_right`)
  );
}

/** Groups of rows of names. Buttons that `rows` lack go below them. */
export function arrange(
  keymaps: Keymaps,
  rows: readonly string[] | undefined,
  names: ReadonlySet<string>,
): string[][][] {
  const groups = (rows ?? usualRows(keymaps)).join("\n").split(/\n\n+/).map((group) =>
    group.split("\n").map((row) => fitRow(row, names))
  );
  const spare = [...names.difference(new Set(groups.flat(2)))];
  const spareRows = Array.from(
    { length: Math.ceil(spare.length / SPARE_PER_ROW) },
    (_, row) =>
      Array.from({ length: SPARE_PER_ROW }, (_, column) => spare[row * SPARE_PER_ROW + column] ?? GAP),
  );
  return [...groups, spareRows].map((rows) => rows.filter((row) => row.length > 0)).filter((rows) =>
    rows.length > 0
  );
}

/** `more` are buttons to draw although the layout lacks them. */
export function drawRemote(selection: Selection, more: readonly string[] = []): Drawing {
  const { keymaps, layout } = selection;
  return arrange(
    keymaps,
    keymaps.options.models.faceOf(layout).rows,
    buttonsOf(selection).union(new Set(more)),
  )
    .map((rows) => rows.map((row) => row.map((name) => name === GAP ? null : drawButton(selection, name))))
    .map(placeKeys);
}
