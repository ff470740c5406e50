/** Reads what surrounds a stroke: its repeat, its label, and the gestures that it is one of. */
import { INHERIT, strokeOf } from "./basic_actions.ts";
import {
  type Action,
  canRepeat,
  DEFAULT_DOUBLE_TIME,
  DEFAULT_HOLD_TIME,
  GESTURES,
  type Gestures,
  type Listing,
  type Repeat,
  type Stroke,
  usualRepeat,
} from "../model.ts";
import { readShortText } from "./characters.ts";
import { doubtTap } from "./doubts.ts";
import type { Reader } from "./reader.ts";
import { readRepeat } from "./repeat.ts";
import { readStroke, verbsIn } from "./stroke.ts";
import type { Table, Value } from "./toml.ts";

/** No finger is quicker than this. */
const GESTURE_TIME = { least: 1, plausible: 50 };

/** What the table of any stroke may have besides its verb's fields. */
export const STROKE_SETTINGS: readonly string[] = ["repeat", "label"];
/** What the table of a named action may have besides. */
export const LISTING_SETTINGS: readonly string[] = ["group", "keywords"];
export const GESTURE_SETTINGS = [...GESTURES, "hold_time", "double_time", "label"] as const;

function readLabel(reader: Reader, value: Value | undefined): string | undefined {
  return value && readShortText(reader, value)?.trim();
}

function withSettings(reader: Reader, stroke: Stroke | undefined, table: Table): Stroke | undefined {
  const given = table.entries.get("repeat");
  const repeat = readRepeat(reader, given?.value);
  const label = readLabel(reader, table.entries.get("label")?.value);
  if (!stroke || (!repeat && !label)) return stroke;
  if (!given || !repeat || canRepeat(stroke.verb, repeat)) return { ...stroke, repeat, label };
  return reader.error(
    given.at,
    repeat.hold
      ? "only a key or chord can be held; repeat with a delay and an interval instead"
      : `${stroke.verb.name} cannot repeat; remove the repeat`,
  );
}

function readWhole(reader: Reader, value: Value): Stroke | undefined {
  const stroke = readStroke(reader, value, { settings: STROKE_SETTINGS, suggestions: GESTURES });
  return value.kind === "table" ? withSettings(reader, stroke, value) : stroke;
}

function readGestures(reader: Reader, table: Table): Gestures {
  const fields = reader.fields(table, GESTURE_SETTINGS);
  const [tap, hold, double] = GESTURES.map((name) => {
    const value = fields[name];
    if (value && isGestures(value)) {
      return reader.error(value.at, "gestures do not nest; put tap, hold and double side by side");
    }
    return value && readWhole(reader, value);
  });
  return {
    kind: "gestures",
    tap,
    hold,
    double,
    holdTime: reader.milliseconds(fields.hold_time, GESTURE_TIME) ?? DEFAULT_HOLD_TIME,
    doubleTime: reader.milliseconds(fields.double_time, GESTURE_TIME) ?? DEFAULT_DOUBLE_TIME,
    label: readLabel(reader, fields.label),
  };
}

export function isGestures(value: Value): boolean {
  return value.kind === "table" && GESTURES.some((name) => value.entries.has(name));
}

/** Whether a file's own `repeat` would count for this stroke. */
export function takesFileRepeat({ effect, repeat }: Stroke): boolean {
  return !repeat && effect.kind === "keys" && !usualRepeat(effect).hold;
}

/** `fileRepeat` is the file's own default for keys and chords. */
export function readAction(reader: Reader, value: Value, fileRepeat?: Repeat): Action | undefined {
  if (value.kind !== "table" || !isGestures(value)) {
    const stroke = readWhole(reader, value);
    doubtTap(reader, value, stroke);
    return stroke && fileRepeat && takesFileRepeat(stroke) ? { ...stroke, repeat: fileRepeat } : stroke;
  }
  const gestures = readGestures(reader, value);
  const { tap, hold, double, label } = gestures;
  doubtTap(reader, value, tap);
  // With nothing to tell a tap from, there is nothing to wait for.
  return hold || double ? gestures : tap && { ...tap, label: label ?? tap.label };
}

/** A named action that has only a label and a repeat keeps the way in which it is done. */
function readWay(reader: Reader, table: Table, fileRepeat?: Repeat): Action | undefined {
  const isBare = table.entries.has("label") &&
    table.entries.keys().every((key) => STROKE_SETTINGS.includes(key));
  if (!isBare) return readAction(reader, table, fileRepeat);
  const { label, repeat } = reader.fields(table, STROKE_SETTINGS);
  return { ...strokeOf(INHERIT, {}), label: readLabel(reader, label), repeat: readRepeat(reader, repeat) };
}

export function readDefinition(
  reader: Reader,
  value: Value,
  fileRepeat?: Repeat,
): Listing & { readonly action: Action | undefined } {
  if (value.kind !== "table") return { action: readAction(reader, value, fileRepeat) };
  const entries = new Map(value.entries);
  const [group, keywords] = LISTING_SETTINGS.map((key) => {
    // An outside plugin's action may have a field of this name.
    const isField = entries.has(key) && verbsIn(reader, value).some(([verb]) => key in verb.fields);
    const given = isField ? undefined : entries.get(key)?.value;
    if (given) entries.delete(key);
    return readLabel(reader, given);
  });
  return { action: readWay(reader, { ...value, entries }, fileRepeat), group, keywords };
}
