import type { Bus } from "../bus/bus.ts";
import type { KeyEvent } from "../events.ts";
import type { KeysEffect } from "../keymap/model.ts";
import type { Chord } from "../keys/keyboard_layout.ts";
import { keyName, MAX_KEYCODE } from "../keys/keycodes.ts";
import type { Clock } from "../time/clock.ts";

/** What a key event tells of its cause. */
export type Origin = Pick<KeyEvent, "channel" | "scancode" | "typed">;

/** How keys relate to a character, if they were found by one. */
type Spelling = Omit<KeysEffect, "kind" | "codes">;

/** An output that goes by characters needs no switch of the layout. */
const SWITCH: Spelling = { char: "" };

/**
 * The keys of one output device. It counts the holders of each key, so a key goes down for the first and up for the
 * last. Every `down` must be matched by one `up` with the same codes.
 */
export class Keyboard {
  readonly #bus: Bus;
  readonly #clock: Clock;
  readonly #holders = new Uint16Array(MAX_KEYCODE + 1);
  /** A key counts as typed or not from when it goes down, so that whoever saw that also sees it go up. */
  readonly #typed: (true | undefined)[] = new Array(MAX_KEYCODE + 1).fill(undefined);
  readonly #capsLockKey: () => Chord | undefined;
  /** The keys for which the layout is switched or Caps Lock is off at present, and the chord that turns it on again. */
  #away: { readonly spelling: Spelling; readonly capsLockKey: Chord | undefined } | undefined;

  /** While Caps Lock is on, `capsLockKey` gives the chord that turns it off and on. */
  constructor(bus: Bus, clock: Clock, capsLockKey: () => Chord | undefined = () => undefined) {
    this.#capsLockKey = capsLockKey;
    this.#bus = bus;
    this.#clock = clock;
  }

  down(codes: readonly number[], origin: Origin, repeat?: number, spelling?: Spelling): void {
    if (spelling?.detour) this.#goRound(spelling, origin);
    for (let index = 0; index < codes.length; index++) {
      const code = codes[index]!;
      if (this.#holders[code]!++ === 0) this.#emit(code, 1, origin, repeat, charAt(codes, index, spelling));
    }
  }

  up(codes: readonly number[], origin: Origin, spelling?: Spelling): void {
    for (let index = codes.length - 1; index >= 0; index--) {
      const code = codes[index]!;
      if (--this.#holders[code]! === 0) {
        this.#emit(code, 0, origin, undefined, charAt(codes, index, spelling));
      }
    }
    if (this.#away?.spelling === spelling) this.#comeBack(origin);
  }

  /** Value 2 for the last key of a chord that is down. */
  repeat(codes: readonly number[], origin: Origin, repeat?: number, spelling?: Spelling): void {
    this.#emit(codes[codes.length - 1]!, 2, origin, repeat, spelling?.char);
  }

  tap(codes: readonly number[], origin: Origin, repeat?: number, spelling?: Spelling): void {
    const heldByAnother = this.#holders[codes[codes.length - 1]!]! > 0;
    this.down(codes, origin, repeat, spelling);
    // The key must stay down for its holder, and yet the tap must not vanish.
    if (heldByAnother) this.repeat(codes, origin, repeat);
    this.up(codes, origin, spelling);
  }

  /** Each detour starts from the user's own state, so one that a held key has taken ends first. */
  #goRound(spelling: Spelling, origin: Origin): void {
    this.#comeBack(origin);
    const capsLockKey = spelling.withoutCapsLock ? this.#capsLockKey() : undefined;
    if (capsLockKey) this.tap(capsLockKey, origin);
    for (const chord of spelling.detour!.there) this.tap(chord, origin, undefined, SWITCH);
    this.#away = { spelling, capsLockKey };
  }

  #comeBack(origin: Origin): void {
    if (!this.#away) return;
    const { spelling, capsLockKey } = this.#away;
    this.#away = undefined;
    for (const chord of spelling.detour!.back) this.tap(chord, origin, undefined, SWITCH);
    if (capsLockKey) this.tap(capsLockKey, origin);
  }

  #emit(
    code: number,
    value: 0 | 1 | 2,
    origin: Origin,
    repeat: number | undefined,
    char: string | undefined,
  ): void {
    const { channel } = origin;
    const scancode = value === 1 ? origin.scancode : undefined;
    if (value === 1) this.#typed[code] = origin.typed;
    this.#bus.emit({
      t: this.#clock.now,
      type: "key",
      key: keyName(code),
      code,
      value,
      channel,
      scancode,
      repeat,
      char,
      typed: this.#typed[code],
    });
  }
}

function charAt(codes: readonly number[], index: number, spelling: Spelling | undefined): string | undefined {
  if (spelling?.char === undefined || index < (spelling.modifiers ?? 0)) return undefined;
  return index === codes.length - 1 ? spelling.char : "";
}
