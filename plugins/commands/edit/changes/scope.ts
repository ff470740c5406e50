/** Adds and removes programs and modes. */
import { basename } from "node:path";
import { LIMITS } from "../../../../core/keymap/limits.ts";
import { effectsOf, type KeymapFile, modeEffectsOf, type Scope } from "../../../../core/keymap/model.ts";
import { scopeOf } from "../../../../core/keymap/selection.ts";
import { matchesApp } from "../../../../core/keymap/windows.ts";
import { stringOrList, type TomlFields, tomlString } from "../../../../core/keymap/write/toml.ts";
import { formatScancode } from "../../../../core/keys/scancodes.ts";
import { DEFAULT_MODE, hardwareModesOf } from "../../../../core/layout.ts";
import { UserError } from "../../../../core/messages/errors.ts";
import { capitalised, count, fold, printable } from "../../../../core/messages/words.ts";
import { windowsOf } from "../../../lib/desktop/commands.ts";
import { drawButton } from "../../../lib/picture/drawing.ts";
import type { Draft } from "../draft.ts";
import { FieldError } from "../field_error.ts";
import { writtenFor } from "../form/written.ts";
import { addTable, changeEntry } from "../keymap_text.ts";
import type { Where } from "../messages.ts";
import { GENERAL_HOME, sectionIn, tablePath, tablesOf, Target } from "../target.ts";
import {
  buttonTitle,
  listed,
  nameFor,
  placeOf,
  programTitle,
  quoted,
  scopePhrase,
  titleFor,
} from "../wording.ts";
import { bind } from "./binding.ts";
import type { Changer } from "./outcome.ts";

/** Such as `org.gnome.Totem`, of which the last part is the name. */
const APP_ID = /^[\w-]+\.[\w-]+\.(?:[\w-]+\.)*([\w-]+)$/;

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

/** In a pattern, a star would stand for any text. */
function literally(window: string): string {
  return window.replaceAll("*", "?");
}

/** For a program of which only the title is known. */
function guessWindows(title: string): string[] {
  return [...new Set([fold(title), ...windowsOf(fold(title).replace(/\s+/g, "-"))])];
}

export const addProgram: Changer<"add program"> = (draft, where, { program: { title, windows, like } }) => {
  const app = readName(APP_ID.exec(title)?.[1] ?? title, "Spotify");
  const classes = windows.length > 0 ? windows.map(literally) : guessWindows(title);
  const lookAt = (app: string): Where => ({ ...where, app, mode: undefined });
  const known = [...draft.store.keymaps.apps.names].find(([name, patterns]) =>
    classes.some((window) => (name === app || matchesApp([name], window)) && matchesApp(patterns, window))
  )?.[0];
  if (known) return { message: `${programTitle(known)} is listed already.`, where: lookAt(known) };
  if (draft.store.keymaps.apps.names.has(app)) {
    throw new FieldError("title", `another program is called ${programTitle(app)}; choose another name`);
  }
  // Only the preset auto has tables for the known programs.
  const borrowing = like && draft.store.keymaps.apps.names.has(like) ? "same_as" : "preset";
  addScope(draft, where, { app }, {
    window: stringOrList(classes),
    [borrowing]: like ? tomlString(like) : undefined,
  });
  const text =
    "wonderd can only guess which window is meant. To be sure, choose the program from the lists below";
  return {
    message: `${programTitle(app)} is added. Pick a button to change it there.`,
    where: lookAt(app),
    cautions: windows.length > 0 ? [] : [{ field: "title", text }],
  };
};

export const addMode: Changer<"add mode"> = (draft, where, { title, button, gesture }, surroundings) => {
  const mode = readName(title, "Music");
  const everywhere = { ...where, app: undefined, mode: undefined, button };
  if (mode === DEFAULT_MODE || draft.store.vocabulary.mode.has(mode)) {
    throw new FieldError("title", `there is a mode ${titleFor(mode)} already; choose another name`);
  }
  if (!button) throw new FieldError("button", "choose a button, or press it on the remote");
  if (hardwareModesOf(draft.select(where).layout).includes(button)) {
    throw new FieldError("button", "this button has a mode of its own; choose another");
  }
  addScope(draft, everywhere, { mode });
  const target = new Target(draft, everywhere);
  const form = {
    ...writtenFor(target, draft.store.context).form,
    [gesture]: { verb: "toggle", fields: { toggle: mode, label: `${printable(title).trim()} on or off` } },
  };
  return {
    ...bind(draft, everywhere, { kind: "bind", form }, surroundings),
    message:
      `${gesture === "hold" ? "Holding " : ""}${buttonTitle(target.selection, button)} now turns the mode ${
        titleFor(mode)
      } on and off. ` +
      "Pick a button to change it in that mode.",
    where: { ...everywhere, mode, button: undefined },
  };
};

interface Line {
  readonly file: KeymapFile;
  readonly table: readonly string[];
  readonly key: string;
  readonly scope?: Scope | undefined;
}

function removeEntry(draft: Draft, { file, table, key }: Line): void {
  const { path } = file.source;
  if (!draft.mayChange(file)) {
    throw new UserError(`${printable(path)} has a part of it, and may not be changed`);
  }
  const present = draft.store.files.find(({ source }) => source.path === path)!;
  draft.change(present, (bytes) => changeEntry(bytes, { table, key, value: undefined }));
}

/** The lines outside a mode that lead to it. A line that does more than that is for the user to change. */
function waysInto(files: readonly KeymapFile[], mode: string): Line[] {
  return files.flatMap((file) => {
    return tablesOf(file).filter(([scope]) => scope?.mode !== mode).flatMap(([scope, { bindings }]) =>
      bindings.filter(({ action }) => modeEffectsOf(action).some(({ modes }) => modes.includes(mode)))
        .map(({ button, action }) => {
          const key = typeof button === "number" ? formatScancode(button) : button;
          const doesMore = effectsOf(action).some((effect) =>
            effect.kind === "mode" ? effect.modes.some((other) => other !== mode) : effect.kind !== "inherit"
          );
          if (!doesMore) return { file, table: tablePath(scope), key, scope };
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
  const sections = holders.map((file) => sectionIn(file, scope)!);
  const settings = sections.reduce(
    (sum, { bindings, actions, pad }) => sum + bindings.length + (actions?.size ?? 0) + (pad ? 1 : 0),
    0,
  );
  const names = listed(holders.map(({ source }) => printable(basename(source.path))));
  return {
    message: `${capitalised(placeOf(scope))} is removed.`,
    where: { ...where, app: undefined, mode: undefined },
    consequences: [
      ...settings > 0 ? [`It removes ${count(settings, "setting")} of yours, from ${names}.`] : [],
      ...ways.map(({ key, scope }) => {
        const { does } = drawButton(
          draft.select({ ...where, app: undefined, mode: undefined, ...scope }),
          key,
        );
        return `${titleFor(key)} will do ${quoted(does)} ${scopePhrase(scope ?? {})}.`;
      }),
    ],
  };
};
