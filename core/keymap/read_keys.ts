import {
  isButton,
  keycode,
  keyName,
  keyNames,
  knownKeycode,
  MAX_KEYCODE,
  MAX_X11_KEYCODE,
} from "../keycodes.ts";
import { closest } from "../suggest.ts";
import { fold, quote } from "../words.ts";
import { LIMITS } from "./limits.ts";
import type { Place } from "./problems.ts";
import type { Reader } from "./reader.ts";
import type { Value } from "./toml.ts";

const EVERYDAY_NAMES: ReadonlyMap<string, string> = new Map(Object.entries({
  CTRL: "LEFTCTRL",
  CONTROL: "LEFTCTRL",
  SHIFT: "LEFTSHIFT",
  ALT: "LEFTALT",
  ALTGR: "RIGHTALT",
  META: "LEFTMETA",
  SUPER: "LEFTMETA",
  WIN: "LEFTMETA",
  ESCAPE: "ESC",
  RETURN: "ENTER",
  DEL: "DELETE",
  PERIOD: "DOT",
}));

export function lookUpKey(word: string): number | undefined {
  const name = fold(word).toUpperCase();
  const bare = name.replace(/^KEY_/, "");
  const named = keycode(name) ?? keycode(`KEY_${EVERYDAY_NAMES.get(bare) ?? bare}`);
  if (named !== undefined || !/^(\d+|0X[\dA-F]+)$/.test(name)) return named;
  return Number(name) >= 1 && Number(name) <= MAX_KEYCODE ? Number(name) : undefined;
}

function unknownKey(word: string): string {
  if (word === "") {
    return `a key is missing; write a key such as "enter", a chord such as "ctrl+q", or "none"`;
  }
  const prefixed = /^(KEY|BTN)_/i.test(word);
  const candidates = prefixed
    ? keyNames()
    : [...EVERYDAY_NAMES.keys(), ...keyNames()].map((name) => name.replace(/^KEY_/, "").toLowerCase());
  const guess = closest(word, candidates);
  const advice = guess ? `did you mean ${quote(guess)}?` : "`wonderd show --keys` lists the names";
  return `unknown key ${quote(word)}; ${advice}`;
}

function warnIfInvisible(reader: Reader, at: Place, code: number): void {
  if (code <= MAX_X11_KEYCODE || isButton(code)) return;
  const name = keyName(code);
  const substitute = code === knownKeycode("KEY_OK")
    ? "KEY_ENTER"
    : /^KEY_NUMERIC_\d$/.test(name)
    ? name.replace("NUMERIC_", "")
    : `a key up to ${MAX_X11_KEYCODE}`;
  reader.warn(at, `X11 programs cannot see ${name} (keycode ${code}); for them, use ${substitute}`);
}

/** The parts of a chord. A plus that has nothing after it and no word before it is the character. */
export function chordWords(text: string): string[] {
  const words = text.split("+", LIMITS.chordKeys + 2).map((word) => word.trim());
  const endsInPlus = words.length >= 2 && words.at(-1) === "" && words.at(-2) === "";
  return endsInPlus ? [...words.slice(0, -2), "+"] : words;
}

export function readChord(reader: Reader, at: Place, words: readonly string[]): number[] | undefined {
  const codes = words.map((word) => lookUpKey(word) ?? reader.error(at, unknownKey(word)));
  if (!codes.every((code) => code !== undefined)) return undefined;
  if (codes.length > LIMITS.chordKeys) {
    return reader.error(at, `a chord has at most ${LIMITS.chordKeys} keys; use a list for a sequence`);
  }
  if (new Set(codes).size < codes.length) {
    return reader.error(at, "this chord has a key twice; use a list for a sequence");
  }
  for (const code of codes) warnIfInvisible(reader, at, code);
  return codes;
}

/** A key, a keycode or a chord. */
export function readKeys(reader: Reader, value: Value): number[] | undefined {
  if (value.kind !== "number") {
    const text = reader.string(value);
    return text === undefined ? undefined : readChord(reader, value.at, chordWords(text));
  }
  const code = reader.integer(value, 1, MAX_KEYCODE, "a keycode");
  if (code === undefined) return undefined;
  warnIfInvisible(reader, value.at, code);
  return [code];
}
