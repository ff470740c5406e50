import { isMouseButton, isPowerKey, knownKeycode } from "../../../core/keys/keycodes.ts";
import { keyScancode } from "../../../core/keys/scancodes.ts";
import { MODIFIERS } from "../../../core/keys/spelling.ts";
import type { Clock } from "../../../core/time/clock.ts";
import { EV_KEY, EV_MSC, type KernelEvent } from "../../lib/evdev/input_events.ts";
import type { Claims } from "./claims.ts";
import { TYPING } from "./keyboard.ts";
import { Modifiers } from "./modifiers.ts";
import { Typist } from "./typist.ts";

/** A device has some hundred scan values at most. A capture may have any number. */
const MAX_SCANS = 1024;
/** No hand presses a modifier and a key this close together. */
const MACHINE_MS = 20;

const KEY_UNKNOWN = knownKeycode("KEY_UNKNOWN");

/** A key, with the scan value that came before it. */
export interface KeyChange {
  readonly code: number;
  readonly value: number;
  readonly scan: number | undefined;
}

/** Where the classifier puts what it finds. */
export interface Sink {
  typed(code: number, value: number): void;
  /** `modifiers` are those of the button's chord. */
  pressed(key: KeyChange, scancode: number, modifiers: readonly number[], part: number): void;
  /** A button's key repeats or goes up. */
  changed(key: KeyChange): void;
  /** A scan value came alone. `code` is the key that it came with before. */
  scanned(scan: number, code: number | undefined): void;
}

/** The keys and the lone scan values of a frame. A modifier must be down before the rest of its chord. */
function changesIn(frame: readonly KernelEvent[]): (KeyChange | number)[] {
  const changes: (KeyChange | number)[] = [];
  let scan: number | undefined;
  for (const { type, code, value } of frame) {
    if (type === EV_MSC) {
      if (scan !== undefined) changes.push(scan);
      scan = value >>> 0;
    } else if (type === EV_KEY) {
      if (value === 1 && MODIFIERS.has(code)) changes.unshift({ code, value, scan });
      else changes.push({ code, value, scan });
      scan = undefined;
    }
  }
  if (scan !== undefined) changes.push(scan);
  return changes;
}

/** Tells what is typed on one remote from the presses of its buttons. */
export class KeyClassifier {
  readonly #sink: Sink;
  readonly #modifiers: Modifiers;
  readonly #typist: Typist;
  /** Whether each key that is down was typed. It stays so until its release. */
  readonly #isTyped = new Map<number, boolean>();
  readonly #scans = new Map<number, { readonly code: number; readonly isTyped: boolean }>();

  constructor(clock: Clock, sink: Sink) {
    this.#sink = sink;
    this.#modifiers = new Modifiers(clock, (code, value) => sink.typed(code, value));
    this.#typist = new Typist(clock);
  }

  classify(frame: readonly KernelEvent[], part: number, claims: Claims): void {
    for (const change of changesIn(frame)) {
      if (typeof change === "number") {
        const known = this.#scans.get(change);
        if (!known?.isTyped) this.#sink.scanned(change, known?.code);
        continue;
      }
      const isTyped = change.value === 1 ? this.#press(change, part, claims) : this.#change(change);
      if (this.#scans.size >= MAX_SCANS) this.#scans.clear();
      if (change.scan !== undefined) this.#scans.set(change.scan, { code: change.code, isTyped });
    }
  }

  /** A wheel has turned, which no button's chord does. */
  scrolled(): void {
    if (!this.#modifiers.areSpent) this.#modifiers.handOn();
  }

  /** No key is down any more. */
  reset(): void {
    this.#isTyped.clear();
    this.#modifiers.reset();
  }

  /** Both return whether the key is typed. */
  #press(key: KeyChange, part: number, claims: Claims): boolean {
    const { code, scan } = key;
    const modifiers = this.#modifiers;
    const alone = code === KEY_UNKNOWN && scan !== undefined ? scan : claims.scancodeOf(code, scan);
    if (MODIFIERS.has(code) && !claims.has(alone)) {
      modifiers.press(code, (bits) => claims.learnsChords || claims.startsChord(bits));
      return true;
    }
    const chord = this.#chordOf(code, part, claims);
    const isTyped = this.#isTyped.get(code) ??
      (chord === undefined && this.#isTyping(code, alone, part, claims));
    this.#isTyped.set(code, isTyped);
    if (isTyped) {
      modifiers.handOn();
      this.#typist.typed(code, part, modifiers.effect);
      this.#sink.typed(code, 1);
    } else {
      modifiers.spend();
      if (!isMouseButton(code)) {
        this.#typist.pressed(claims.lines?.get(chord ?? alone)?.typesLetters ?? false);
      }
      this.#sink.pressed(key, chord ?? alone, chord === undefined ? [] : modifiers.codes, part);
    }
    return isTyped;
  }

  #change(key: KeyChange): boolean {
    const { code, value } = key;
    if (this.#modifiers.has(code)) {
      if (value === 0) this.#modifiers.release(code);
      else this.#modifiers.repeat(code);
      return true;
    }
    // Of a key that went down before we listened, nothing is known, and so nothing is told.
    const isTyped = this.#isTyped.get(code) ?? true;
    if (!isTyped) this.#sink.changed(key);
    else if (this.#isTyped.has(code)) this.#sink.typed(code, value);
    if (value === 0) this.#isTyped.delete(code);
    return isTyped;
  }

  /** The scancode of the button that this key and the modifiers make, if they make one. */
  #chordOf(code: number, part: number, claims: Claims): number | undefined {
    if (this.#modifiers.bits === 0 || !this.#modifiers.areUnseen) return undefined;
    const { bits, age, effect } = this.#modifiers;
    const chord = keyScancode(code, bits);
    const isCharacter = effect === "shifted";
    if (claims.has(chord)) return isCharacter && this.#typist.isTyping(part) ? undefined : chord;
    // To be named, a chord must first be heard.
    return claims.learnsChords && !isCharacter && age <= MACHINE_MS && !isMouseButton(code)
      ? chord
      : undefined;
  }

  #isTyping(code: number, scancode: number, part: number, claims: Claims): boolean {
    if (isPowerKey(code)) return false;
    if (!this.#modifiers.areSpent) return true;
    if (claims.isBoundByCode(scancode)) return false;
    return this.#typist.takes(code, part) || (TYPING.has(code) && !claims.has(scancode));
  }
}
