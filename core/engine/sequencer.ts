import type { Step } from "../keymap/model.ts";
import type { Clock, Timer } from "../time/clock.ts";

/** Steps without a pause between them would overflow the short event queue that the kernel keeps for each reader. */
const STEP_GAP = 5;
/** How long a click is down, and then up. libinput merges changes of a button that are less than 25 ms apart. */
export const CLICK_TIME = 30;
const MAX_WAITING = 64;

/** Carries out a step. For a click, it returns the function that lets the button go. */
type Perform = (step: Exclude<Step, { kind: "wait" }>) => (() => void) | void;

/** Plays one remote's sequences, one after the other. Stopping halfway leaves no key down. */
export class Sequencer {
  readonly #clock: Clock;
  readonly #timer: Timer;
  readonly #queue: { readonly steps: readonly Step[]; readonly perform: Perform; next: number }[] = [];
  #endClick: (() => void) | undefined;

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
    this.#letGo();
  }

  #step(): void {
    const playing = this.#queue[0];
    if (!playing) return;
    if (this.#endClick) {
      this.#letGo();
      const following = playing.steps[playing.next];
      return this.#pause(CLICK_TIME - (following?.kind === "wait" ? following.ms : 0));
    }
    const step = playing.steps[playing.next++];
    if (!step) {
      this.#queue.shift();
      return this.#step();
    }
    if (step.kind === "wait") return this.#pause(step.ms);
    this.#endClick = playing.perform(step) ?? undefined;
    if (this.#endClick) this.#pause(CLICK_TIME);
    else this.#pause(playing.steps[playing.next]?.kind === "wait" ? 0 : STEP_GAP);
  }

  #pause(ms: number): void {
    this.#timer.set(this.#clock.now + Math.max(0, ms));
  }

  #letGo(): void {
    this.#endClick?.();
    this.#endClick = undefined;
  }
}
