import { knownKeycode } from "../../../core/keys/keycodes.ts";
import { modifierBits } from "../../../core/keys/scancodes.ts";
import type { Clock, Timer } from "../../../core/time/clock.ts";

/** A remote sends the key of a chord within this time of its modifiers. Nobody notices a modifier that is so late. */
const CHORD_MS = 75;

const ALT_GR = knownKeycode("KEY_RIGHTALT");
const SHIFT = modifierBits([knownKeycode("KEY_LEFTSHIFT")]);

/** `withheld` may yet turn out to be a part of a button's chord, and `spent` was one. */
type State = "withheld" | "spent" | "typed";

/** The modifiers that are down on one remote. One that is a part of a button's chord never reaches a program. */
export class Modifiers {
  readonly #clock: Clock;
  readonly #type: (code: number, value: number) => void;
  readonly #timer: Timer;
  readonly #down = new Map<number, State>();
  #lastDown = -Infinity;

  constructor(clock: Clock, type: (code: number, value: number) => void) {
    this.#clock = clock;
    this.#type = type;
    this.#timer = clock.timer(() => this.#handOn(["withheld"]));
  }

  get codes(): number[] {
    return [...this.#down.keys()];
  }

  get bits(): number {
    return this.#down.size === 0 ? 0 : modifierBits(this.#down.keys());
  }

  /** Whether no program has seen any of them. */
  get areUnseen(): boolean {
    return !this.#down.values().some((state) => state === "typed");
  }

  /** Whether they are only left over from a button's chord. */
  get areSpent(): boolean {
    return this.#down.size === 0 || this.#down.values().every((state) => state === "spent");
  }

  /** What they make of a key. Shift and AltGr make characters. */
  get effect(): "plain" | "shifted" | "shortcut" {
    if (this.bits === 0) return "plain";
    return this.bits === SHIFT || this.#down.has(ALT_GR) ? "shifted" : "shortcut";
  }

  /** For how long the last one has been down. */
  get age(): number {
    return this.#clock.now - this.#lastDown;
  }

  has(code: number): boolean {
    return this.#down.has(code);
  }

  /** `startsChord` says whether such a set of modifiers may be the start of a button's chord. */
  press(code: number, startsChord: (bits: number) => boolean): void {
    if (this.#down.has(code)) return;
    this.#down.set(code, "withheld");
    this.#lastDown = this.#clock.now;
    if (this.areUnseen && startsChord(this.bits)) this.#timer.set(this.#clock.now + CHORD_MS);
    else this.handOn();
  }

  repeat(code: number): void {
    if (this.#down.get(code) === "typed") this.#type(code, 2);
  }

  release(code: number): void {
    if (this.#down.get(code) === "withheld") this.#handOn(["withheld"]);
    if (this.#down.get(code) === "typed") this.#type(code, 0);
    this.#down.delete(code);
  }

  /** They were a part of a button. */
  spend(): void {
    if (this.#down.size === 0) return;
    for (const [code, state] of this.#down) if (state === "withheld") this.#down.set(code, "spent");
    this.#timer.clear();
  }

  /** They go with a key that is typed. */
  handOn(): void {
    this.#handOn(["withheld", "spent"]);
  }

  /** Forgets them, and leaves it to the caller to release those that were typed. */
  reset(): void {
    this.#down.clear();
    this.#timer.clear();
  }

  #handOn(states: readonly State[]): void {
    for (const [code, state] of this.#down) {
      if (!states.includes(state)) continue;
      this.#down.set(code, "typed");
      this.#type(code, 1);
    }
    this.#timer.clear();
  }
}
