/** The actions that are written without a table, and so are part of the syntax. */
import { chordInWords } from "../../keys/key_words.ts";
import { keyName } from "../../keys/keycodes.ts";
import type { Args, Stroke } from "../model.ts";
import { doubtKeys } from "./doubts.ts";
import { readKeys } from "./keys.ts";
import type { Declaration, DeclaredField } from "./reader.ts";
import { tomlString } from "../write/toml.ts";

export function strokeOf<Given extends Args>(verb: Declaration<Given>, args: Given): Stroke {
  return { kind: "stroke", verb, args, effect: verb.effect(args) };
}

export const NONE: Declaration = {
  name: "none",
  label: "Nothing",
  group: "Often wanted",
  keywords: "disable off unbind ignore",
  fields: {},
  words: () => "Nothing",
  effect: () => ({ kind: "none" }),
};

export const INHERIT: Declaration = {
  name: "inherit",
  label: "Whatever it did before",
  fields: {},
  repeats: "held too",
  words: () => "As before",
  effect: () => ({ kind: "inherit" }),
};

export const NOTHING: Stroke = strokeOf(NONE, {});

export function keysField(label: string, example: string): DeclaredField<readonly number[]> {
  return {
    label,
    example,
    shape: "text",
    read: readKeys,
    write: (codes) => tomlString(codes.map(keyName).join("+")),
  };
}

/** A lone character would not look like a key. */
export function asKey(words: string): string {
  return [...words].length === 1 ? `Key ${words}` : words;
}

export const KEY: Declaration<{ key: readonly number[] }> = {
  name: "key",
  label: "Press a key",
  group: "Keys, commands and sequences",
  keywords: "keyboard shortcut hotkey chord",
  fields: {
    key: {
      ...keysField("Key or chord", "ctrl+q"),
      read(reader, value) {
        const codes = readKeys(reader, value);
        if (codes) doubtKeys(reader, value);
        return codes;
      },
    },
  },
  repeats: "held too",
  words: ({ key }) => asKey(chordInWords(key)),
  effect: ({ key }) => ({ kind: "keys", codes: key }),
};

const LONE_KEYS = new Map<number, Stroke>();

/** Equal strokes of one key are one object, since long sequences may hold millions of them. */
export function keyStroke(codes: readonly number[]): Stroke {
  const make = (): Stroke => strokeOf(KEY, { key: codes });
  return codes.length === 1 ? LONE_KEYS.getOrInsertComputed(codes[0]!, make) : make();
}
