/**
 * What a button sends, as one number. Scan values have up to 32 bits. Above those lie the keys of input devices, and
 * above them each key again with each set of modifiers.
 */
import { fold, hex } from "../messages/words.ts";
import { keycode, keyName, knownKeycode, MAX_KEYCODE, mayPass } from "./keycodes.ts";
import { chordWords, lookUpKey } from "./spelling.ts";

const FIRST_KEY_SCANCODE = 0x1_0000_0000;
const CHORD_STEP = 0x1000;

/** Each is one bit of a set of modifiers, whichever side it is on. */
const MODIFIER_WORDS = { ctrl: "CTRL", alt: "ALT", super: "META", shift: "SHIFT" } as const;
const MODIFIER_BITS: ReadonlyMap<number, number> = new Map(
  Object.values(MODIFIER_WORDS).flatMap((name, index) =>
    ["LEFT", "RIGHT"].map((side) => [knownKeycode(`KEY_${side}${name}`), 1 << index] as const)
  ),
);

export const MAX_SCANCODE: number = keyScancode(MAX_KEYCODE, 0xf);

export function modifierBits(codes: Iterable<number>): number {
  let bits = 0;
  for (const code of codes) bits |= MODIFIER_BITS.get(code) ?? 0;
  return bits;
}

export function keyScancode(code: number, modifiers = 0): number {
  return FIRST_KEY_SCANCODE + modifiers * CHORD_STEP + code;
}

/** Undefined for a scan value. */
export function keyOfScancode(scancode: number): { code: number; modifiers: number } | undefined {
  const offset = scancode - FIRST_KEY_SCANCODE;
  return offset < 0 ? undefined : { code: offset % CHORD_STEP, modifiers: Math.floor(offset / CHORD_STEP) };
}

/** A key as evtest names it, or as `KEY_588` if it has no name. Only a function key can do without the prefix. */
export function parseKeyName(text: string): number | undefined {
  const name = fold(text).toUpperCase().replace(/^F\d+$/, "KEY_$&");
  const code = keycode(name) ?? Number(/^KEY_(\d\d+)$/.exec(name)?.[1]);
  return code > 0 && code <= MAX_KEYCODE ? keyScancode(code) : undefined;
}

/** Modifiers and then one key, such as `ctrl+shift+p`. */
export function parseChord(text: string): number | undefined {
  if (!text.includes("+")) return undefined;
  const codes = chordWords(text, MODIFIER_BITS.size).flatMap((word) => lookUpKey(word) ?? NaN);
  const key = codes.pop()!;
  const isChord = codes.length > 0 && codes.every((code) => MODIFIER_BITS.has(code)) && key > 0 &&
    !MODIFIER_BITS.has(key);
  return isChord ? keyScancode(key, modifierBits(codes)) : undefined;
}

/** A scancode is written in hex, since `1` and `2` are the names of buttons, or else as a chord. */
export function parseScancode(text: string): number | undefined {
  return /^0x[\da-f]+$/i.test(text) ? Number(text) : parseChord(text);
}

/** The text that `parseScancode` reads. */
export function formatScancode(scancode: number): string {
  const { code = 0, modifiers = 0 } = keyOfScancode(scancode) ?? {};
  if (modifiers === 0) return hex(scancode);
  const held = Object.keys(MODIFIER_WORDS).filter((_, index) => modifiers & 1 << index);
  return [...held, keyName(code).replace(/^KEY_/, "").toLowerCase()].join("+");
}

/** The same, but with a key by its name. */
export function describeScancode(scancode: number): string {
  const key = keyOfScancode(scancode);
  return key?.modifiers === 0 ? keyName(key.code).replace(/^\d+$/, "KEY_$&") : formatScancode(scancode);
}

/** The key that an input device's button goes on as while nothing binds it, if the scancode names one that may. */
export function passingKeyOf(scancode: number): number | undefined {
  const key = keyOfScancode(scancode);
  return key?.modifiers === 0 && mayPass(key.code) ? key.code : undefined;
}
