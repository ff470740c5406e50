/** Gives a button an action, or takes the user's own away. */
import { readAction } from "../../../../core/keymap/read/action.ts";
import { readPad } from "../../../../core/keymap/read/pad.ts";
import { PAD, scopeOf } from "../../../../core/keymap/selection.ts";
import { drawButton } from "../../../lib/picture/drawing.ts";
import { consequencesOf } from "../consequences.ts";
import type { Draft } from "../draft.ts";
import { isSameForm } from "../form/action_form.ts";
import { judgeAddresses } from "../form/addresses.ts";
import { judge } from "../form/remarks.ts";
import { writtenFor } from "../form/written.ts";
import type { Remark, Where } from "../messages.ts";
import { Target } from "../target.ts";
import { buttonTitle, quoted, scopePhrase } from "../wording.ts";
import type { Changer, Outcome } from "./outcome.ts";

function outcomeOf(draft: Draft, where: Where, { selection: before, button }: Target): Outcome {
  const after = draft.select(where);
  const does = quoted(drawButton(after, button).does.replace(/ \(not here\)/g, ""));
  return {
    message: `Saved. ${buttonTitle(after, button)} is now ${does} ${scopePhrase(where)}.`,
    consequences: consequencesOf(before, after, where),
  };
}

/** A line for the mode that the remote is in lies above those for everywhere and for programs. */
function overruled(draft: Draft, where: Where, path: string): Remark[] {
  const selection = draft.select(where);
  const scope = selection.bindingOf(where.button!)?.scope;
  const counts = selection.originOf(where.button!)?.file.path === path &&
    (!scope || scope.mode === scopeOf(where)?.mode);
  return counts
    ? []
    : [{ text: `what you have set ${scope ? scopePhrase(scope) : "elsewhere"} overrules this` }];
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
    ...judgeAddresses(form),
  ];
  const path = target.write(toml);
  return { ...outcomeOf(draft, where, target), cautions: [...cautions, ...overruled(draft, where, path)] };
};

export const unbind: Changer<"unbind"> = (draft, where) => {
  const target = new Target(draft, where);
  target.remove();
  return outcomeOf(draft, where, target);
};
