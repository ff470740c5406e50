/** Names the buttons of a remote, in a layout of the user's own. */
import type { Keymaps } from "../../../../core/keymap/keymaps.ts";
import type { KeymapFile } from "../../../../core/keymap/model.ts";
import { buttonNameFault } from "../../../../core/keymap/read/layout.ts";
import { PAD, type Selection } from "../../../../core/keymap/selection.ts";
import { layoutToml } from "../../../../core/keymap/write/layout.ts";
import { tomlList, tomlString } from "../../../../core/keymap/write/toml.ts";
import { actionWords } from "../../../../core/keymap/write/words.ts";
import { describeScancode, parseKeyName, parseScancode } from "../../../../core/keys/scancodes.ts";
import {
  buttonName,
  findName,
  hardwareModesOf,
  type Layout,
  sharesProtocol,
} from "../../../../core/layout.ts";
import { UserError } from "../../../../core/messages/errors.ts";
import { count, printable } from "../../../../core/messages/words.ts";
import { arrange, buttonsOf } from "../../../lib/picture/drawing.ts";
import type { Draft } from "../draft.ts";
import { FieldError } from "../field_error.ts";
import { changeEntry, type Entry } from "../keymap_text.ts";
import type { Naming } from "../messages.ts";
import { remoteOf } from "../remotes.ts";
import { buttonTitle, hasName, nameFor, quoted } from "../wording.ts";
import { reachOf, reachToml } from "./choice.ts";
import type { Changer } from "./outcome.ts";

const SHORT_FORMS: ReadonlyMap<string, string> = new Map([["vol", "volume"], ["ch", "channel"]]);

/** The names to which the usual preset gives a meaning. */
export function meaningfulNames({ options }: Keymaps, preset: string): Set<string> {
  const bindings = options.presets.get(preset).flatMap(({ keys }) => keys?.bindings ?? []);
  return new Set(bindings.flatMap(({ button }) => typeof button === "string" ? button : []));
}

/** A label as it is printed, such as "Vol +" or "Disney+", finds the name that has a meaning. */
function nameOf(label: string, known: ReadonlySet<string>): string {
  const plain = nameFor(label).split("_").map((word) => SHORT_FORMS.get(word) ?? word).join("_");
  const sign = /\+\s*$/.test(label) ? "_up" : /[-\u2212]\s*$/.test(label) ? "_down" : "";
  return findName(plain + sign, known) ?? findName(plain, known) ?? (plain && plain + sign);
}

function readNames(
  { layout }: Selection,
  buttons: readonly Naming[],
  known: ReadonlySet<string>,
): Map<number, string> {
  const names = new Map<number, string>();
  for (const [index, { scancode, label }] of buttons.entries()) {
    if (scancode === layout.modeButtons?.scancode) continue;
    const name = label.trim() === "" ? layout.buttons[scancode] : nameOf(label, known);
    if (name === undefined) continue;
    if (name === "" || buttonNameFault(name)) {
      throw new FieldError(
        `buttons.${index}`,
        `a button cannot be called ${quoted(label)}; choose another word`,
      );
    }
    names.set(scancode, name);
  }
  if (names.size === 0) throw new UserError("press a button of the remote, and give it a name");
  return names;
}

/** With `areAll`, it must not be like a model, whose buttons it would have too. */
function likeOf({ keymaps, layout }: Selection, areAll: boolean): Layout {
  const { builtInLayouts, models } = keymaps.options;
  const family = [layout.name, ...layout.kinds ?? []];
  const model = areAll ? undefined : family.map((name) => models.get(name)).find(Boolean);
  return model ?? builtInLayouts.find(({ name }) => family.includes(name)) ??
    builtInLayouts.find((other) => sharesProtocol(other, layout))!;
}

function rowsOf(selection: Selection, names: ReadonlyMap<number, string>, areAll: boolean): string[] {
  const { keymaps, layout } = selection;
  const buttons = { ...layout.buttons, ...Object.fromEntries(names) };
  const hasPad = layout.readsKeys && [...names.values()].includes("mouse_left");
  const stays = (name: string): boolean =>
    name === PAD
      ? !areAll || !layout.readsKeys
      : hardwareModesOf(layout).includes(name) || (!areAll && Object.values(buttons).includes(name));
  const drawn = new Set([
    ...[...buttonsOf(selection)].filter(stays),
    ...names.values(),
    ...hasPad ? [PAD] : [],
  ]);
  const groups = arrange(keymaps, areAll ? undefined : keymaps.options.models.faceOf(layout).rows, drawn);
  return groups.flatMap((rows) => ["", ...rows.map((row) => row.join(" "))]).slice(1);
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

interface Face {
  readonly title: string;
  readonly rows: string[];
  readonly like: Layout;
  readonly names: ReadonlyMap<number, string>;
}

function amendLayout(
  draft: Draft,
  file: KeymapFile,
  { title, rows, like, names }: Face,
  areAll: boolean,
): void {
  const setting = (key: string, value: string): Entry => ({ table: ["layout"], key, value });
  const dropped = areAll
    ? Object.keys(file.layout!.buttons).map(Number).filter((code) => !names.has(code))
    : [];
  const entries = [
    setting("title", tomlString(title)),
    setting("rows", tomlList(rows.map(tomlString))),
    ...areAll && like.readsKeys ? [setting("like", tomlString(like.name))] : [],
    ...dropped.map((scancode) => buttonEntry(scancode, undefined)),
    ...Array.from(names, ([scancode, name]) => buttonEntry(scancode, name)),
  ];
  draft.change(file, (bytes) => entries.reduce(changeEntry, bytes));
}

/** Returns its name. */
function addLayout(
  draft: Draft,
  selection: Selection,
  { title, rows, like, names }: Face,
  areAll: boolean,
): string {
  const { keymaps, layout } = selection;
  const name = freeName(keymaps, title);
  // The names of a layout that may not be changed are carried over.
  const carried = Object.entries(areAll ? {} : layout.buttons).map(([code, name]) =>
    [Number(code), name] as const
  )
    .filter(([scancode, name]) => like.buttons[scancode] !== name);
  const named = new Map([...carried, ...names].map(([scancode, name]) => [scancode, { name }]));
  const table = layoutToml(name, [like], named, { extend: true, title, rows });
  draft.change(
    { stem: name, heading: `${reachToml(reachOf(layout, remoteOf(selection)))}\n${table}\n` },
    (bytes) => bytes,
  );
  return name;
}

/** A name brings its meaning along, and a new layout is left out by the keymaps for the old one. */
function newMeanings(before: Selection, after: Selection): string[] {
  const drawn = buttonsOf(after);
  return Object.keys(after.layout.buttons).map(Number).flatMap((scancode) => {
    const [was = "", is = ""] = [before, after].map(({ layout, mode }) => buttonName(layout, scancode, mode));
    const [did, does] = [before, after].map(({ table }) => actionWords(table.get(scancode)?.action));
    if (!drawn.has(is) || (did === does && was === is)) return [];
    const replaced = hasName(was) && did !== does ? `, in place of ${quoted(did!)}` : "";
    return after.table.has(scancode) || replaced
      ? `${buttonTitle(after, is)} will do ${quoted(does!)}${replaced}.`
      : `${buttonTitle(after, is)} has no action yet. You can give it one afterwards.`;
  });
}

export const nameButtons: Changer<"name buttons"> = (
  draft,
  where,
  { buttons, areAll, ...change },
  surroundings,
) => {
  const selection = draft.select({ ...where, app: undefined, mode: undefined });
  const { keymaps, layout } = selection;
  const title = printable(change.title).trim();
  if (title === "") throw new FieldError("title", `give the remote a name, such as ${quoted("Sofa remote")}`);
  const names = readNames(selection, buttons, meaningfulNames(keymaps, surroundings.usualPreset));
  const face = { title, names, rows: rowsOf(selection, names, areAll), like: likeOf(selection, areAll) };
  const own = draft.store.files.findLast((file) => file.layout?.name === layout.name);
  let { name } = layout;
  if (own && draft.mayChange(own, [title, ...face.rows].join())) amendLayout(draft, own, face, areAll);
  else name = addLayout(draft, selection, face, areAll);
  const after = draft.select({ ...remoteOf(selection), layout: name });
  const named = [...buttonsOf(after)].filter((button) => button !== PAD);
  return {
    message: `Saved. ${title} has ${count(named.length, "button")}.`,
    where: { app: where.app, mode: where.mode, ...remoteOf(after) },
    consequences: newMeanings(selection, after),
  };
};
