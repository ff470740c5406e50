import { BACKSPACE, type KeysEffect, type LettersEffect } from "../keymap/model.ts";

/** Types as on a telephone's keypad, for one remote. */
export class MultiTap {
  /** The letter that the next press may replace. */
  #last: {
    readonly effect: LettersEffect;
    readonly scancode: number;
    readonly index: number;
    readonly at: number;
  } | undefined;

  /** The keys for a press: the first letter, or Backspace and the next one. */
  next(effect: LettersEffect, scancode: number, now: number): readonly KeysEffect[] {
    const last = this.#last;
    const replaces = last?.effect === effect && now - last.at < effect.timeout && effect.letters.length > 1;
    const index = replaces ? (last.index + 1) % effect.letters.length : 0;
    this.#last = { effect, scancode, index, at: now };
    return [...replaces ? [BACKSPACE] : [], ...effect.letters[index] ?? []];
  }

  /** Any other button may have moved the cursor, and so makes the letter final. */
  pressed(scancode: number): void {
    if (scancode !== this.#last?.scancode) this.end();
  }

  end(): void {
    this.#last = undefined;
  }
}
