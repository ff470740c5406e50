/** Writes the layout that holds a user's names for the buttons, and the drawing that goes with them. */
import type { Keymaps } from "../../../../core/keymap/keymaps.ts";
import { type KeymapFile, sameItems } from "../../../../core/keymap/model.ts";
import { PAD, type Selection } from "../../../../core/keymap/selection.ts";
import { layoutToml } from "../../../../core/keymap/write/layout.ts";
import { tomlList, tomlString } from "../../../../core/keymap/write/toml.ts";
import { describeScancode, parseKeyName, parseScancode } from "../../../../core/keys/scancodes.ts";
import { hardwareModesOf, type Layout, normalButtonName, sharesProtocol } from "../../../../core/layout.ts";
import { UserError } from "../../../../core/messages/errors.ts";
import { arrange, buttonsOf, cellsOf } from "../../../lib/picture/drawing.ts";
import type { Draft, Edit } from "../draft.ts";
import { changeEntry, type Entry, renameEntry } from "../keymap_text.ts";
import { isOnlyFor, layoutFileOf, remoteOf } from "../remotes.ts";
import { tablePath, tablesOf } from "../target.ts";
import { hasName, nameFor, titleFor } from "../wording.ts";
import { reachOf, reachToml } from "./choice.ts";

export interface Face {
  readonly title: string;
  /** By scancode. */
  readonly names: ReadonlyMap<number, string>;
  /** The remote has no other buttons. */
  readonly areAll: boolean;
}

/** With `areAll`, it must not be like a model, whose buttons it would have too. */
function likeOf({ keymaps, layout }: Selection, { areAll }: Face): Layout {
  const { builtInLayouts, models } = keymaps.options;
  const family = [layout.name, ...layout.kinds ?? []];
  const model = areAll ? undefined : family.map((name) => models.get(name)).find(Boolean);
  return model ?? builtInLayouts.find(({ name }) => family.includes(name)) ??
    builtInLayouts.find((other) => sharesProtocol(other, layout))!;
}

/** The new name for each one that no button has any more. An input device inherits names for keys that it lacks. */
function renamings(selection: Selection, { names }: Face): Map<string, string> {
  const { buttons, readsKeys } = selection.layout;
  const own = layoutFileOf(selection)?.layout?.buttons;
  const left = Object.values({ ...readsKeys ? own : buttons, ...Object.fromEntries(names) });
  return new Map(
    Array.from(names).flatMap(([scancode, name]) => {
      const former = buttons[scancode];
      return former === undefined || left.includes(former) ? [] : [[former, name] as const];
    }),
  );
}

function arranged(keymaps: Keymaps, rows: readonly string[] | undefined, names: Set<string>): string[] {
  return arrange(keymaps, rows, names).flatMap((group) => ["", ...group.map((row) => row.join(" "))]).slice(
    1,
  );
}

/** A button keeps its place under a new name. In a drawing that nobody has arranged, each goes where it usually is. */
function rowsOf(selection: Selection, face: Face): string[] {
  const { keymaps, layout } = selection;
  const { names, areAll } = face;
  const before = buttonsOf(selection);
  const renamed = renamings(selection, face);
  const hasPad = layout.readsKeys && [...names.values()].includes("mouse_left");
  const stays = (name: string): boolean =>
    name === PAD
      ? !areAll || !layout.readsKeys
      : hardwareModesOf(layout).includes(name) || (!areAll && hasName(name) && !renamed.has(name));
  const drawn = new Set([...[...before].filter(stays), ...names.values(), ...hasPad ? [PAD] : []]);
  const { rows = [] } = keymaps.options.models.faceOf(layout);
  if (areAll || rows.length === 0 || sameItems(rows, arranged(keymaps, undefined, new Set(cellsOf(rows))))) {
    return arranged(keymaps, undefined, drawn);
  }
  const inPlace = (cell: string): string => {
    const name = renamed.get(cell);
    return name === undefined || before.has(name) ? cell : name;
  };
  return arranged(keymaps, rows.map((row) => row.split(" ").map(inPlace).join(" ")), drawn);
}

function freeName(keymaps: Keymaps, title: string): string {
  const stem = nameFor(title).slice(0, 40) || "my_remote";
  const names = Array.from(
    { length: keymaps.layoutNames.length + 1 },
    (_, n) => n ? `${stem}_${n + 1}` : stem,
  );
  return names.find((name) => !keymaps.layout(name))!;
}

function buttonEntry(scancode: number, name: string | undefined): Entry {
  return {
    table: ["layout", "buttons"],
    key: describeScancode(scancode),
    isKey: (key) => (parseScancode(key) ?? parseKeyName(key)) === scancode,
    value: name && tomlString(name),
  };
}

/** The lines of the keymaps for this remote alone follow a button to its new name. */
function renamedLines(draft: Draft, selection: Selection, face: Face): Map<KeymapFile, Edit> {
  const { layout } = selection;
  const renamed = [...renamings(selection, face)];
  const files = draft.store.files.filter((file) => isOnlyFor(file, layout) && draft.mayChange(file));
  return new Map(files.map((file) => {
    const entries = tablesOf(file).flatMap(([scope, { bindings }]) => {
      const binds = (name: string): boolean => bindings.some(({ button }) => button === name);
      return renamed.filter(([former]) => binds(former)).map(([former, key]) => {
        if (binds(key)) {
          throw new UserError(
            `you have set an action for ${titleFor(key)} already; remove that change first`,
          );
        }
        return { table: tablePath(scope), key, isKey: (other: string) => normalButtonName(other) === former };
      });
    });
    return [file, (bytes) => entries.reduce(renameEntry, bytes)];
  }));
}

function amendLayout(draft: Draft, selection: Selection, file: KeymapFile, face: Face): void {
  const { title, names, areAll } = face;
  const [own, like, rows] = [file.layout!, likeOf(selection, face), rowsOf(selection, face)];
  const setting = (key: string, value: string): Entry => ({ table: ["layout"], key, value });
  const dropped = areAll ? Object.keys(own.buttons).map(Number).filter((code) => !names.has(code)) : [];
  const entries = [
    ...title === own.title ? [] : [setting("title", tomlString(title))],
    ...sameItems(rows, own.rows ?? []) ? [] : [setting("rows", tomlList(rows.map(tomlString)))],
    ...areAll && like.readsKeys ? [setting("like", tomlString(like.name))] : [],
    ...dropped.map((scancode) => buttonEntry(scancode, undefined)),
    ...Array.from(names, ([scancode, name]) => buttonEntry(scancode, name)),
  ];
  const edits = renamedLines(draft, selection, face);
  const rename = edits.get(file);
  edits.set(file, (bytes) => entries.reduce(changeEntry, rename?.(bytes) ?? bytes));
  draft.changeTogether(edits);
}

function addLayout(draft: Draft, selection: Selection, face: Face): string {
  const { keymaps, layout } = selection;
  const { title, names, areAll } = face;
  const [name, like] = [freeName(keymaps, title), likeOf(selection, face)];
  // The names of a layout that may not be changed are carried over.
  const carried = Object.entries(areAll ? {} : layout.buttons)
    .map(([code, name]) => [Number(code), name] as const)
    .filter(([scancode, name]) => like.buttons[scancode] !== name);
  const named = new Map([...carried, ...names].map(([scancode, name]) => [scancode, { name }]));
  const settings = { extend: true, variant: !like.readsKeys, title, rows: rowsOf(selection, face) };
  const heading = `${reachToml(reachOf(layout, remoteOf(selection)))}\n${
    layoutToml(name, [like], named, settings)
  }\n`;
  draft.change({ stem: name, heading }, (bytes) => bytes);
  return name;
}

/** Changes the remote's layout if that is the user's own, or else makes one. Returns its name. */
export function writeLayout(draft: Draft, selection: Selection, face: Face): string {
  const { name } = selection.layout;
  const own = layoutFileOf(selection);
  if (!own || !draft.mayChange(own, [face.title, ...face.names.values()].join())) {
    return addLayout(draft, selection, face);
  }
  amendLayout(draft, selection, own, face);
  return name;
}
