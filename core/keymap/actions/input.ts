/** The actions that type, click and scroll. */
import { chordInWords } from "../../keys/key_words.ts";
import { isMouseButton } from "../../keys/keycodes.ts";
import { capitalised } from "../../messages/words.ts";
import {
  type Alphabets,
  readAlphabets,
  readShortcut,
  readTyping,
  type Shortcut,
  type Typing,
} from "../read/characters.ts";
import type { Declaration, DeclaredField } from "../read/reader.ts";
import { stringOrList, tomlString } from "../write/toml.ts";
import { asKey, keysField } from "../read/basic_actions.ts";
import { choiceField, numberField, numericField, timeField } from "./fields.ts";

const DIRECTIONS = { up: [0, -1], down: [0, 1], left: [-1, 0], right: [1, 0] } as const;

type Direction = keyof typeof DIRECTIONS;

const DIRECTION = choiceField<Direction>(
  { label: "Direction", choices: ["up", "down", "left", "right"] },
  "direction",
);

/** A timeout that is shorter than a tap has run out before the next press. */
export function timeoutField(label: string, usual?: number): DeclaredField<number> {
  return { ...timeField({ label: `${label} (ms)`, min: 1 }, 200), default: usual };
}

export const SHORTCUT: Declaration<{ shortcut: Shortcut }> = {
  name: "shortcut",
  label: "Press a character's key",
  group: "Keys, commands and sequences",
  keywords: "keyboard shortcut hotkey",
  fields: {
    shortcut: {
      label: "Character or chord",
      example: "ctrl+z",
      shape: "text",
      read: readShortcut,
      write: ({ text }) => tomlString(text),
    },
  },
  repeats: "held too",
  words: ({ shortcut }) =>
    asKey(shortcut.text.split(/(?<=.)\+/).map((word) => capitalised(word.trim())).join("+")),
  effect: ({ shortcut }) => shortcut.keys,
};

export const TEXT: Declaration<{ text: Typing }> = {
  name: "text",
  label: "Type text",
  group: "Pointer and typing",
  keywords: "write",
  fields: {
    text: {
      label: "Text",
      example: "Hello",
      shape: "text",
      read: readTyping,
      write: ({ text }) => tomlString(text),
    },
  },
  words: ({ text }) => `Type \u201c${text.text}\u201d`,
  effect: ({ text }) => ({ kind: "sequence", steps: text.letters.flat() }),
};

export const LETTERS: Declaration<{ letters: Alphabets; timeout: number }> = {
  name: "letters",
  label: "Type letters as on a telephone",
  group: "Keys, commands and sequences",
  fields: {
    letters: {
      label: "Letters",
      example: "abc2",
      shape: "text or list",
      read: readAlphabets,
      write: ({ texts }) => stringOrList(texts.length === 1 ? texts[0]! : texts),
    },
    timeout: timeoutField("Next letter after", 1000),
  },
  repeats: "never",
  words: ({ letters }) =>
    `Letters ${[...letters.typing.text].map((char) => char === " " ? "space" : char).join(" ")}`,
  fault: ({ letters }) =>
    letters.texts.length === 0 || letters.texts.includes("")
      ? 'there are no letters here; add some, such as "abc2"'
      : undefined,
  effect: ({ letters, timeout }) => ({ kind: "letters", letters: letters.typing.letters, timeout }),
};

export const LATCH: Declaration<{ latch: readonly number[]; timeout: number }> = {
  name: "latch",
  label: "Keep a key down until the next press",
  group: "Keys, commands and sequences",
  keywords: "hold sticky",
  fields: {
    latch: keysField("Key or mouse button", "BTN_LEFT"),
    timeout: timeoutField("Ends after this long unused", 30_000),
  },
  repeats: "never",
  words: ({ latch }) => `${chordInWords(latch)} stays down`,
  effect: ({ latch, timeout }) => ({ kind: "latch", codes: latch, timeout }),
};

export const DOUBLE_CLICK: Declaration<{ double_click: readonly number[] }> = {
  name: "double_click",
  label: "Double-click",
  fields: { double_click: keysField("Mouse button", "BTN_LEFT") },
  words: ({ double_click: codes }) => `${chordInWords(codes)} twice`,
  fault: ({ double_click: codes }) =>
    isMouseButton(codes.at(-1)!) ? undefined : 'expected a mouse button, such as "BTN_LEFT"',
  effect: ({ double_click: codes }) => ({ kind: "double_click", codes }),
};

export const SCROLL: Declaration<{ scroll: Direction; notches: number }> = {
  name: "scroll",
  label: "Scroll",
  group: "Pointer and typing",
  keywords: "mouse wheel",
  fields: {
    scroll: DIRECTION,
    notches: numericField({ label: "Notches", default: 1 }, (reader, value) => reader.integer(value, 1, 100)),
  },
  words: ({ scroll }) => `Scroll ${scroll}`,
  effect({ scroll, notches }) {
    const [x, y] = DIRECTIONS[scroll];
    return { kind: "scroll", dx: x * notches, dy: y * notches };
  },
};

export const MOVE: Declaration<{ move: Direction; speed: number }> = {
  name: "move",
  label: "Move the pointer",
  group: "Pointer and typing",
  keywords: "mouse cursor",
  fields: { move: DIRECTION, speed: numberField({ label: "Speed", default: 1, min: 0.05, max: 20 }) },
  repeats: "never",
  words: ({ move }) => `Pointer ${move}`,
  effect({ move, speed }) {
    const [dx, dy] = DIRECTIONS[move];
    return { kind: "move", dx, dy, speed };
  },
};
