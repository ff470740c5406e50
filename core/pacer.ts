import type { Timeline } from "./clock.ts";

/**
 * Keeps a timeline in step with the monotonic clock, which the date and time do not affect.
 * It holds at most one real timer, and none while nothing is due.
 */
export class Pacer {
  readonly #timeline: Timeline;
  readonly #origin: number;
  #timeout: ReturnType<typeof setTimeout> | undefined;
  #wakeAt = Infinity;
  #planning = false;

  constructor(timeline: Timeline) {
    this.#timeline = timeline;
    this.#origin = performance.now() - timeline.now;
    timeline.onChange = () => this.#planSoon();
  }

  /** Whole milliseconds, as in a capture, so that a replay decides as the live run did. */
  get now(): number {
    return Math.floor(performance.now() - this.#origin);
  }

  /** Call before feeding in anything from the outside world. */
  catchUp(): void {
    this.#timeline.advanceTo(this.now);
  }

  stop(): void {
    this.#timeline.onChange = undefined;
    clearTimeout(this.#timeout);
  }

  /** Real timers are costly, so they wait until the events in hand have gone out. */
  #planSoon(): void {
    if (this.#planning) return;
    this.#planning = true;
    queueMicrotask(() => {
      this.#planning = false;
      const next = this.#timeline.next;
      if (next === this.#wakeAt || !this.#timeline.onChange) return;
      clearTimeout(this.#timeout);
      this.#wakeAt = next;
      if (next < Infinity) this.#timeout = setTimeout(() => this.#wake(), Math.max(1, next - this.now));
    });
  }

  #wake(): void {
    this.#wakeAt = Infinity;
    this.#planSoon();
    this.catchUp();
  }
}

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** Waits for `work`, but for no longer than `ms`. Returns undefined if the time ran out. */
export async function within<T>(ms: number, work: Promise<T> | undefined): Promise<T | undefined> {
  const { promise, resolve } = Promise.withResolvers<undefined>();
  const timeout = setTimeout(() => resolve(undefined), ms);
  try {
    return await Promise.race([work, promise]);
  } finally {
    clearTimeout(timeout);
  }
}
