import { knownKeycode } from "../keycodes.ts";
import type { KeysEffect } from "./model.ts";

/** The rows of a US keyboard: the first key of a run of keycodes, and what the run types without and with shift. */
const ROWS: readonly (readonly [first: string, plain: string, shifted: string])[] = [
  ["KEY_1", "1234567890-=", "!@#$%^&*()_+"],
  ["KEY_TAB", "\tqwertyuiop[]\n", "\tQWERTYUIOP{}"],
  ["KEY_A", "asdfghjkl;'`", 'ASDFGHJKL:"~'],
  ["KEY_BACKSLASH", "\\zxcvbnm,./", "|ZXCVBNM<>?"],
  ["KEY_SPACE", " ", ""],
];

/** The keys that type one character, if a US keyboard has it. */
export function keysFor(char: string): KeysEffect | undefined {
  for (const [first, plain, shifted] of ROWS) {
    const start = knownKeycode(first);
    if (plain.includes(char)) return { kind: "keys", char, codes: [start + plain.indexOf(char)] };
    if (shifted.includes(char)) {
      return { kind: "keys", char, codes: [knownKeycode("KEY_LEFTSHIFT"), start + shifted.indexOf(char)] };
    }
  }
  return undefined;
}
