/** Slips in commands and web addresses, which a keymap would accept. */
import { GESTURES } from "../../../../core/keymap/model.ts";
import { isInstalled } from "../../../lib/desktop/applications.ts";
import { FieldError } from "../field_error.ts";
import type { ActionForm, Remark, StrokeForm } from "../messages.ts";
import { quoted } from "../wording.ts";

const WEB_SCHEMES: readonly string[] = ["http", "https"];
const ADVICE = "choose \u201cOpen a web address\u201d instead";
const IS_ADDRESS = /^\s*(https?:\/\/|www\.)/i;
const HAS_ADDRESS = /https?:\/\//i;
/** Outside quotes, a shell ends the command at the `&`. */
const IS_CUT_SHORT = /(^|\s)https?:\/\/[^\s"'\\]*&\S/i;

/** Only plain words are checked, since a shell may make anything of the rest. */
function unknownProgram(command: string): string[] {
  const [, program] = /^\s*([\p{L}\d./_+-]+)[\p{L}\d ./_+-]*$/u.exec(command) ?? [];
  return program && !isInstalled(program, Deno.env.toObject())
    ? [`no command ${quoted(program)} is installed here; choose the program from the list, if it is there`]
    : [];
}

function mistypedScheme(address: string): string[] {
  const scheme = /^\s*([a-z]+):/i.exec(address)?.[1]?.toLowerCase();
  const isSlip = scheme && !WEB_SCHEMES.includes(scheme) && /^h[hpst]+$|^tt?ps?$/.test(scheme);
  return isSlip ? [`it begins with ${quoted(`${scheme}:`)}; did you mean ${quoted("https:")}?`] : [];
}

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
    ...verb === "open" ? unknownProgram(command).map((text) => ({ field, text })) : [],
    ...verb === "url" ? mistypedScheme(fields["url"] ?? "").map((text) => ({ field, text })) : [],
    ...verb === "open" && HAS_ADDRESS.test(command) ? [{ field, text }] : [],
    ...steps.flatMap((step, index) => judgeStroke(`${path}.${index}`, step)),
  ];
}

/** Throws where it cannot work, and warns where it may not. */
export function judgeSlips(form: ActionForm): Remark[] {
  return GESTURES.flatMap((gesture) => form[gesture] ? judgeStroke(gesture, form[gesture]) : []);
}
