import { isButton } from "../../keys/keycodes.ts";
import { type Action, type Effect, type Gestures, HELD, ONCE, type Repeat, type Stroke } from "../model.ts";
import { doubtTap } from "./doubts.ts";
import { readEffect } from "./effect.ts";
import type { Reader } from "./reader.ts";
import { readRepeat } from "./repeat.ts";
import type { Table, Value } from "./toml.ts";

/** Both allow for an X10 tap, which is some 200 ms on the air, and for a lost report or two. */
export const DEFAULT_HOLD_TIME = 500;
export const DEFAULT_DOUBLE_TIME = 300;

/** No finger is quicker than this. */
const GESTURE_TIME = { least: 1, plausible: 50 };
const GESTURES = ["tap", "hold", "double"] as const;

const PLAIN_STROKES = new WeakMap<Effect, Stroke>();

/** The stroke for an effect that names no repeat of its own. A key's is made once, since files may hold millions. */
export function plainStroke(effect: Effect, fileRepeat: Repeat = ONCE): Stroke {
  if (effect.kind !== "keys") return { kind: "stroke", effect, repeat: ONCE };
  const repeat = isButton(effect.codes.at(-1)!) ? HELD : fileRepeat;
  const stroke: Stroke = { kind: "stroke", effect, repeat };
  return effect.codes.length === 1 && fileRepeat === ONCE
    ? PLAIN_STROKES.getOrInsert(effect, stroke)
    : stroke;
}

function readStroke(reader: Reader, value: Value, fileRepeat?: Repeat): Stroke | undefined {
  const effect = readEffect(reader, value, { settings: ["repeat"], suggestions: GESTURES });
  const given = value.kind === "table" ? value.entries.get("repeat") : undefined;
  const repeat = readRepeat(reader, given?.value);
  if (!effect) return undefined;
  if (!given || !repeat) return plainStroke(effect, fileRepeat);
  if (repeat.hold && effect.kind !== "keys") {
    return reader.error(
      given.at,
      "only a key or chord can be held; repeat with a delay and an interval instead",
    );
  }
  if (repeat.timing && effect.kind === "letters") {
    return reader.error(given.at, "letters cannot repeat; remove the repeat");
  }
  if (repeat.timing && (effect.kind === "mode" || effect.kind === "latch")) {
    return reader.error(given.at, `a ${effect.kind} cannot repeat; remove the repeat`);
  }
  return { kind: "stroke", effect, repeat };
}

function readGestures(reader: Reader, table: Table): Gestures {
  const fields = reader.fields(table, [...GESTURES, "hold_time", "double_time"]);
  const [tap, hold, double] = GESTURES.map((name) => {
    const value = fields[name];
    if (value?.kind === "table" && isGestures(value)) {
      return reader.error(value.at, "gestures do not nest; put tap, hold and double side by side");
    }
    return value && readStroke(reader, value);
  });
  return {
    kind: "gestures",
    tap,
    hold,
    double,
    holdTime: reader.milliseconds(fields.hold_time, GESTURE_TIME) ?? DEFAULT_HOLD_TIME,
    doubleTime: reader.milliseconds(fields.double_time, GESTURE_TIME) ?? DEFAULT_DOUBLE_TIME,
  };
}

function isGestures(table: Table): boolean {
  return GESTURES.some((name) => table.entries.has(name));
}

/** `fileRepeat` is the file's own default for keys and chords. */
export function readAction(reader: Reader, value: Value, fileRepeat?: Repeat): Action | undefined {
  const action = value.kind === "table" && isGestures(value)
    ? readGestures(reader, value)
    : readStroke(reader, value, fileRepeat);
  doubtTap(reader, value, action?.kind === "gestures" ? action.tap : action);
  // With nothing to tell a tap from, there is nothing to wait for.
  return action?.kind === "gestures" && !action.hold && !action.double ? action.tap : action;
}
