/** The actions that change the mode. */
import { DEFAULT_MODE } from "../../layout.ts";
import type { Declaration, DeclaredField } from "../read/reader.ts";
import { stringOrList, tomlString } from "../write/toml.ts";
import { FIELD_TYPES } from "./fields.ts";
import { timeoutField } from "./input.ts";

const TIMEOUT = timeoutField("Ends after this long unused");

const LISTING = { group: "Modes", keywords: "layer" };

const UNLESS_PROMPTED = FIELD_TYPES.boolean(
  { label: "Not while a program asks for text" },
  "unless_prompted",
);

const MODE_NAME: DeclaredField<string> = {
  label: "Mode",
  example: "music",
  shape: "text",
  read: (reader, value) => reader.reference("mode", value),
  write: tomlString,
};

function oneMode(how: "mode" | "toggle" | "oneshot", label: string, ending: string): Declaration {
  return {
    name: how,
    label,
    ...LISTING,
    fields: { [how]: MODE_NAME, timeout: TIMEOUT, unless_prompted: UNLESS_PROMPTED },
    repeats: "never",
    words: (args) => args[how] === DEFAULT_MODE ? "Leave the mode" : `Mode ${args[how]}${ending}`,
    effect: (args) => ({
      kind: "mode",
      how,
      modes: [args[how] as string],
      timeout: args["timeout"] as number | undefined,
      unlessPrompted: args["unless_prompted"] === true,
    }),
  };
}

const CYCLE: Declaration<{ cycle: readonly string[]; timeout: number | undefined }> = {
  name: "cycle",
  label: "Go round some modes",
  ...LISTING,
  fields: {
    cycle: {
      label: "Modes",
      example: "default, music",
      shape: "list",
      read: (reader, value) => reader.list(value, (item) => MODE_NAME.read(reader, item)),
      write: stringOrList,
    },
    timeout: TIMEOUT,
  },
  repeats: "never",
  words: ({ cycle }) => `Next mode of ${cycle.join(", ")}`,
  fault: ({ cycle }) =>
    cycle.length < 2 || new Set(cycle).size < cycle.length
      ? `a cycle names two or more modes, each once, such as ["default", "music"]`
      : undefined,
  effect: ({ cycle, timeout }) => ({ kind: "mode", how: "cycle", modes: cycle, timeout }),
};

export const MODE_VERBS: readonly Declaration[] = [
  oneMode("toggle", "Turn a mode on or off", " on or off"),
  oneMode("mode", "Switch to a mode", ""),
  oneMode("oneshot", "Use a mode for one press", " for one press"),
  CYCLE,
];
