/** The one way to take the buttons away from the keymap for a while. */
import type { ActionCause } from "../events.ts";
import { type Action, GESTURES } from "../keymap/model.ts";

/** From the most that is let through to the least. */
const OTHERWISE = ["keymap", "pointer", "nothing"] as const;

/** A claim on the buttons of every remote. They are still decoded and reported as usual. */
export interface Grab {
  /** A mode that the remotes visit, so that its bindings lie on top. */
  readonly mode?: string | undefined;
  /** Gets the named actions, such as "up" and "back", after gestures and repeat. The program in front has no say in them. */
  readonly onAction?: ((name: string, cause: ActionCause) => void) | undefined;
  /** What is left for any other button: its binding, only pointing, clicking and scrolling, or nothing. */
  readonly otherwise: typeof OTHERWISE[number];
  /** Whether it gives way while the screen is locked, so that a PIN can be entered. */
  readonly atLock: "suspend" | "keep";
}

/** What a stack of grabs comes to. */
export type GrabInForce = Omit<Grab, "atLock">;

export const NO_GRAB: GrabInForce = { otherwise: "keymap" };

export function isStricter(grab: GrabInForce, other: GrabInForce): boolean {
  return OTHERWISE.indexOf(grab.otherwise) > OTHERWISE.indexOf(other.otherwise);
}

/** A press goes through the grabs from the last to the first, so each sees only what the later ones let through. */
export function grabInForce(stack: readonly Grab[], isLocked: boolean): GrabInForce {
  return stack.filter(({ atLock }) => !isLocked || atLock === "keep").reduce<GrabInForce>(
    (below, grab) => ({
      mode: grab.mode ?? below.mode,
      onAction: grab.onAction ?? (grab.otherwise === "keymap" ? below.onAction : undefined),
      otherwise: (isStricter(grab, below) ? grab : below).otherwise,
    }),
    NO_GRAB,
  );
}

/** An action without those of its gestures that stand for no named action. */
export function namedPartOf(action: Action | undefined): Action | undefined {
  if (action?.kind !== "gestures") return action?.name ? action : undefined;
  const [tap, hold, double] = GESTURES.map((gesture) => action[gesture]?.name ? action[gesture] : undefined);
  return (tap ?? hold ?? double) && { ...action, tap, hold, double };
}
