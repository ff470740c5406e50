/**
 * Between a binding as it is written and the page's form. A field that comes back unchanged keeps its value as it was
 * written. The way back is through TOML, so that the keymap's own reader judges it.
 */
import { GESTURES } from "../../../../core/keymap/model.ts";
import { isGestures } from "../../../../core/keymap/read/action.ts";
import { type ActionContext, type Declaration, settingName } from "../../../../core/keymap/read/reader.ts";
import { DEFAULT_DELAY } from "../../../../core/keymap/read/repeat.ts";
import { isWord, verbsIn } from "../../../../core/keymap/read/stroke.ts";
import { tomlValue, type Value } from "../../../../core/keymap/read/toml.ts";
import {
  actionTable,
  inlineTable,
  type TomlFields,
  tomlList,
  tomlString,
} from "../../../../core/keymap/write/toml.ts";
import { UserError } from "../../../../core/messages/errors.ts";
import { fold, quote } from "../../../../core/messages/words.ts";
import { FieldError } from "../field_error.ts";
import { type Kind, textOf, tomlOf } from "./field_text.ts";
import type { ActionForm, StrokeForm, Texts } from "../messages.ts";

type Verbs = ActionContext["verbs"];
type Kinds = Readonly<Record<string, Kind>>;
type Values = Readonly<Partial<Record<string, Value>>>;

const LABEL: Kind = { shape: "text" };
const TIME: Kind = { shape: "number" };
const TIMING: Kinds = { delay: TIME, interval: TIME, fastest: TIME };
const GESTURE_SETTINGS: Kinds = { hold_time: TIME, double_time: TIME, label: LABEL };

function valuesIn(value: Value | undefined): Values {
  if (value?.kind !== "table") return {};
  return Object.fromEntries(value.entries.values().map((entry) => [settingName(entry.key), entry.value]));
}

function textsOf(kinds: Kinds, values: Values): Texts {
  return Object.fromEntries(
    Object.entries(kinds).flatMap(([name, kind]) => values[name] ? [[name, textOf(kind, values[name])]] : []),
  );
}

/** The fields that are filled in. */
function tomlsOf(kinds: Kinds, texts: Texts, before: Values): TomlFields {
  return Object.fromEntries(
    Object.entries(kinds).map(([name, kind]) => {
      const [text, value] = [String(texts[name] ?? ""), before[name]];
      if (value && textOf(kind, value) === text) return [name, tomlValue(value)];
      return [name, text === "" ? undefined : tomlOf(kind, text)];
    }),
  );
}

function repeatTexts(repeat: Value | undefined): Texts {
  if (repeat?.kind === "string") return { repeat: fold(repeat.value) };
  if (repeat?.kind === "boolean") return { repeat: repeat.value ? "taps" : "none" };
  if (!repeat) return {};
  const { hold, ...timing } = valuesIn(repeat);
  const isHeld = hold?.kind === "boolean" && hold.value;
  if (hold && Object.keys(timing).length === 0) return { repeat: isHeld ? "hold" : "none" };
  return { repeat: isHeld ? "held_repeats" : "taps", ...textsOf(TIMING, timing) };
}

function repeatToml(texts: Texts, before: Value | undefined): string | undefined {
  const was = repeatTexts(before);
  const isSame = ["repeat", ...Object.keys(TIMING)].every((name) =>
    (texts[name] ?? "") === (was[name] ?? "")
  );
  if (before && isSame) return tomlValue(before);
  const { repeat } = texts;
  if (repeat !== "taps" && repeat !== "held_repeats") return repeat ? tomlString(repeat) : undefined;
  const timing = tomlsOf(TIMING, texts, valuesIn(before));
  return inlineTable({
    hold: repeat === "taps" ? undefined : "true",
    ...timing,
    delay: timing["delay"] ?? DEFAULT_DELAY,
  });
}

/** One stroke as it is written: its verb, and the value of each key of its table. */
function takeApart(verbs: Verbs, value: Value | undefined): { verb: Declaration; values: Values } {
  if (!value) return { verb: verbs.get("none")!, values: {} };
  if (value.kind === "list") return { verb: verbs.get("sequence")!, values: { sequence: value } };
  const values = value.kind === "table" ? valuesIn(value) : { key: value };
  const verb = value.kind === "table" ? verbsIn({ verbs }, value)[0]![0] : verbs.get("key")!;
  const word = verb.name === "key" && values["key"]?.kind === "string" &&
    verbs.get(fold(values["key"].value));
  return { verb: word && isWord(word) ? word : verb, values };
}

function stepsIn(sequence: Value | undefined): readonly Value[] {
  return sequence?.kind === "list" ? sequence.items : sequence ? [sequence] : [];
}

function kindsOf({ fields: { sequence: _, ...fields } }: Declaration): Kinds {
  return { ...fields, label: LABEL };
}

function strokeForm(verbs: Verbs, value: Value | undefined): StrokeForm {
  const { verb, values } = takeApart(verbs, value);
  return {
    verb: verb.name,
    fields: { ...textsOf(kindsOf(verb), values), ...repeatTexts(values["repeat"]) },
    ...verb.name === "sequence" &&
      { steps: stepsIn(values["sequence"]).map((step) => strokeForm(verbs, step)) },
  };
}

/** An empty field is the same as none. */
function filled(texts: Texts): unknown {
  return Object.entries(texts).filter(([, text]) => text).sort();
}

function essenceOf(stroke: StrokeForm | undefined): unknown {
  return stroke && [stroke.verb, filled(stroke.fields), stroke.steps?.map(essenceOf) ?? []];
}

/** A step that is as it was keeps its spelling, wherever it has moved to. */
function sequenceToml(
  verbs: Verbs,
  path: string,
  steps: readonly StrokeForm[],
  before: Value | undefined,
): string {
  if (steps.length === 0) throw new FieldError(`${path}.sequence`, "add a step");
  const keyOf = (step: StrokeForm): string => JSON.stringify(essenceOf(step));
  const written = Map.groupBy(stepsIn(before), (step) => keyOf(strokeForm(verbs, step)));
  const tomls = steps.map((step, index) => {
    const same = written.get(keyOf(step))?.shift();
    return same ? tomlValue(same) : strokeToml(verbs, `${path}.${index}`, step, undefined);
  });
  return before && tomls.join() === tomlValue(before) ? tomls.join() : tomlList(tomls);
}

/** `path` is that of its part of the form. */
function strokeToml(verbs: Verbs, path: string, form: StrokeForm, before: Value | undefined): string {
  const verb = verbs.get(form.verb);
  if (!verb) throw new UserError(`there is no action ${quote(String(form.verb))}; choose one from the list`);
  const { values } = takeApart(verbs, before);
  const { label, ...fields } = tomlsOf(kindsOf(verb), form.fields, values);
  const sequence = verb.name === "sequence" &&
    sequenceToml(verbs, path, form.steps ?? [], values["sequence"]);
  const own = sequence ? { sequence } : isWord(verb) ? { key: tomlString(verb.name) } : fields;
  if (!isWord(verb) && !sequence && fields[verb.name] === undefined) {
    throw new FieldError(`${path}.${verb.name}`, "this is empty; fill it in");
  }
  // Only a list can stand for a sequence without its table.
  const table = sequence && !sequence.startsWith("[") ? inlineTable : actionTable;
  return table({ ...own, repeat: repeatToml(form.fields, values["repeat"]), label });
}

function gesturesIn(value: Value | undefined): Values {
  return value && isGestures(value) ? valuesIn(value) : value ? { tap: value } : {};
}

export function actionForm(verbs: Verbs, written: Value): ActionForm {
  const gestures = gesturesIn(written);
  const [hold, double] = [gestures["hold"], gestures["double"]].map((value) =>
    value && strokeForm(verbs, value)
  );
  return {
    tap: strokeForm(verbs, gestures["tap"]),
    hold,
    double,
    times: textsOf(GESTURE_SETTINGS, gestures),
  };
}

/** `before` is what the form was filled from. */
export function actionToml(verbs: Verbs, form: ActionForm, before: Value | undefined): string {
  const gestures = gesturesIn(before);
  const [tap, hold, double] = GESTURES.map((name) =>
    form[name] && strokeToml(verbs, name, form[name], gestures[name])
  );
  const settings = tomlsOf(GESTURE_SETTINGS, form.times, gestures);
  if (!hold && !double && !settings["label"]) return tap!;
  const isTapLeftOut = tap === '"none"' && !gestures["tap"] && Boolean(hold ?? double);
  return inlineTable({ tap: isTapLeftOut ? undefined : tap, hold, double, ...settings });
}

/** Whether the user has changed nothing. */
export function isSameForm(some: ActionForm, other: ActionForm): boolean {
  const essence = (form: ActionForm): string =>
    JSON.stringify([...GESTURES.map((name) => essenceOf(form[name])), filled(form.times)]);
  return essence(some) === essence(other);
}
