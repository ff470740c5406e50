import type { Clock, Timer } from "./clock.ts";

/** A decoder's view of the clock. Its timers can be ended all at once, and what they throw goes to `failed`. */
export class ScopedClock implements Clock {
  readonly #clock: Clock;
  readonly #failed: (error: unknown) => void;
  readonly #armed = new Set<Timer>();

  constructor(clock: Clock, failed: (error: unknown) => void) {
    this.#clock = clock;
    this.#failed = failed;
  }

  get now(): number {
    return this.#clock.now;
  }

  timer(ring: () => void): Timer {
    const timer = this.#clock.timer(() => {
      this.#armed.delete(timer);
      try {
        ring();
      } catch (error) {
        this.#failed(error);
      }
    });
    return {
      set: (at) => {
        this.#armed.add(timer);
        timer.set(at);
      },
      clear: () => {
        if (this.#armed.delete(timer)) timer.clear();
      },
    };
  }

  clearAll(): void {
    for (const timer of this.#armed) timer.clear();
  }
}
