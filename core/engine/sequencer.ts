import type { Clock, Timer } from "../clock.ts";
import type { Step } from "../keymap/model.ts";

/** Steps without a pause between them would overflow the short event queue that the kernel keeps for each reader. */
const STEP_GAP = 5;
const MAX_WAITING = 64;

type Perform = (step: Exclude<Step, { kind: "wait" }>) => void;

/** Plays one remote's sequences, one after the other. A step only taps, so stopping halfway leaves no key down. */
export class Sequencer {
  readonly #clock: Clock;
  readonly #timer: Timer;
  readonly #queue: { readonly steps: readonly Step[]; readonly perform: Perform; next: number }[] = [];

  constructor(clock: Clock) {
    this.#clock = clock;
    this.#timer = clock.timer(() => this.#step());
  }

  get busy(): boolean {
    return this.#queue.length > 0;
  }

  /** Returns false if too many are waiting already. */
  play(steps: readonly Step[], perform: Perform): boolean {
    if (this.#queue.length >= MAX_WAITING) return false;
    if (this.#queue.push({ steps, perform, next: 0 }) === 1) this.#step();
    return true;
  }

  stop(): void {
    this.#queue.length = 0;
    this.#timer.clear();
  }

  #step(): void {
    const playing = this.#queue[0];
    if (!playing) return;
    const step = playing.steps[playing.next++];
    if (!step) {
      this.#queue.shift();
      return this.#step();
    }
    if (step.kind !== "wait") playing.perform(step);
    const gap = playing.steps[playing.next]?.kind === "wait" ? 0 : STEP_GAP;
    this.#timer.set(this.#clock.now + (step.kind === "wait" ? step.ms : gap));
  }
}
