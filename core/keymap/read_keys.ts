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

function lookUp(word: string): number | undefined {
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

/** A key, a keycode or a chord. */
export function readKeys(reader: Reader, value: Value): number[] | undefined {
  const found = value.kind === "number"
    ? [reader.integer(value, 1, MAX_KEYCODE, "a keycode")]
    : reader.string(value)?.split("+", LIMITS.chordKeys + 1)
      .map((word) => lookUp(word.trim()) ?? reader.error(value.at, unknownKey(word.trim())));
  if (!found?.every((code) => code !== undefined)) return undefined;
  if (found.length > LIMITS.chordKeys) {
    return reader.error(value.at, `a chord has at most ${LIMITS.chordKeys} keys; use a list for a sequence`);
  }
  if (new Set(found).size < found.length) {
    return reader.error(value.at, "this chord has a key twice; use a list for a sequence");
  }
  for (const code of found) warnIfInvisible(reader, value.at, code);
  return found;
}
