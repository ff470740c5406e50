import type { RemoteInput } from "../../../core/plugin.ts";
import type { Clock, Timer } from "../../../core/time/clock.ts";
import { MODE_BUTTON, MOUSE_BUTTONS, REMOTE_WONDER_2 } from "./layout.ts";

const RELEASE = 0;
const PRESS = 1;
export const STILL_HELD = 2;

const HELD_INTERVAL = 100;
/** A button that falls silent has lost its release. This allows for three lost "still held" reports. */
const LOST_RELEASE = 450;
/** During a drag, the pad's reports keep a mouse button down, and the thumb may rest a while. */
const DRAG_PAUSE = 2000;
/** A "still held" this soon after we gave a button up is the same press, and must not double it. */
const SAME_PRESS = 2000;

/** The remote on one channel. */
export class Handset {
  readonly #remote: RemoteInput;
  readonly #clock: Clock;
  readonly #down = new Map<number, { readonly timer: Timer; deadline: number }>();
  #mode: string | undefined;
  #givenUp: { readonly code: number; at: number } | undefined;
  /** The first report ever was a mode button, which the pad also sends. Only what follows can tell which it was. */
  #undecided = false;

  constructor(remote: RemoteInput, clock: Clock) {
    this.#remote = remote;
    this.#clock = clock;
  }

  pad(mode: string, dx: number, dy: number): void {
    this.#enter(mode);
    this.#undecided = false;
    this.#remote.move(this.#remote.layout(REMOTE_WONDER_2), dx, dy);
    for (const code of MOUSE_BUTTONS) this.#expectWithin(code, DRAG_PAUSE);
  }

  button(mode: string, state: number, code: number): void {
    const isFirst = this.#mode === undefined;
    const changed = this.#enter(mode);
    if (code !== MODE_BUTTON) {
      this.#undecided = false;
    } else if (isFirst) {
      this.#undecided = state !== RELEASE;
      return;
    } else if (changed || (this.#undecided && state === RELEASE)) {
      this.#undecided = false;
      this.#press(code);
      if (state !== RELEASE) return;
    } else if (state === PRESS || !this.#down.has(code)) {
      // The pad sends the button of the current mode, so that one counts only when it changes the mode.
      return;
    }

    if (state === PRESS) this.#press(code);
    else if (state === STILL_HELD) this.#stillHeld(code);
    else this.#release(code);
  }

  /** Every report tells the mode, so a lost mode button cannot make the pad look like one later. */
  #enter(mode: string): boolean {
    if (mode === this.#mode) return false;
    this.#mode = mode;
    this.#remote.mode(mode);
    return true;
  }

  #press(code: number): void {
    this.#release(code);
    this.#remote.press(this.#remote.layout(REMOTE_WONDER_2), code);
    const timer = this.#clock.timer(() => {
      this.#release(code);
      this.#givenUp = { code, at: this.#clock.now };
    });
    this.#down.set(code, { timer, deadline: 0 });
    this.#expectWithin(code, LOST_RELEASE);
  }

  #stillHeld(code: number): void {
    const { now } = this.#clock;
    if (this.#down.has(code)) {
      this.#remote.hold(code, HELD_INTERVAL);
      this.#expectWithin(code, LOST_RELEASE);
    } else if (this.#givenUp?.code === code && now - this.#givenUp.at < SAME_PRESS) {
      this.#givenUp.at = now;
    } else {
      // The press itself was lost.
      this.#press(code);
    }
  }

  #release(code: number): void {
    this.#givenUp = undefined;
    const down = this.#down.get(code);
    if (!down) return;
    this.#remote.release(code);
    this.#down.delete(code);
    down.timer.clear();
  }

  #expectWithin(code: number, ms: number): void {
    const down = this.#down.get(code);
    if (!down) return;
    down.deadline = Math.max(down.deadline, this.#clock.now + ms);
    down.timer.set(down.deadline);
  }
}
