/** Reads what names characters, and so depends on the keyboard layout. */
import { NO_DETOUR, US_KEYBOARD, usCharacter } from "../../keys/keyboard_layout.ts";
import { lookUpKey } from "../../keys/spelling.ts";
import { quote } from "../../messages/words.ts";
import { LIMITS } from "../limits.ts";
import type { Effect, KeysEffect } from "../model.ts";
import type { Place } from "../problems.ts";
import { readChord, wordsOf } from "./keys.ts";
import { Reader } from "./reader.ts";
import type { Value } from "./toml.ts";

/**
 * A character that a US keyboard has gets only a warning, so that a keymap that loads on a US layout loads on
 * any. Nor may a switch of the layout put a keymap out of force, since its last good version has the keys
 * of another.
 */
function complainOfLack(reader: Reader, at: Place, char: string, instead: string): void {
  const { keyboard, isKeyboardSwitched } = reader;
  const lack = `the keyboard layout ${keyboard.name} cannot type ${quote(char)}`;
  const isElsewhere = keyboard.find((layout) => layout !== keyboard && layout.chordsFor(char));
  if (isKeyboardSwitched || isElsewhere || US_KEYBOARD.chordFor(char)) {
    reader.warn(at, `${lack}, so ${instead}; if yours is another, use --keyboard`);
  } else reader.error(at, `${lack}; remove it, or if your layout is another, use --keyboard`);
}

export function readCharacters(reader: Reader, value: Value): string | undefined {
  const text = reader.string(value)?.normalize("NFC");
  const ambiguous = text && reader.encodingGuessed && /\P{ASCII}/u.test(text);
  return ambiguous ? reader.error(value.at, "the accented letters here are ambiguous") : text;
}

/** Text for people, or a pattern. */
export function readShortText(
  reader: Reader,
  value: Value,
  longest: number = LIMITS.textLength,
): string | undefined {
  const text = readCharacters(reader, value);
  if (text === undefined) return undefined;
  if (text.trim() === "") return reader.error(value.at, "this is empty; fill it in or remove it");
  if (text.length <= longest) return text;
  return reader.error(value.at, `this is more than ${longest} characters; shorten it`);
}

export interface Typing {
  readonly text: string;
  /** What types each of its characters. */
  readonly letters: readonly (readonly KeysEffect[])[];
}

/** The letters of one button, in one alphabet or several. */
export interface Alphabets {
  readonly texts: readonly string[];
  /** Of the alphabet that suits the keyboard layout. */
  readonly typing: Typing;
}

export interface Shortcut {
  readonly text: string;
  readonly keys: Effect;
}

/** Empty if the keyboard cannot type it. */
function keysThatType({ keyboard }: Reader, char: string): KeysEffect[] {
  const found = keyboard.find((layout) => layout.chordsFor(char));
  if (!found?.detour) return [];
  const { detour } = found;
  return found.layout.chordsFor(char)!.map((codes, index, { length }) => (
    { kind: "keys", codes, char: index === length - 1 ? char : "", detour }
  ));
}

function typingOf(reader: Reader, at: Place, text: string): Typing {
  const steps = new Map(Array.from(new Set(text), (char) => [char, keysThatType(reader, char)]));
  for (const [char, keys] of steps) if (keys.length === 0) complainOfLack(reader, at, char, "it is left out");
  return { text, letters: [...text].map((char) => steps.get(char)!).filter((keys) => keys.length > 0) };
}

function readTypedText(reader: Reader, value: Value): string | undefined {
  const text = readCharacters(reader, value);
  return text !== undefined && reader.withinStepLimit(value, text.length) ? text : undefined;
}

export function readTyping(reader: Reader, value: Value): Typing | undefined {
  const text = readTypedText(reader, value);
  return text === undefined ? undefined : typingOf(reader, value.at, text);
}

/** Of a list, the first of which the layout in use has a letter is taken, less the letters that this lacks. */
export function readAlphabets(reader: Reader, value: Value): Alphabets | undefined {
  const items = value.kind === "list" ? value.items : [value];
  const texts = items.flatMap((item) => readTypedText(reader, item) ?? []);
  if (texts.length < items.length) return undefined;
  const isTyped = (char: string): boolean => reader.keyboard.chordsFor(char) !== undefined;
  const own = texts.length > 1 ? texts.find((text) => text.match(/\p{L}/gu)?.some(isTyped)) : undefined;
  return {
    texts,
    typing: typingOf(reader, value.at, own ? [...own].filter(isTyped).join("") : texts[0] ?? ""),
  };
}

/** The character that the last word of a shortcut stands for. Undefined for a key such as Enter, or an unknown one. */
function characterOf(word: string): string | undefined {
  if ([...word].length === 1) return word.toLowerCase();
  return usCharacter(lookUpKey(word) ?? []);
}

/** A chord whose last key is wherever the layout has that character. */
export function readShortcut(reader: Reader, value: Value): Shortcut | undefined {
  const text = readCharacters(reader, value);
  if (text === undefined) return undefined;
  const words = wordsOf(text);
  const char = characterOf(words.at(-1)!);
  const named = readChord(reader, value.at, char === undefined ? words : words.slice(0, -1));
  if (!named) return undefined;
  if (char === undefined) return { text, keys: { kind: "keys", codes: named } };

  const { keyboard } = reader;
  const found = keyboard.find((layout) => layout.chordFor(char));
  // Many programs take the key at the US position for a Latin letter that the layout lacks.
  const chord = (found?.layout ?? US_KEYBOARD).chordFor(char);
  const instead = chord ? "the key that has it on a US keyboard is used" : "no key is pressed";
  if (!found) complainOfLack(reader, value.at, char, instead);
  if (!chord) return { text, keys: { kind: "none" } };
  const codes = [...new Set([...named, ...chord])];
  const detour = found?.detour ?? NO_DETOUR;
  const withoutCapsLock = char !== char.toUpperCase();
  // Through the X server's own keyboard, a position always counts in the first layout.
  const spelling = found && !found.isFirst ? { char, modifiers: named.length } : {};
  return { text, keys: { kind: "keys", codes, detour, withoutCapsLock, ...spelling } };
}
