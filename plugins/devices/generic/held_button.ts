import type { RemoteInput } from "../../../core/plugin.ts";
import type { Clock, Timer } from "../../../core/time/clock.ts";

/** No tap lasts longer. */
const TAP_MS = 200;
const TICK_MS = 100;
/** How much later than the last one the next frame of a held button may come. */
const JITTER_MS = 20;
/** A remote that is out of range may keep a key down for long. No finger does. */
const LONGEST_HOLD_MS = 30_000;

/**
 * Tells the engine for how long a button is surely down. That is until its key goes up, unless the remote repeats its
 * scan value. The kernel then makes the release up by a timer, well after the finger has left, so only those count.
 */
export class HeldButton {
  readonly scancode: number;
  readonly #remote: RemoteInput;
  readonly #clock: Clock;
  readonly #since: number;
  readonly #ticker: Timer;
  #lastFrame: number;

  constructor(remote: RemoteInput, clock: Clock, scancode: number) {
    this.scancode = scancode;
    this.#remote = remote;
    this.#clock = clock;
    this.#since = clock.now;
    this.#lastFrame = clock.now;
    this.#ticker = clock.timer(() => this.#tick());
    this.#ticker.set(clock.now + TAP_MS);
  }

  /** Its scan value came again. */
  heard(): void {
    const { now } = this.#clock;
    this.#ticker.clear();
    if (now - this.#since >= TAP_MS) {
      this.#remote.hold(this.scancode, Math.min(now - this.#lastFrame, TAP_MS) + JITTER_MS);
    }
    this.#lastFrame = now;
  }

  release(): void {
    this.#ticker.clear();
    this.#remote.release(this.scancode);
  }

  #tick(): void {
    const { now } = this.#clock;
    this.#remote.hold(this.scancode, TICK_MS);
    if (now - this.#since < LONGEST_HOLD_MS) this.#ticker.set(now + TICK_MS);
  }
}
