import type { ButtonEvent } from "../events.ts";
import type { Gestures } from "../keymap/model.ts";
import type { Clock, Timer } from "../time/clock.ts";
import type { Performer, Press } from "./performer.ts";
import { Repeater } from "./repeater.ts";

/** Tells tap, hold and double tap apart for one remote. */
export class GestureReader {
  readonly #clock: Clock;
  readonly #performer: Performer;
  readonly #timer: Timer;
  /** A tap that may yet turn out to be the first half of a double. */
  #waiting: { readonly gestures: Gestures; readonly cause: ButtonEvent } | undefined;

  constructor(clock: Clock, performer: Performer) {
    this.#clock = clock;
    this.#performer = performer;
    this.#timer = clock.timer(() => this.flush());
  }

  /**
   * Call at every press, before looking it up. Returns the action for a second tap. Any other button settles a
   * waiting tap first, so that actions keep the order of their presses.
   */
  secondTap(scancode: number): Gestures["double"] {
    if (!this.#waiting) return undefined;
    const double = this.#waiting.cause.scancode === scancode ? this.#waiting.gestures.double : undefined;
    if (double) this.#waiting = undefined;
    this.flush();
    return double;
  }

  begin(gestures: Gestures, cause: ButtonEvent): Press {
    const { hold } = gestures;
    let held: Press | undefined;
    // A hold needs the same evidence as a repeat does: it is a repeat that comes once.
    const detector = hold &&
      new Repeater(this.#clock, { delay: gestures.holdTime, interval: Infinity }, () => {
        held = this.#performer.begin(hold, cause);
      });
    return {
      stillHeld: (until) => held ? held.stillHeld(until) : detector?.stillHeld(until),
      release: (cancelled) => {
        detector?.stop();
        if (held) held.release(cancelled);
        else if (!cancelled) this.#tapped(gestures, cause);
      },
    };
  }

  /** Performs the waiting tap, if there is one. */
  flush(): void {
    const waiting = this.#waiting;
    this.forget();
    if (waiting?.gestures.tap) this.#performer.tap(waiting.gestures.tap, waiting.cause);
  }

  /** Drops the waiting tap. */
  forget(): void {
    this.#waiting = undefined;
    this.#timer.clear();
  }

  #tapped(gestures: Gestures, cause: ButtonEvent): void {
    this.flush();
    this.#waiting = { gestures, cause };
    if (gestures.double) this.#timer.set(this.#clock.now + gestures.doubleTime);
    else this.flush();
  }
}
