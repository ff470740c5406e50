/** The actions that the form offers, and the fields of each, made from what each action declares. */
import type { Field as DeclaredField, Verb as DeclaredVerb } from "../../../../core/keymap/model.ts";
import { DEFAULT_DELAY, DEFAULT_INTERVAL } from "../../../../core/keymap/read/repeat.ts";
import { DEFAULT_MODE } from "../../../../core/layout.ts";
import type { Field, Verb } from "../messages.ts";
import { titleFor } from "../wording.ts";

function repeatFields({ repeats }: DeclaredVerb): Field[] {
  if (repeats === "never") return [];
  const held = repeats === "held too" ? { hold: "Stays down", held_repeats: "Stays down and repeats" } : {};
  const withRepeat = ["taps", "held_repeats"];
  return [
    {
      name: "repeat",
      label: "While the button is held",
      choices: { "": "As usual", none: "Once", taps: "Repeats", ...held },
    },
    { name: "delay", label: "After (ms)", example: String(DEFAULT_DELAY), withRepeat },
    { name: "interval", label: "Every (ms)", example: String(DEFAULT_INTERVAL), withRepeat },
    { name: "fastest", label: "Speeding up to (ms)", withRepeat },
  ];
}

/** What some fields choose from. */
export interface Known {
  /** The labels of the named actions. */
  readonly named: Readonly<Record<string, string>>;
  readonly modes: readonly string[];
}

const TAKES_MODE: readonly string[] = ["mode", "toggle", "oneshot"];

function choicesOf(name: string, { choices, shape }: DeclaredField, known: Known): Field["choices"] {
  if (name === "do") return known.named;
  if (TAKES_MODE.includes(name)) {
    const modes = known.modes.filter((mode) => mode !== DEFAULT_MODE).map((mode) => [mode, titleFor(mode)]);
    return Object.fromEntries([
      ["", "Choose one"],
      ...modes,
      ...name === "mode" ? [[DEFAULT_MODE, "No mode"]] : [],
    ]);
  }
  if (shape === "boolean") return { true: "Yes", false: "No" };
  return choices && Object.fromEntries(choices.map((word) => [word, titleFor(word)]));
}

function ownFields(verb: DeclaredVerb, known: Known): Field[] {
  // The steps of a sequence are rows, and no field.
  return Object.entries(verb.fields).filter(([name]) => name !== "sequence").map(([name, field]) => {
    const isRare = name !== verb.name;
    const choices = choicesOf(name, field, known);
    const about = { name, label: field.label, isRare };
    if (choices) return { ...about, choices: isRare ? { "": "As usual", ...choices } : choices };
    return { ...about, example: field.example ?? String(field.default ?? "") };
  });
}

export function actionVerbs(verbs: Iterable<DeclaredVerb>, known: Known): Verb[] {
  return Array.from(verbs, (verb) => {
    const settings = [...verb.name === "none" ? [] : repeatFields(verb), { name: "label", label: "Call it" }]
      .map((field) => ({ ...field, isRare: true, isSetting: true }));
    return { name: verb.name, label: verb.label, fields: [...ownFields(verb, known), ...settings] };
  });
}
