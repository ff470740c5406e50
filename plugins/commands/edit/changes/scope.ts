/** Adds and removes programs and modes. */
import { LIMITS } from "../../../../core/keymap/limits.ts";
import { effectsOf, type KeymapFile, modeEffectsOf, type Section } from "../../../../core/keymap/model.ts";
import { scopeOf } from "../../../../core/keymap/selection.ts";
import type { Scope } from "../../../../core/keymap/table.ts";
import { matchesApp } from "../../../../core/keymap/windows.ts";
import { stringOrList, type TomlFields, tomlString } from "../../../../core/keymap/write/toml.ts";
import { formatScancode } from "../../../../core/keys/scancodes.ts";
import { DEFAULT_MODE } from "../../../../core/layout.ts";
import { UserError } from "../../../../core/messages/errors.ts";
import { capitalised, count, fold, printable } from "../../../../core/messages/words.ts";
import { windowsOf } from "../../../lib/desktop/commands.ts";
import type { Draft } from "../draft.ts";
import { FieldError } from "../field_error.ts";
import { writtenFor } from "../form/written.ts";
import { addTable, changeEntry } from "../keymap_text.ts";
import type { Where } from "../messages.ts";
import { GENERAL_HOME, sectionIn, tablePath, Target } from "../target.ts";
import { buttonTitle, nameFor, programTitle, quoted, scopePhrase, titleFor } from "../wording.ts";
import { bind } from "./binding.ts";
import type { Changer } from "./outcome.ts";

function readName(title: string, example: string): string {
  const name = nameFor(String(title));
  if (name === "") throw new FieldError("title", `give it a name, such as ${quoted(example)}`);
  if (name.length <= LIMITS.nameLength) return name;
  throw new FieldError("title", `a name has at most ${LIMITS.nameLength} characters; shorten it`);
}

function addScope(draft: Draft, where: Where, scope: Scope, settings: TomlFields = {}): void {
  const { keymaps, layout, channel, device } = draft.select(where);
  const table = tablePath(scope);
  const file = keymaps.filesFor(layout, channel, device).findLast((file) =>
    draft.mayChange(file, JSON.stringify([table, settings])) && GENERAL_HOME.suits(file)
  );
  draft.change(file ?? GENERAL_HOME, (bytes) => addTable(bytes, table, settings));
}

/** For a program of which only the title is known. */
function guessWindows(title: string): string[] {
  return [...new Set([fold(title), ...windowsOf(fold(title).replace(/\s+/g, "-"))])];
}

export const addProgram: Changer<"add program"> = (draft, where, { program: { title, windows, like } }) => {
  const app = readName(title, "Spotify");
  const classes = windows.length > 0 ? windows : guessWindows(title);
  const lookAt = (app: string): Where => ({ ...where, app, mode: undefined });
  const listed = [...draft.store.keymaps.apps.names].find(([name, patterns]) =>
    classes.some((window) => (name === app || matchesApp([name], window)) && matchesApp(patterns, window))
  )?.[0];
  if (listed) return { message: `${programTitle(listed)} is listed already.`, where: lookAt(listed) };
  if (draft.store.keymaps.apps.names.has(app)) {
    throw new FieldError("title", `another program is called ${programTitle(app)}; choose another name`);
  }
  addScope(draft, where, { app }, {
    window: stringOrList(classes),
    preset: like ? tomlString(like) : undefined,
  });
  return { message: `${programTitle(app)} is added. Pick a button to change it there.`, where: lookAt(app) };
};

export const addMode: Changer<"add mode"> = (draft, where, { title, button, gesture }, surroundings) => {
  const mode = readName(title, "Music");
  const everywhere = { ...where, app: undefined, mode: undefined, button };
  if (mode === DEFAULT_MODE || draft.store.vocabulary.mode.has(mode)) {
    throw new FieldError("title", `there is a mode ${titleFor(mode)} already; choose another name`);
  }
  if (!button) throw new FieldError("button", "choose a button, or press it on the remote");
  addScope(draft, everywhere, { mode });
  const target = new Target(draft, everywhere);
  const form = {
    ...writtenFor(target, draft.store.context).form,
    [gesture]: { verb: "toggle", fields: { toggle: mode } },
  };
  return {
    ...bind(draft, everywhere, { kind: "bind", form }, surroundings),
    message: `${buttonTitle(target.selection, button)} now turns the mode ${titleFor(mode)} on and off. ` +
      "Pick a button to change it in that mode.",
    where: { ...everywhere, mode, button: undefined },
  };
};

interface Entry {
  readonly file: KeymapFile;
  readonly table: readonly string[];
  readonly key: string;
}

function removeEntry(draft: Draft, { file, table, key }: Entry): void {
  const { path } = file.source;
  if (!draft.mayChange(file)) {
    throw new UserError(`${printable(path)} has a part of it, and may not be changed`);
  }
  const present = draft.store.files.find(({ source }) => source.path === path)!;
  draft.change(present, (bytes) => changeEntry(bytes, { table, key, value: undefined }));
}

/** The lines outside a mode that lead to it. A line that does more than that is for the user to change. */
function waysInto(files: readonly KeymapFile[], mode: string): Entry[] {
  return files.flatMap((file) => {
    const sections: [Scope | undefined, Section | undefined][] = [
      [undefined, file.keys],
      ...file.apps.map((app): [Scope, Section] => [{ app: app.name }, app]),
      ...[...file.modes].filter(([name]) => name !== mode).map((
        [name, section],
      ): [Scope, Section] => [{ mode: name }, section]),
    ];
    return sections.flatMap(([scope, section]) =>
      (section?.bindings ?? []).filter(({ action }) =>
        modeEffectsOf(action).some(({ modes }) => modes.includes(mode))
      )
        .map(({ button, action }) => {
          const key = typeof button === "number" ? formatScancode(button) : button;
          const doesMore = effectsOf(action).some((effect) =>
            effect.kind === "mode" ? effect.modes.some((other) => other !== mode) : effect.kind !== "inherit"
          );
          if (!doesMore) return { file, table: tablePath(scope), key };
          throw new UserError(
            `${titleFor(key)} leads to this mode ${scopePhrase(scope ?? {})}; change that button first`,
          );
        })
    );
  });
}

export const removeScope: Changer<"remove scope"> = (draft, where) => {
  const scope = scopeOf(where);
  const { files } = draft.store;
  const holders = files.filter((file) => scope && sectionIn(file, scope));
  if (!scope || holders.length === 0) throw new UserError("you have added nothing here");
  const ways = scope.mode === undefined ? [] : waysInto(files, scope.mode);
  const [kind = "", key = ""] = tablePath(scope);
  for (const entry of [...ways, ...holders.map((file) => ({ file, table: [kind], key }))]) {
    removeEntry(draft, entry);
  }
  const changed = holders.flatMap((file) => sectionIn(file, scope)!.bindings).length;
  return {
    message: `${capitalised(scopePhrase(scope).replace(/^in /, ""))} is removed.`,
    where: { ...where, app: undefined, mode: undefined },
    consequences: [
      ...changed > 0
        ? [`It removes what you have set for ${count(changed, "button")} ${scopePhrase(scope)}.`]
        : [],
      ...ways.map(({ key }) => `${titleFor(key)} goes back to what it did before.`),
    ],
  };
};
