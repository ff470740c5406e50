/** What the picked button is bound to, as the form shows it and as a changed form is written back. */
import { WAIT } from "../../../../core/keymap/actions/compound.ts";
import { GESTURES } from "../../../../core/keymap/model.ts";
import type { ActionContext } from "../../../../core/keymap/read/reader.ts";
import { valueAt } from "../../../../core/keymap/read/toml.ts";
import { PAD } from "../../../../core/keymap/selection.ts";
import { strokeWords } from "../../../../core/keymap/write/words.ts";
import { gestureIn } from "../consequences.ts";
import type { ActionForm, Picked, StrokeForm } from "../messages.ts";
import type { Target } from "../target.ts";
import { actionForm, actionToml } from "./action_form.ts";
import { padForm, padToml } from "./pad_form.ts";

const INHERITED: StrokeForm = { verb: "inherit", fields: {} };

export interface Written extends Pick<Picked, "form" | "beneath"> {
  toml(form: ActionForm): string;
}

/** Those of a keymap, and the one that only a step can have. */
export function formVerbs({ verbs }: ActionContext): ActionContext["verbs"] {
  return new Map([...verbs, [WAIT.name, WAIT]]);
}

/**
 * Only the user's own line in this very table fills the form. Without one, each gesture inherits, so that a change to
 * one leaves the others to each program.
 */
export function writtenFor(target: Target, context: ActionContext): Written {
  const { button, selection, line } = target;
  if (button === PAD) return { form: padForm(selection.table.pad), beneath: {}, toml: padToml };
  const action = target.beneath.bindingOf(button)?.action;
  const beneath = Object.fromEntries(GESTURES.flatMap((gesture) => {
    const stroke = gestureIn(action, gesture);
    return stroke ? [[gesture, strokeWords(stroke)]] : [];
  }));
  const [verbs, value] = [formVerbs(context), line && valueAt(line.at)];
  const own = value ? actionForm(verbs, value) : { tap: INHERITED, times: {} };
  // An inherited tap brings along the gestures that the line leaves out.
  const implied = (["hold", "double"] as const)
    .filter((gesture) => own.tap.verb === "inherit" && !own[gesture] && beneath[gesture]);
  const withImplied = (form: ActionForm, stroke: StrokeForm | undefined, which = implied): ActionForm => ({
    ...form,
    ...Object.fromEntries(which.map((gesture) => [gesture, stroke])),
  });
  const isStillImplied = (form: ActionForm, gesture: "hold" | "double"): boolean =>
    form.tap.verb === "inherit" && JSON.stringify(form[gesture]) === JSON.stringify(INHERITED);
  return {
    form: withImplied(own, INHERITED),
    beneath,
    toml: (form) =>
      actionToml(
        verbs,
        withImplied(form, undefined, implied.filter((name) => isStillImplied(form, name))),
        value,
      ),
  };
}
