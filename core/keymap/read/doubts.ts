/** Warnings for lines that are valid, but very likely not what was meant. They never change what a line does. */
import { usCharacter } from "../../keys/keyboard_layout.ts";
import { keyName, knownKeycode } from "../../keys/keycodes.ts";
import { isKeycodeWord, isModifier, lookUpKey } from "../../keys/spelling.ts";
import { fold, quote } from "../../messages/words.ts";
import type { Step, Stroke } from "../model.ts";
import type { Place } from "../problems.ts";
import { wordsOf } from "./keys.ts";
import { Reader } from "./reader.ts";
import type { Value } from "./toml.ts";

/** Words that name an old workstation's key, with what a remote's owner means by them. */
const FALSE_FRIENDS: Readonly<Record<string, readonly [is: string, meant: string]>> = {
  pause: ["the keyboard's Pause/Break", "pausecd"],
  stop: ["a browser's Stop", "stopcd"],
  menu: ["a key that few programs know", "compose"],
};

const SWITCHES_OFF: ReadonlyMap<number, string> = new Map([
  [knownKeycode("KEY_POWER"), "shuts the machine down"],
  [knownKeycode("KEY_POWER2"), "shuts the machine down"],
  [knownKeycode("KEY_SUSPEND"), "hibernates the machine"],
]);

const SHELL_OPERATOR = /^(\||\|\||&&|&|>|>>|2>&1)$/;

/** The name of a key promises a character, which the keyboard layout may have elsewhere. */
function doubtPosition(reader: Reader, at: Place, words: readonly string[]): void {
  const { keyboard } = reader;
  const word = words.at(-1)!;
  const chord = lookUpKey(word)!;
  const promised = usCharacter(chord);
  const symbol = keyboard.symbolAt(chord) ?? "";
  if (promised === undefined || symbol === promised || isKeycodeWord(word)) return;
  const typed = /^\P{M}$/u.test(symbol) ? quote(symbol) : "an accent";
  const shortcut = quote([...words.slice(0, -1), promised].join("+"));
  reader.warn(
    at,
    `${quote(word)} is a position, where the keyboard layout ${keyboard.name} has ${typed}; ` +
      `for the character, write { shortcut = ${shortcut} }`,
  );
}

/** For a value that has been read as a key or chord. */
export function doubtKeys(reader: Reader, value: Value): void {
  if (value.kind === "number" && value.value <= 9) {
    const code = value.value;
    reader.warn(
      value.at,
      `without quotes, ${code} is the keycode of ${keyName(code)}; for the digit, write "${code}"`,
    );
  }
  if (value.kind !== "string") return;
  doubtPosition(reader, value.at, wordsOf(value.value));
  const word = fold(value.value);
  if (!Object.hasOwn(FALSE_FRIENDS, word)) return;
  const [is, meant] = FALSE_FRIENDS[word]!;
  reader.warn(
    value.at,
    `"${word}" is ${is}; you may mean "${meant}", or else write "KEY_${word.toUpperCase()}"`,
  );
}

/** For the action of a short press. Whoever writes a keycode knows what it is. */
export function doubtTap(reader: Reader, value: Value, stroke: Stroke | undefined): void {
  if (stroke?.effect.kind !== "keys" || value.kind === "number") return;
  const code = stroke.effect.codes.at(-1)!;
  const outcome = SWITCHES_OFF.get(code);
  if (!outcome) return;
  const name = keyName(code);
  reader.warn(
    value.at,
    `${name} ${outcome} on one tap; write { hold = "${name}" }, or ${code} if you mean that`,
  );
}

export function doubtSequence(reader: Reader, value: Value, steps: readonly Step[]): void {
  const isLoneModifier = (step: Step): boolean => step.kind === "keys" && step.codes.every(isModifier);
  const tappedAlone = steps.some((step, index) => {
    const next = steps[index + 1];
    return isLoneModifier(step) && next?.kind === "keys" && next.char === undefined && !isLoneModifier(next);
  });
  if (tappedAlone) {
    reader.warn(
      value.at,
      `a list lets go of each key before the next; to hold a modifier, write a chord such as "ctrl+q"`,
    );
  }
}

/** For a command that is a list, which no shell reads. */
export function doubtCommand(reader: Reader, at: Place, words: readonly string[]): void {
  const [program = ""] = words;
  // A path may well have a space in it, but then neither an option nor another path follows the space.
  if (/^[^/]*\S\s+\S|\s[-/~]\S/.test(program)) {
    reader.warn(
      at,
      `this names one program, ${quote(program)}; give each word its own quotes, or leave out the brackets`,
    );
  }
  const operator = words.find((word) => SHELL_OPERATOR.test(word));
  if (operator) {
    reader.warn(
      at,
      `in a list, ${quote(operator)} is only an argument; for a shell, write the command as one string`,
    );
  }
}
