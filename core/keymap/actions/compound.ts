/** The actions that are made of others. */
import { chordInWords } from "../../keys/key_words.ts";
import { capitalised } from "../../messages/words.ts";
import { sameItems, stepsOf, type Stroke } from "../model.ts";
import { doubtSequence } from "../read/doubts.ts";
import type { Declaration, Reader } from "../read/reader.ts";
import { readStroke, readWith } from "../read/stroke.ts";
import type { Value } from "../read/toml.ts";
import { describeAction } from "../write/action.ts";
import { tomlList, tomlString } from "../write/toml.ts";
import { strokeWords } from "../write/words.ts";
import { timeField } from "./fields.ts";

export const DO: Declaration<{ do: string }> = {
  name: "do",
  label: "Do something by its name",
  fields: {
    do: {
      label: "What",
      shape: "text",
      read: (reader, value) => reader.reference("action", value),
      write: tomlString,
    },
  },
  repeats: "held too",
  words: (args) => capitalised(args.do.replaceAll("_", " ")),
  effect: (args) => ({ kind: "do", name: args.do }),
};

/** Only a step of a sequence can be one. */
export const WAIT: Declaration<{ wait: number }> = {
  name: "wait",
  label: "Wait",
  fields: { wait: timeField({ label: "For (ms)" }, 5) },
  words: ({ wait }) => `Wait ${wait} ms`,
  effect: ({ wait }) => ({ kind: "wait", ms: wait }),
};

function readStep(reader: Reader, item: Value): Stroke | undefined {
  if (item.kind === "table" && item.entries.has("wait")) {
    return readWith(reader, WAIT, reader.fields(item, ["wait"]));
  }
  const step = readStroke(reader, item, { suggestions: ["wait"] });
  if (step?.effect.kind !== "letters") return step;
  return reader.error(item.at, "letters need a button to themselves; use text in a list");
}

function readSteps(reader: Reader, value: Value): readonly Stroke[] | undefined {
  const strokes = reader.list(value, (item) => readStep(reader, item));
  const steps = strokes?.flatMap(({ effect }) => stepsOf(effect));
  if (!steps || !reader.withinStepLimit(value, steps.length)) return undefined;
  doubtSequence(reader, value, steps);
  return strokes;
}

function sequenceWords(steps: readonly Stroke[]): string {
  // A key that is latched twice is held around what lies between.
  const [first, last] = [steps[0]?.effect, steps.at(-1)?.effect];
  if (
    steps.length > 2 && first?.kind === "latch" && last?.kind === "latch" &&
    sameItems(first.codes, last.codes)
  ) {
    return `${chordInWords(first.codes)}+${sequenceWords(steps.slice(1, -1))}`;
  }
  return steps.filter(({ verb }) => verb !== WAIT).map(strokeWords).join(", then ");
}

export const SEQUENCE: Declaration<{ sequence: readonly Stroke[] }> = {
  name: "sequence",
  label: "Do several things in turn",
  group: "Keys, commands and sequences",
  keywords: "sequence macro steps",
  fields: {
    sequence: {
      label: "Steps",
      example: '["f6", { text = "news" }, "enter"]',
      shape: "list",
      read: readSteps,
      write: (steps) => tomlList(steps.map((step) => describeAction(step, { withLabel: false }))),
    },
  },
  words: ({ sequence }) => sequenceWords(sequence),
  effect: ({ sequence }) => ({ kind: "sequence", steps: sequence.flatMap(({ effect }) => stepsOf(effect)) }),
};

/** Undefined for a stroke that is no sequence. */
export function partsOf({ verb, args }: Stroke): readonly Stroke[] | undefined {
  return verb === SEQUENCE ? args["sequence"] as readonly Stroke[] : undefined;
}
