/** How the circumstances of a press change the action that its button is bound to. */
import { type Action, DEFAULT_HOLD_TIME, ONCE, usualRepeat } from "../keymap/model.ts";
import type { Bound } from "../keymap/table.ts";

export interface Circumstances {
  /** The release may come long after the finger has left. */
  readonly releasesLate: boolean | undefined;
  /** A grab has put the remote into its present mode, and will end that mode itself. */
  readonly isModeGrabbed: boolean;
}

/**
 * A preset holds a key so that the program can tell a long press, and the program then acts when it goes up. Where the
 * release comes late, every tap would be one. So the key goes down only once the button is known to be held.
 */
function heldOnEvidence(action: Action): Action {
  if (action.kind !== "stroke" || !action.repeat?.hold || usualRepeat(action.effect).hold) return action;
  const tap = { ...action, repeat: ONCE };
  return {
    kind: "gestures",
    tap,
    hold: action,
    double: undefined,
    holdTime: DEFAULT_HOLD_TIME,
    doubleTime: 0,
  };
}

/** A preset's "Enter, and end typing" is a guess. That Enter may only have picked a letter on the screen. */
function withoutModeSteps(action: Action): Action {
  if (action.kind !== "stroke" || action.effect.kind !== "sequence") return action;
  const steps = action.effect.steps.filter(({ kind }) => kind !== "mode");
  return { ...action, effect: { kind: "sequence", steps } };
}

export function adapted(bound: Bound, { releasesLate, isModeGrabbed }: Circumstances): Action {
  const { by } = bound;
  const keepsTyping = isModeGrabbed && by === "preset";
  const action = keepsTyping ? withoutModeSteps(bound.action) : bound.action;
  const isMeaning = by === "preset" || (action.kind === "stroke" && action.name !== undefined);
  return releasesLate && isMeaning ? heldOnEvidence(action) : action;
}
