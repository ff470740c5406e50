import { isButton, keyName, MAX_KEYCODE, MAX_X11_KEYCODE } from "../../keys/keycodes.ts";
import { chordWords, guessKey, lookUpKey } from "../../keys/spelling.ts";
import { quote } from "../../messages/words.ts";
import { LIMITS } from "../limits.ts";
import type { Place } from "../problems.ts";
import type { Reader } from "./reader.ts";
import type { Value } from "./toml.ts";

function unknownKey(word: string, alone: boolean): string {
  if (word === "") {
    return `a key is missing; write a key such as "enter", a chord such as "ctrl+q", or "none"`;
  }
  const fault = `unknown key ${quote(word)}`;
  const guess = guessKey(word);
  if (guess) return `${fault}; did you mean ${quote(guess)}?`;
  if ([...word].length === 1) return `${fault}; for a character, write { text = ${quote(word)} }`;
  const listing = `${fault}; \`wonderd show --keys\` lists the names`;
  return alone && !/^(KEY|BTN)_|^\d/i.test(word)
    ? `${listing}, and { run = ${quote(word)} } starts a program`
    : listing;
}

function substituteFor(name: string): string {
  if (name === "KEY_OK") return "KEY_ENTER";
  return /^KEY_NUMERIC_\d$/.test(name) ? name.replace("NUMERIC_", "") : `a key up to ${MAX_X11_KEYCODE}`;
}

function warnIfInvisible(reader: Reader, at: Place, code: number): void {
  if (code <= MAX_X11_KEYCODE || isButton(code)) return;
  const name = keyName(code);
  reader.warn(at, `X11 programs cannot see ${name} (keycode ${code}); for them, use ${substituteFor(name)}`);
}

/** One more than a chord may have, so that a longer one shows. */
export function wordsOf(text: string): string[] {
  return chordWords(text, LIMITS.chordKeys + 1);
}

export function readChord(reader: Reader, at: Place, words: readonly string[]): number[] | undefined {
  if (words.length > LIMITS.chordKeys) {
    return reader.error(at, `a chord has at most ${LIMITS.chordKeys} keys; use a list for a sequence`);
  }
  const keys = words.map((word) => lookUpKey(word) ?? reader.error(at, unknownKey(word, words.length === 1)));
  if (!keys.every((key) => key !== undefined)) return undefined;
  if (new Set(keys.map((key) => key.at(-1))).size < keys.length) {
    return reader.error(at, "this chord has a key twice; use a list for a sequence");
  }
  const codes = [...new Set(keys.flat())];
  for (const code of codes) warnIfInvisible(reader, at, code);
  return codes;
}

/** A key, a keycode or a chord. */
export function readKeys(reader: Reader, value: Value): number[] | undefined {
  if (value.kind !== "number") {
    const text = reader.string(value);
    return text === undefined ? undefined : readChord(reader, value.at, wordsOf(text));
  }
  const code = reader.integer(value, 1, MAX_KEYCODE, "a keycode");
  if (code === undefined) return undefined;
  warnIfInvisible(reader, value.at, code);
  return [code];
}
