import type { Timing } from "../keymap/model.ts";
import type { Clock, Timer } from "../time/clock.ts";

/** How much of its length an accelerating interval keeps at each repeat. */
const SPEED_UP = 0.85;

/**
 * Fires while a button is held, and only while a recent report shows that it is. A repeat that falls due
 * without one waits for the next report, and the ones after it follow from there, never in a burst.
 */
export class Repeater {
  readonly #clock: Clock;
  readonly #timer: Timer;
  readonly #fire: (count: number) => void;
  readonly #fastest: number | undefined;
  #interval: number | "hardware";
  #due: number;
  #heldUntil = -Infinity;
  #count = 0;

  constructor(clock: Clock, { delay, interval, fastest }: Timing, fire: (count: number) => void) {
    this.#clock = clock;
    this.#timer = clock.timer(() => this.#repeat());
    this.#fire = fire;
    this.#interval = interval;
    this.#fastest = fastest;
    this.#due = clock.now + delay;
  }

  /** The button is down, and may be taken to stay so until the given time. */
  stillHeld(until: number): void {
    this.#heldUntil = until;
    if (this.#due <= this.#clock.now) this.#repeat();
    else this.#arm();
  }

  stop(): void {
    this.#timer.clear();
  }

  #repeat(): void {
    this.#fire(++this.#count);
    if (this.#interval === "hardware") return;
    this.#due = this.#clock.now + this.#interval;
    if (this.#fastest) this.#interval = Math.max(this.#fastest, Math.floor(this.#interval * SPEED_UP));
    this.#arm();
  }

  #arm(): void {
    if (this.#interval !== "hardware" && this.#due <= this.#heldUntil) this.#timer.set(this.#due);
  }
}
