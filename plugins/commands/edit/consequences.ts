/** What a change to one button comes to, found by looking at the button in every program and mode before and after. */
import { type Action, doesNothing, GESTURES, repeatOf, type Stroke } from "../../../core/keymap/model.ts";
import { PAD, type Selection } from "../../../core/keymap/selection.ts";
import { actionDetail, actionWords, strokeWords } from "../../../core/keymap/write/words.ts";
import { capitalised } from "../../../core/messages/words.ts";
import { buttonsOf, drawButton } from "../../lib/picture/drawing.ts";
import type { Gesture, Where } from "./messages.ts";
import { scopesOf } from "./scopes.ts";
import { listed, placeOf, quoted } from "./wording.ts";

const GESTURE_PHRASES: Readonly<Record<Gesture, string>> = {
  tap: "",
  hold: "the hold ",
  double: "the double press ",
};

/** The button in one situation. */
interface Case {
  /** Such as "Kodi". */
  readonly place: string;
  readonly before: Action | undefined;
  readonly after: Action | undefined;
}

export function gestureIn(action: Action | undefined, gesture: Gesture): Stroke | undefined {
  return action?.kind === "gestures" ? action[gesture] : gesture === "tap" ? action : undefined;
}

/** A button that repeats or stays down has a hold already. */
function repeating(action: Action | undefined): Stroke | undefined {
  return action?.kind === "stroke" && (repeatOf(action).hold || repeatOf(action).timing) ? action : undefined;
}

function isSame(some: Action | undefined, other: Action | undefined): boolean {
  return actionWords(some) === actionWords(other) && actionDetail(some) === actionDetail(other);
}

/** Such as `“Back” and the hold “Exit”`. Empty if nothing is lost. */
function lost({ before, after }: Case): string {
  return listed(GESTURES.flatMap((gesture) => {
    const present = gestureIn(after, gesture);
    const old = gestureIn(before, gesture) ?? (gesture === "hold" && present ? repeating(before) : undefined);
    const isLost = old && !doesNothing(old) && strokeWords(old) !== (present && strokeWords(present));
    return isLost ? GESTURE_PHRASES[gesture] + quoted(strokeWords(old)) : [];
  }));
}

/** A named action that has come to the button, and for which there is no way here. */
function idle({ before, after }: Case): string {
  return listed(GESTURES.flatMap((gesture) => {
    const stroke = gestureIn(after, gesture);
    const isNew = stroke?.name !== undefined && stroke.name !== gestureIn(before, gesture)?.name;
    return isNew && doesNothing(stroke) ? quoted(stroke.label ?? stroke.name!) : [];
  }));
}

/** One sentence for each answer that `tell` gives, with the places that have it. */
function sentences(
  cases: readonly Case[],
  tell: (found: Case) => string,
  say: (what: string, places: string) => string,
): string[] {
  return [...Map.groupBy(cases, tell)].filter(([what]) => what !== "")
    .map(([what, same]) => say(what, listed(same.map(({ place }) => place))));
}

/** The named actions that the remote had, and that no button has any more. */
function orphans(before: Selection, after: Selection, button: string): string[] {
  const strokesOn = (selection: Selection, name: string): Stroke[] =>
    GESTURES.flatMap((gesture) => gestureIn(selection.bindingOf(name)?.action, gesture) ?? []);
  const left = new Set(
    [...buttonsOf(after)].flatMap((name) => strokesOn(after, name)).map(({ name }) => name),
  );
  return strokesOn(before, button).filter((stroke) =>
    stroke.name && !doesNothing(stroke) && !left.has(stroke.name)
  )
    .map((stroke) => quoted(strokeWords(stroke)));
}

/** `before` and `after` are the situation that `where` names. */
export function consequencesOf(before: Selection, after: Selection, where: Where): string[] {
  const button = where.button!;
  if (button === PAD) {
    const [was, is] = [before, after].map((selection) => drawButton(selection, PAD).does);
    return was === is ? [] : [`It replaces ${quoted(was!)}.`];
  }
  const caseOf = (place: string, situation: Where): Case => {
    const [was, is] = [before, after].map((selection) => selection.with(situation).bindingOf(button)?.action);
    return { place, before: was, after: is };
  };
  const isEverywhere = where.app === undefined && where.mode === undefined;
  const scopes = scopesOf(before).filter(({ app, mode }) =>
    (app !== undefined && app !== where.app) || (mode !== undefined && isEverywhere)
  );
  const here = caseOf(isEverywhere ? "other programs" : placeOf(where), {});
  const others = scopes.map((scope) =>
    caseOf(placeOf(scope), scope.app === undefined ? { mode: scope.mode } : { app: scope.app })
  );
  // A mode that has no line for the button only follows the program in front.
  const told = others.filter((other, index) =>
    scopes[index]!.mode === undefined || !isSame(other.before, here.before) ||
    !isSame(other.after, here.after)
  );
  const changed = [...told.filter(({ before, after }) => !isSame(before, after)), here];
  const kept = where.app !== undefined || isSame(here.before, here.after)
    ? []
    : told.filter(({ before, after }) => isSame(before, after) && !isSame(after, here.after));
  const isUniform = new Set(changed.map(lost)).size === 1 && kept.length === 0 && where.app === undefined;
  const gone = orphans(before, after, button);
  return [
    ...sentences(changed, lost, (what, places) => `It replaces ${what}${isUniform ? "" : ` in ${places}`}.`),
    ...gone.length > 0 ? [`No other button does ${listed(gone)}.`] : [],
    ...sentences(changed, idle, (what, places) => `${what} does nothing in ${places}.`),
    ...sentences(
      kept,
      ({ after }) => quoted(actionWords(after)),
      (what, places) => `In ${places} it stays ${what}.`,
    ),
  ].map(capitalised);
}
