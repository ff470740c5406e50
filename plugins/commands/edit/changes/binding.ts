/** Gives a button an action, or takes the user's own away. */
import { readAction } from "../../../../core/keymap/read/action.ts";
import { readPad } from "../../../../core/keymap/read/pad.ts";
import { PAD, scopeOf } from "../../../../core/keymap/selection.ts";
import { NOT_HERE } from "../../../../core/keymap/write/words.ts";
import { hardwareModesOf } from "../../../../core/layout.ts";
import { drawButton } from "../../../lib/picture/drawing.ts";
import { consequencesOf } from "../consequences.ts";
import type { Draft } from "../draft.ts";
import { isSameForm } from "../form/action_form.ts";
import { judgeSlips } from "../form/slips.ts";
import { judge } from "../form/remarks.ts";
import { writtenFor } from "../form/written.ts";
import type { ActionForm, Where } from "../messages.ts";
import { Target } from "../target.ts";
import { buttonTitle, listed, programTitle, quoted, scopePhrase } from "../wording.ts";
import type { Changer, Outcome } from "./outcome.ts";

const MODE_BUTTON =
  "this button also puts the remote into its own mode, and acts only when another mode was on before";

function outcomeOf(draft: Draft, where: Where, { selection: before, button }: Target): Outcome {
  const after = draft.select(where);
  const does = quoted(drawButton(after, button).does.replaceAll(NOT_HERE, ""));
  return {
    message: `Saved. ${buttonTitle(after, button)} is now ${does} ${scopePhrase(where)}.`,
    consequences: consequencesOf(before, after, where),
  };
}

/** A line for the mode that the remote is in lies above those for everywhere and for programs. */
function overruled(draft: Draft, where: Where, path: string): string | undefined {
  const selection = draft.select(where);
  const scope = selection.bindingOf(where.button!)?.scope;
  const counts = selection.originOf(where.button!)?.file.path === path &&
    (!scope || scope.mode === scopeOf(where)?.mode);
  return counts ? undefined : `what you have set ${scope ? scopePhrase(scope) : "elsewhere"} overrules this`;
}

export const bind: Changer<"bind"> = (draft, where, { form }, surroundings) => {
  const target = new Target(draft, where);
  const written = writtenFor(target, draft.store.context);
  if (isSameForm(form, written.form)) return { message: "Nothing has changed." };
  const toml = written.toml(form);
  // A line that only inherits says nothing.
  if (toml === '"inherit"' && target.owner) return unbind(draft, where, { kind: "unbind" }, surroundings);
  const cautions = [
    ...judge(toml, target.button === PAD ? readPad : readAction, draft.store),
    ...judgeSlips(form),
    ...hardwareModesOf(target.selection.layout).includes(target.button) ? [{ text: MODE_BUTTON }] : [],
  ];
  const path = target.write(toml);
  const [outcome, overruling] = [outcomeOf(draft, where, target), overruled(draft, where, path)];
  if (!overruling) return { ...outcome, cautions };
  return {
    ...outcome,
    message: `Saved, but ${overruling}.`,
    isOverruled: true,
    cautions: [...cautions, { text: overruling }],
  };
};

/** `gestures` are those that change. Each program keeps its others. */
export const bindInPrograms: Changer<"bind in programs"> = (
  draft,
  where,
  { apps, gestures },
  surroundings,
) => {
  const formAt = (there: Where): ActionForm => writtenFor(new Target(draft, there), draft.store.context).form;
  const shown = formAt(where).times;
  const times = Object.fromEntries(
    Object.entries(gestures.times ?? {}).filter(([name, text]) => text !== (shown[name] ?? "")),
  );
  const outcomes = apps.map((app) => {
    const there = { ...where, app, mode: undefined };
    const own = formAt(there);
    const form = { ...own, ...gestures, times: { ...own.times, ...times } };
    return bind(draft, there, { kind: "bind", form }, surroundings);
  });
  const title = buttonTitle(draft.select(where), where.button!);
  const cautions = new Map(
    outcomes.flatMap(({ cautions = [] }) => cautions).map((remark) => [remark.text, remark]),
  );
  return {
    message: outcomes.find(({ isOverruled }) => isOverruled)?.message ??
      `Saved. ${title} is changed in ${listed(apps.map(programTitle))}.`,
    cautions: [...cautions.values()],
    consequences: [...new Set(outcomes.flatMap(({ consequences = [] }) => consequences))],
  };
};

export const unbind: Changer<"unbind"> = (draft, where) => {
  const target = new Target(draft, where);
  target.remove();
  return outcomeOf(draft, where, target);
};
