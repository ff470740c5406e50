/** Names the buttons of a remote, in a layout of the user's own. */
import { basename } from "node:path";
import type { Keymaps } from "../../../../core/keymap/keymaps.ts";
import { type KeymapFile, sectionsOf } from "../../../../core/keymap/model.ts";
import { isPreset } from "../../../../core/keymap/problems.ts";
import { buttonNameFault, RESERVED_NAMES } from "../../../../core/keymap/read/layout.ts";
import { APP_SETTINGS } from "../../../../core/keymap/read/section.ts";
import { PAD, type Selection } from "../../../../core/keymap/selection.ts";
import type { Bound } from "../../../../core/keymap/table.ts";
import { actionWords } from "../../../../core/keymap/write/words.ts";
import { buttonName, findName } from "../../../../core/layout.ts";
import { UserError } from "../../../../core/messages/errors.ts";
import { count, printable } from "../../../../core/messages/words.ts";
import { buttonsOf } from "../../../lib/picture/drawing.ts";
import { FieldError } from "../field_error.ts";
import type { Naming, Remark } from "../messages.ts";
import { isGuessed, remoteOf, remoteTitle } from "../remotes.ts";
import { scopesOf } from "../scopes.ts";
import { buttonTitle, hasName, listed, nameFor, quoted, scopePhrase } from "../wording.ts";
import type { Changer } from "./outcome.ts";
import { writeLayout } from "./own_layout.ts";

/** More names than this are only counted. */
const MAX_LISTED = 12;

/** In a table of a keymap, these words are no buttons. */
const SETTINGS: readonly string[] = [...RESERVED_NAMES, ...APP_SETTINGS, "actions"];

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
  if (SETTINGS.includes(plain + sign)) return `${plain}_button`;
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
  return names;
}

/** One name may be meant for two buttons, but is more often a slip. */
function twins(buttons: readonly Naming[], after: Selection, pressed: ReadonlyMap<number, string>): Remark[] {
  return buttons.flatMap(({ scancode, label }, index) => {
    const name = pressed.get(scancode);
    const isShared = label.trim() !== "" &&
      pressed.entries().some(([other, its]) => other !== scancode && its === name);
    const text = `another button is called ${buttonTitle(after, name ?? "")} too, so both will do the same`;
    return isShared ? { field: `buttons.${index}`, text } : [];
  });
}

/** A name brings its meaning along. */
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

/** The user's own lines go by a button's name, and so do not follow it to one that other remotes have. */
function lostChanges(before: Selection, after: Selection, scancodes: readonly number[]): string[] {
  return scancodes.flatMap((scancode) => {
    const ownLine = ({ table }: Selection): Bound | undefined => {
      const bound = table.get(scancode);
      return bound && !isPreset(bound.at.file) ? bound : undefined;
    };
    const lost = scopesOf(before).flatMap(({ app, mode }) => {
      const line = ownLine(before.with({ app, mode }));
      const isKept = ownLine(after.with({ app, mode })) !== undefined;
      return line && !isKept && line.scope?.app === app && line.scope?.mode === mode
        ? scopePhrase({ app, mode })
        : [];
    });
    const places = listed(lost);
    const title = buttonTitle(before, buttonName(before.layout, scancode, before.mode));
    return lost.length > 0
      ? `What you have set for ${title} ${places} no longer counts for this button.`
      : [];
  });
}

function lostButtons(before: Selection, after: Selection): string[] {
  const drawn = buttonsOf(after);
  const gone = [...buttonsOf(before)].filter((name) =>
    name !== PAD && !drawn.has(buttonName(after.layout, before.scancodeOf(name)!, after.mode))
  );
  if (gone.length === 0 || isGuessed(before.layout)) return [];
  const which = gone.length > MAX_LISTED
    ? count(gone.length, "other button")
    : listed(gone.map((name) => buttonTitle(before, name)));
  return [`The remote will no longer have ${which}.`];
}

/** A keymap for a layout of the user's does not apply to a new one. */
function lostFiles(before: Selection, after: Selection): string[] {
  const pathsOf = ({ keymaps, layout, channel, device }: Selection): Set<string> =>
    new Set(keymaps.filesFor(layout, channel, device).filter(bindsForUser).map(({ source }) => source.path));
  return Array.from(
    pathsOf(before).difference(pathsOf(after)),
    (path) => `The keymap ${printable(basename(path))} will no longer apply.`,
  );
}

function bindsForUser(file: KeymapFile): boolean {
  return !isPreset(file.source) && sectionsOf(file).length > 0;
}

export const nameButtons: Changer<"name buttons"> = (draft, where, change, surroundings) => {
  const before = draft.select({ ...where, app: undefined, mode: undefined });
  const title = printable(change.title).trim();
  if (title === "") throw new FieldError("title", `give the remote a name, such as ${quoted("Sofa remote")}`);
  const names = readNames(before, change.buttons, meaningfulNames(before.keymaps, surroundings.usualPreset));
  if (names.size === 0 && (change.areAll || title === remoteTitle(before.keymaps, before.layout))) {
    throw new UserError("press a button of the remote, and give it a name");
  }
  const layout = writeLayout(draft, before, { title, names, areAll: change.areAll });
  const after = draft.select({ ...remoteOf(before), layout });
  const named = [...buttonsOf(after)].filter((button) => button !== PAD);
  return {
    message: `Saved. ${title} has ${count(named.length, "button")}.`,
    where: { app: where.app, mode: where.mode, ...remoteOf(after) },
    cautions: twins(change.buttons, after, names),
    consequences: [
      ...lostFiles(before, after),
      ...lostButtons(before, after),
      ...lostChanges(before, after, [...names.keys()]),
      ...new Set(newMeanings(before, after)),
    ],
  };
};
