/** Has the keymap's own reader judge what a form came to, and says which field each of its findings is about. */
import { GESTURES } from "../../../../core/keymap/model.ts";
import { isError, type Place } from "../../../../core/keymap/problems.ts";
import { isGestures } from "../../../../core/keymap/read/action.ts";
import { Reader, settingName } from "../../../../core/keymap/read/reader.ts";
import { parseValue, type Value } from "../../../../core/keymap/read/toml.ts";
import type { KeymapStore } from "../../../../core/keymap/store.ts";
import { FieldError } from "../field_error.ts";
import type { Remark } from "../messages.ts";
import { plainly, quoted } from "../wording.ts";

/** The path of a field, and a place in the text that belongs to it. */
type Spot = readonly [field: string, at: Place];

function* placesIn(value: Value): Generator<Place> {
  yield value.at;
  if (value.kind === "list") { for (const item of value.items) yield* placesIn(item); }
  for (const entry of value.kind === "table" ? value.entries.values() : []) {
    yield* [entry.at, ...placesIn(entry.value)];
  }
}

function* spotsOfStroke(path: string, value: Value): Generator<Spot> {
  if (value.kind === "list") {
    for (const [index, step] of value.items.entries()) yield* spotsOfStroke(`${path}.${index}`, step);
  } else if (value.kind !== "table") yield [`${path}.key`, value.at];
  for (const { key, at, value: inner } of value.kind === "table" ? value.entries.values() : []) {
    yield [`${path}.${key}`, at];
    if (key === "sequence" || (key === "repeat" && inner.kind === "table")) yield* spotsOfStroke(path, inner);
    else yield* placesIn(inner).map((place): Spot => [`${path}.${settingName(key)}`, place]);
  }
}

function* spotsOf(value: Value): Generator<Spot> {
  if (value.kind !== "table" || !isGestures(value)) return yield* spotsOfStroke("tap", value);
  for (const { key, value: inner } of value.entries.values()) {
    yield* GESTURES.some((name) => name === key) ? spotsOfStroke(key, inner) : [[key, inner.at] as const];
  }
}

/** Throws at the first error, and returns the warnings. */
export function judge(
  toml: string,
  read: (reader: Reader, value: Value) => unknown,
  store: KeymapStore,
): Remark[] {
  const value = parseValue(toml);
  if (!value) throw new FieldError(undefined, "this is more than a button can hold; shorten it");
  const reader = new Reader(store.context);
  read(reader, value);
  const spots = [...spotsOf(value)];
  const fieldAt = ({ column }: Place): string | undefined =>
    spots.find(([, at]) => at.column === column)?.[0];
  const error = reader.problems.find(isError);
  if (error) throw new FieldError(fieldAt(error.at), plainly(error.message));
  const { mode: modes } = store.vocabulary;
  const missing = reader.references.find(({ kind, name }) => kind === "mode" && !modes.has(name));
  if (missing) {
    throw new FieldError(fieldAt(missing.at), `there is no mode ${quoted(missing.name)} yet; add it first`);
  }
  return reader.problems.map(({ at, message }) => ({ field: fieldAt(at), text: plainly(message) }));
}
