/** How the circumstances of a press change the action that its button is bound to. */
import {
  type Action,
  DEFAULT_HOLD_TIME,
  GESTURES,
  ONCE,
  stepsOf,
  type Stroke,
  usualRepeat,
} from "../keymap/model.ts";
import type { Bound } from "../keymap/table.ts";

export interface Circumstances {
  /** The release may come long after the finger has left. */
  readonly releasesLate: boolean | undefined;
  /** A grab has put the remote into its present mode, and will end that mode itself. */
  readonly isModeGrabbed: boolean;
}

/**
 * A named action holds a key so that the program can tell a long press, and the program acts when it goes up. Where the
 * release comes late, every tap would be one. So the key goes down only once the button is known to be held.
 */
function withDelayedHold(action: Stroke): Action {
  if (!action.repeat?.hold || usualRepeat(action.effect).hold) return action;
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

/** Leaves out the changes of mode that are marked `unless_prompted`. */
function whilePrompted(stroke: Stroke): Stroke {
  const steps = stepsOf(stroke.effect);
  const kept = steps.filter((step) => step.kind !== "mode" || !step.unlessPrompted);
  return kept.length === steps.length ? stroke : { ...stroke, effect: { kind: "sequence", steps: kept } };
}

function withEachStroke(action: Action, change: (stroke: Stroke) => Stroke): Action {
  if (action.kind === "stroke") return change(action);
  const [tap, hold, double] = GESTURES.map((gesture) => action[gesture] && change(action[gesture]));
  return { ...action, tap, hold, double };
}

export function adapted(bound: Bound, { releasesLate, isModeGrabbed }: Circumstances): Action {
  const action = isModeGrabbed ? withEachStroke(bound.action, whilePrompted) : bound.action;
  const isNamed = action.kind === "stroke" && action.name !== undefined;
  return releasesLate && isNamed ? withDelayedHold(action) : action;
}
