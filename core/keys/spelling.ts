/** The ways in which people write keys and chords. Every key is a position on a US keyboard. */
import { closest } from "../messages/suggest.ts";
import { fold, squeeze } from "../messages/words.ts";
import { type Chord, US_KEYBOARD } from "./keyboard_layout.ts";
import { keycode, keyNames, knownKeycode, MAX_KEYCODE } from "./keycodes.ts";
import { KEYSYM_TABLE } from "./keysym_table.ts";

/** Everyday words for a key, without separators. */
const EVERYDAY_WORDS: Readonly<Record<string, string>> = {
  KEY_LEFTCTRL: "ctrl control strg ctl lctrl leftcontrol",
  KEY_LEFTSHIFT: "shift lshift",
  KEY_LEFTALT: "alt lalt",
  KEY_LEFTMETA: "super meta win windows leftsuper",
  KEY_RIGHTCTRL: "rctrl rightcontrol",
  KEY_RIGHTSHIFT: "rshift",
  KEY_RIGHTALT: "altgr ralt",
  KEY_ESC: "escape",
  KEY_ENTER: "return",
  KEY_SPACE: "spacebar",
  KEY_BACKSPACE: "bksp",
  KEY_DELETE: "del",
  KEY_INSERT: "ins",
  KEY_DOT: "period",
  KEY_EQUAL: "equals",
  KEY_PAGEUP: "pgup",
  KEY_PAGEDOWN: "pgdn pgdown pgdwn pagedn",
  KEY_UP: "arrowup uparrow",
  KEY_DOWN: "arrowdown downarrow",
  KEY_LEFT: "arrowleft leftarrow",
  KEY_RIGHT: "arrowright rightarrow",
  KEY_SYSRQ: "printscreen prtsc prtscr",
  KEY_VOLUMEUP: "vol+ volume+ volup",
  KEY_VOLUMEDOWN: "vol- volume- voldown voldn",
  KEY_CHANNELUP: "ch+ channel+",
  KEY_CHANNELDOWN: "ch- channel-",
  KEY_NEXTSONG: "nexttrack",
  KEY_PREVIOUSSONG: "previoustrack prevtrack",
  BTN_LEFT: "leftclick",
  BTN_RIGHT: "rightclick",
  BTN_MIDDLE: "middleclick",
};

export const MODIFIERS: ReadonlySet<number> = new Set(["CTRL", "SHIFT", "ALT", "META"]
  .flatMap((name) => [knownKeycode(`KEY_LEFT${name}`), knownKeycode(`KEY_RIGHT${name}`)]));

/** In X11's names for these, the underscore counts: `Alt_L` is a key, and `Alt-L` a chord. */
const SIDED_KEYSYM = /^\w+_[lr]$/;

let chordsByWord: ReadonlyMap<string, Chord> | undefined;

/** Of two meanings of a word, the later wins: the kernel's over X11's. */
function allWords(): ReadonlyMap<string, Chord> {
  if (chordsByWord) return chordsByWord;
  const words = new Map<string, Chord>();
  for (const [name = "", ...codes] of KEYSYM_TABLE.toLowerCase().split("\n").map((line) => line.split(" "))) {
    words.set(SIDED_KEYSYM.test(name) ? name : squeeze(name), codes.map(Number));
  }
  for (const name of keyNames()) words.set(squeeze(name.replace(/^KEY_/, "")), [knownKeycode(name)]);
  for (const [name, list] of Object.entries(EVERYDAY_WORDS)) {
    for (const word of list.split(" ")) words.set(word, [knownKeycode(name)]);
  }
  return chordsByWord = words;
}

export function isModifier(code: number): boolean {
  return MODIFIERS.has(code);
}

/** Whether the word is a keycode. A single digit is the name of a key. */
export function isKeycodeWord(word: string): boolean {
  return /^(\d\d+|0x[\da-f]+)$/i.test(word);
}

/** The key that a word names, with Shift before it for a sign such as `?`. */
export function lookUpKey(text: string): Chord | undefined {
  const word = fold(text);
  const exact = keycode(word.toUpperCase()) ?? keycode(`KEY_${word.toUpperCase()}`);
  if (exact !== undefined) return [exact];
  if (isKeycodeWord(word)) {
    return Number(word) >= 1 && Number(word) <= MAX_KEYCODE ? [Number(word)] : undefined;
  }
  if (word.length === 1) return US_KEYBOARD.chordFor(word);
  return allWords().get(word) ?? allWords().get(squeeze(word.replace(/^key[\s_-]/, "")));
}

/** The first word of a chord and the rest. Any key can stand before a plus, but only a modifier before `-` or a space. */
function splitChord(text: string): [first: string, rest: string] | undefined {
  if (lookUpKey(text)) return undefined;
  const [, modifier = "", rest = ""] = /^([a-z_]+)(?:\s*-\s*|\s+(?![\s+]))(.+)$/is.exec(text) ?? [];
  if (isModifier(lookUpKey(modifier)?.[0] ?? 0)) return [modifier, rest];
  const plus = text.indexOf("+", 1);
  return plus < 0 ? undefined : [text.slice(0, plus).trim(), text.slice(plus + 1).trim()];
}

/** The words of a chord, but no more than `most`. */
export function chordWords(text: string, most: number): string[] {
  const parts = most > 1 ? splitChord(text.trim()) : undefined;
  return parts ? [parts[0], ...chordWords(parts[1], most - 1)] : [text.trim()];
}

/** The name that a word is most likely a misspelling of, in the style that the word has. */
export function guessKey(word: string): string | undefined {
  const [, prefix = "", bare = ""] = /^(KEY_|BTN_)?(.*)$/is.exec(word)!;
  if (!prefix) return closest(bare, allWords().keys());
  const family = prefix.toUpperCase();
  const guess = closest(
    bare,
    [...keyNames()].flatMap((name) => name.startsWith(family) ? name.slice(4) : []),
  );
  return guess && family + guess;
}
