/** People put web addresses into commands, where they seldom do what was meant. */
import { GESTURES } from "../../../../core/keymap/model.ts";
import { FieldError } from "../field_error.ts";
import type { ActionForm, Remark, StrokeForm } from "../messages.ts";

const ADVICE = "choose \u201cOpen a web address\u201d instead";
const IS_ADDRESS = /^\s*(https?:\/\/|www\.)/i;
const HAS_ADDRESS = /https?:\/\//i;
/** Outside quotes, a shell ends the command at the `&`. */
const IS_CUT_SHORT = /(^|\s)https?:\/\/[^\s"'\\]*&\S/i;

function judgeStroke(path: string, { verb, fields, steps = [] }: StrokeForm): Remark[] {
  const [field, command] = [`${path}.${verb}`, verb === "open" || verb === "run" ? fields[verb] ?? "" : ""];
  if (IS_ADDRESS.test(command)) {
    throw new FieldError(field, `this is a web address and no program; ${ADVICE}`);
  }
  if (IS_CUT_SHORT.test(command)) {
    throw new FieldError(field, `the address would end at its &; put it in quotes, or ${ADVICE}`);
  }
  const text =
    `a program that is running is only brought to the front, and does not get the address; ${ADVICE}`;
  return [
    ...verb === "open" && HAS_ADDRESS.test(command) ? [{ field, text }] : [],
    ...steps.flatMap((step, index) => judgeStroke(`${path}.${index}`, step)),
  ];
}

/** Throws where the address cannot arrive, and warns where it may not. */
export function judgeAddresses(form: ActionForm): Remark[] {
  return GESTURES.flatMap((gesture) => form[gesture] ? judgeStroke(gesture, form[gesture]) : []);
}
