import type { Clock, Timer } from "../time/clock.ts";
import type { Keyboard, Origin } from "./keyboard.ts";

interface Latch {
  readonly codes: readonly number[];
  readonly origin: Origin;
  readonly timeout: number;
  readonly timer: Timer;
}

/** The keys that one remote keeps down without a finger. Each goes up by itself once the remote lies unused. */
export class Latches {
  readonly #keyboard: Keyboard;
  readonly #clock: Clock;
  /** By the last key of the chord. */
  readonly #latched = new Map<number, Latch>();

  constructor(keyboard: Keyboard, clock: Clock) {
    this.#keyboard = keyboard;
    this.#clock = clock;
  }

  toggle(codes: readonly number[], timeout: number, origin: Origin): void {
    const key = codes.at(-1)!;
    if (this.release(key)) return;
    this.#keyboard.down(codes, origin);
    this.#latched.set(key, { codes, origin, timeout, timer: this.#clock.timer(() => this.release(key)) });
    this.touch();
  }

  /** Returns whether the key was latched. */
  release(key: number): boolean {
    const latch = this.#latched.get(key);
    if (!latch) return false;
    this.#latched.delete(key);
    latch.timer.clear();
    this.#keyboard.up(latch.codes, latch.origin);
    return true;
  }

  releaseAll(): void {
    for (const key of this.#latched.keys()) this.release(key);
  }

  touch(): void {
    if (this.#latched.size === 0) return;
    for (const { timer, timeout } of this.#latched.values()) timer.set(this.#clock.now + timeout);
  }
}
