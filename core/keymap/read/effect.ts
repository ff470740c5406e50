import { isMouseButton } from "../../keys/keycodes.ts";
import { unknown } from "../../messages/suggest.ts";
import { type Effect, keysEffect, type ModeEffect, programOf, type Step, stepsOf } from "../model.ts";
import { readLetters, readShortcut, readText } from "./characters.ts";
import { readMedia, readNotify, readPatterns } from "./desktop.ts";
import { doubtCommand, doubtKeys, doubtSequence } from "./doubts.ts";
import { readKeys } from "./keys.ts";
import { type Reader, settingName } from "./reader.ts";
import type { Table, Value } from "./toml.ts";

export const DEFAULT_LATCH_TIMEOUT = 30_000;
/** A timeout that is shorter than a tap has run out before the next press. */
const TIMEOUT = { least: 1, plausible: 200 };
const SCROLL_DIRECTIONS = { up: [0, -1], down: [0, 1], left: [-1, 0], right: [1, 0] } as const;

type Fields = Partial<Record<string, Value>>;

/** One way to write an effect as a table. */
interface Verb {
  /** The other keys that the table may have. */
  readonly settings: readonly string[];
  readonly read: (reader: Reader, value: Value, fields: Fields) => Effect | undefined;
}

function readKeyEffect(reader: Reader, value: Value): Effect | undefined {
  if (value.kind === "string" && reader.word(value) === "none") return { kind: "none" };
  const codes = readKeys(reader, value);
  if (!codes) return undefined;
  doubtKeys(reader, value);
  return keysEffect(codes);
}

function readSequence(reader: Reader, value: Value): Effect | undefined {
  const steps = reader.list(value, (item): readonly Step[] | undefined => {
    if (item.kind === "table" && item.entries.has("wait")) {
      return [{
        kind: "wait",
        ms: reader.milliseconds(reader.fields(item, ["wait"]).wait, { plausible: 5 }) ?? 0,
      }];
    }
    const effect = readEffect(reader, item, { suggestions: ["wait"] });
    if (effect?.kind === "letters") {
      return reader.error(item.at, "letters need a button to themselves; use text in a list");
    }
    return effect && stepsOf(effect);
  })?.flat();
  if (!steps || !reader.withinStepLimit(value, steps.length)) return undefined;
  doubtSequence(reader, value, steps);
  return { kind: "sequence", steps };
}

function readScroll(reader: Reader, value: Value, fields: Fields): Effect | undefined {
  const direction = reader.choice(value, "direction", ["up", "down", "left", "right"]);
  const notches = reader.integer(fields["notches"], 1, 100) ?? 1;
  if (!direction) return undefined;
  const [x, y] = SCROLL_DIRECTIONS[direction];
  return { kind: "scroll", dx: x * notches, dy: y * notches };
}

function readLatch(reader: Reader, value: Value, fields: Fields): Effect | undefined {
  const codes = readKeys(reader, value);
  const timeout = reader.milliseconds(fields["timeout"], TIMEOUT) ?? DEFAULT_LATCH_TIMEOUT;
  return codes && { kind: "latch", codes, timeout };
}

function readDoubleClick(reader: Reader, value: Value): Effect | undefined {
  const codes = readKeys(reader, value);
  if (!codes) return undefined;
  if (!isMouseButton(codes.at(-1)!)) {
    return reader.error(value.at, 'expected a mouse button, such as "BTN_LEFT"');
  }
  return { kind: "double_click", codes };
}

function commandFault(reader: Reader, words: readonly string[]): string | undefined {
  if (!words[0]!.trim()) return "the command is empty; name a program";
  if (words.some((word) => word.includes("\0"))) return "a command cannot hold a NUL character; remove it";
  if (reader.encodingGuessed && words.some((word) => /\P{ASCII}/u.test(word))) {
    return "the accented letters in this command are ambiguous";
  }
  return reader.commandRefusal();
}

function readRun(reader: Reader, value: Value): Extract<Effect, { kind: "run" }> | undefined {
  const words = reader.list(value, (item) => reader.string(item));
  if (!words?.length) return undefined;
  const fault = commandFault(reader, words);
  if (fault) return reader.error(value.at, fault);
  if (value.kind !== "list") return { kind: "run", command: words[0]! };
  doubtCommand(reader, value.at, words);
  return { kind: "run", command: words };
}

function readOpen(reader: Reader, value: Value, fields: Fields): Effect | undefined {
  const run = readRun(reader, value);
  const window = readPatterns(reader, fields["window"]);
  return run && { ...run, window: window ?? [programOf(run.command)] };
}

function modeVerb(how: ModeEffect["how"]): Verb {
  const read: Verb["read"] = (reader, value, fields) => {
    const timeout = reader.milliseconds(fields["timeout"], TIMEOUT);
    if (how !== "cycle") {
      const mode = reader.reference("mode", value);
      return mode === undefined ? undefined : { kind: "mode", how, modes: [mode], timeout };
    }
    const modes = reader.list(value, (item) => reader.reference("mode", item));
    if (modes && (modes.length < 2 || new Set(modes).size < modes.length)) {
      return reader.error(
        value.at,
        `a cycle names two or more modes, each once, such as ["default", "music"]`,
      );
    }
    return modes && { kind: "mode", how, modes, timeout };
  };
  return { settings: ["timeout"], read };
}

const VERBS: ReadonlyMap<string, Verb> = new Map(Object.entries({
  key: { settings: [], read: readKeyEffect },
  shortcut: { settings: [], read: readShortcut },
  sequence: { settings: [], read: readSequence },
  text: { settings: [], read: readText },
  scroll: { settings: ["notches"], read: readScroll },
  latch: { settings: ["timeout"], read: readLatch },
  double_click: { settings: [], read: readDoubleClick },
  run: { settings: [], read: readRun },
  open: { settings: ["window"], read: readOpen },
  media: { settings: ["by", "player"], read: readMedia },
  notify: { settings: [], read: readNotify },
  letters: { settings: ["timeout"], read: readLetters },
  mode: modeVerb("mode"),
  toggle: modeVerb("toggle"),
  cycle: modeVerb("cycle"),
  oneshot: modeVerb("oneshot"),
}));

interface Context {
  /** Keys of the table that the caller reads. */
  readonly settings?: readonly string[];
  /** What else the caller would have accepted in place of a verb. */
  readonly suggestions?: readonly string[];
}

function readVerb(
  reader: Reader,
  table: Table,
  { settings = [], suggestions = [] }: Context,
): Effect | undefined {
  const entries = [...table.entries.values()];
  const [first, second] = entries.filter(({ key }) => VERBS.has(settingName(key)));
  if (first && second) {
    return reader.error(second.at, `${first.key} and ${second.key} exclude each other; put both in a list`);
  }
  if (!first) {
    const stray = entries.find(({ key }) => !settings.includes(key));
    return stray
      ? reader.error(stray.at, unknown("action", stray.key, [...VERBS.keys(), ...suggestions]))
      : reader.error(table.at, `this does nothing; add an action, such as key = "KEY_ENTER"`);
  }
  const verb = VERBS.get(settingName(first.key))!;
  return verb.read(
    reader,
    first.value,
    reader.fields(table, [settingName(first.key), ...verb.settings, ...settings]),
  );
}

export function readEffect(reader: Reader, value: Value, context: Context): Effect | undefined {
  if (value.kind === "string" || value.kind === "number") return readKeyEffect(reader, value);
  if (value.kind === "list") return readSequence(reader, value);
  if (value.kind === "table") return readVerb(reader, value, context);
  return reader.error(value.at, `expected an action, such as "KEY_ENTER", "ctrl+q" or "none"`);
}
