/** Says what an action does, for someone who has not read the manual. */
import { capitalised, printable } from "../../messages/words.ts";
import { type Action, type Pad, repeatOf, type Stroke, usualRepeat } from "../model.ts";

const PAD_WORDS: Readonly<Record<Pad["as"], string>> = {
  glide: "Moves the pointer",
  pointer: "Moves the pointer in steps",
  arrows: "Arrow keys",
  scroll: "Scrolls",
  joystick: "Joystick",
  off: "Nothing",
};

export const NOT_HERE = " (not here)";

/** A named action in a program that does not say how it is done. */
function hasNoWay({ name, effect }: Stroke): boolean {
  return name !== undefined && effect.kind === "none";
}

function eachGesture(action: Action, words: (stroke: Stroke) => string): string {
  if (action.kind === "stroke") return printable(words(action));
  const { tap, hold, double } = action;
  const parts = [tap && words(tap), hold && `hold: ${words(hold)}`, double && `twice: ${words(double)}`];
  return printable(capitalised(parts.filter(Boolean).join("; ")));
}

export function strokeWords(stroke: Stroke): string {
  const { verb, args, label, name } = stroke;
  return hasNoWay(stroke) ? (label ?? name) + NOT_HERE : label ?? verb.words(args);
}

function strokeDetail(stroke: Stroke): string {
  if (hasNoWay(stroke)) return "Nothing, as there is no way to do it here";
  const { verb, args, effect } = stroke;
  const { hold, timing } = repeatOf(stroke);
  if (timing && effect.kind !== "none") return `${verb.words(args)}, repeats`;
  return hold && !usualRepeat(effect).hold ? `${verb.words(args)}, while held` : verb.words(args);
}

/** What it is for, such as "Subtitles on or off". */
export function actionWords(action: Action | undefined): string {
  if (!action) return "Nothing";
  return action.kind === "gestures" && action.label
    ? printable(action.label)
    : eachGesture(action, strokeWords);
}

/** How that is done, such as "Key V". Empty if its words say as much. */
export function actionDetail(action: Action | undefined): string {
  const detail = action ? eachGesture(action, strokeDetail) : "";
  return detail === actionWords(action) ? "" : detail;
}

export function padWords(pad: Pad): string {
  return PAD_WORDS[pad.as];
}
