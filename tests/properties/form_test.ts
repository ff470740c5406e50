/**
 * Every action survives the round through the editor's form. Bindings are made from what each verb declares: a field
 * gets those of `VALUES` that it accepts. So a new verb is covered, or fails here until a value suits it.
 */
import assert from "node:assert/strict";
import fc from "fast-check";
import { FIELD_TYPES } from "../../core/keymap/actions/fields.ts";
import { verbsWith } from "../../core/keymap/actions/verbs.ts";
import { GESTURES, repeatOf } from "../../core/keymap/model.ts";
import { isError } from "../../core/keymap/problems.ts";
import { readAction } from "../../core/keymap/read/action.ts";
import { Reader, settingName } from "../../core/keymap/read/reader.ts";
import { parseValue, tomlValue } from "../../core/keymap/read/toml.ts";
import { describeAction } from "../../core/keymap/write/action.ts";
import { inlineTable, tomlList, tomlString } from "../../core/keymap/write/toml.ts";
import { app } from "../../main.ts";
import { actionForm, actionToml, isSameForm } from "../../plugins/commands/edit/form/action_form.ts";
import { actionVerbs } from "../../plugins/commands/edit/form/verbs.ts";
import { formVerbs } from "../../plugins/commands/edit/form/written.ts";
import { CONTEXT } from "../support/simulation.ts";

/** As an outside plugin may be: with a field of every type, also of those that no built-in action has. */
const EVERY_TYPE = {
  kind: "action",
  name: "every_type",
  label: "Every type",
  fields: Object.fromEntries([
    ["every_type", { type: "number", label: "Main", default: 1 }],
    ...Object.keys(FIELD_TYPES).map((type) => [
      `a_${type}`,
      { type, label: type, ...type === "choice" ? { choices: ["1", "2", "two_words"] } : {} },
    ]),
  ]),
  words: () => "Every type",
};

const VERBS = verbsWith([...app.actions, EVERY_TYPE]);
const FORM_VERBS = formVerbs({ verbs: VERBS });
const OFFERED = actionVerbs(FORM_VERBS.values(), { named: {}, modes: [] });

const TIMES = ["250", "1_000", '"1.5s"', '"300 ms"', '".5s"', '"1min"'];
const VALUES = [
  ...TIMES,
  ...["1", "2", "5", "30", "0x110", "2.5", "1e-7", "1e3", "-5000", '"-10s"', '"+2s"', "true", "false"],
  ...['"5"', '"30"', '"KEY_A"', '" Ctrl + Q "', '"ctrl++"', '"BTN_LEFT"', '"shift+BTN_RIGHT"', '"@"', '","'],
  ...['"Lazy@"', '""', '" "', '"true"', '"none"', '"a, b"', '"[ -f a ] || b"', '"Play-Pause"', '"Music"'],
  ...['"one\\ntwo\\n"', '"""\necho a\necho b"""', '"a\\r\\nb"', `'C:\\new "x"'`, `'''it's'''`],
  ...['"example.org"', '"https://example.org/?a=1&b=\\"2\\"#c"'],
  ...['["kodi"]', '["default", "m"]', '["sh", "-c", "a, \\"b\\"\\n"]', '[\n  "a", # why\n  "b",\n]'],
];
const REPEATS = [
  ...["true", "false", '"none"', '"hold"', '" Hold"', "{}", "{ hold = true }", "{ hold = false }"],
  ...['{ delay = "0.5s" }', "{ delay = 0 }", "{ interval = 50 }", '{ interval = "hardware" }'],
  ...["{ hold = true, interval = 50 }", "{ hold = false, delay = 300 }"],
  '{ hold = true, delay = 250, interval = "0.2s", fastest = 40 }',
];

/** A command or pattern that reads as a whole list, such as `[1]`, is one when it is typed into the form. */
const oddText = fc.string({
  unit: fc.constantFrom(..."aZ5 \t\n\r\"'\\#,=[]{}$é😀\x7f\u2028", "e\u0301", '"""'),
  maxLength: 8,
}).filter((text) => parseValue(text)?.kind !== "list").map(tomlString);

/** What `read` makes of that TOML, if it finds no error. */
function readWith(read, toml) {
  const reader = new Reader({ ...CONTEXT, verbs: VERBS });
  const value = parseValue(toml);
  const result = value && read(reader, value);
  return reader.problems.some(isError) ? undefined : result;
}

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

function valuesFor(verb, name) {
  if (name === "sequence") {
    return fc.oneof(step, fc.array(step, { minLength: 1, maxLength: 3 }).map(tomlList));
  }
  const { read, example = "", choices = [] } = verb.fields[name];
  const accepts = (toml) => readWith(read, toml) !== undefined;
  const values = [...VALUES, ...[example, ...choices].map(tomlString)].filter(accepts);
  assert.ok(values.length > 0, `add a value for the field ${name} of ${verb.name}`);
  const takesAnyText = accepts('"[ -f a ] || b"');
  return fc.oneof(fc.constantFrom(...values), ...takesAnyText ? [oddText.filter(accepts)] : []);
}

/** The tables that a verb accepts, as fields. */
function tablesOf(verb) {
  const names = Object.keys(verb.fields);
  if (names.length === 0) return fc.constant({ key: tomlString(verb.name) });
  const tables = fc.record(Object.fromEntries(names.map((name) => {
    const values = valuesFor(verb, name);
    return [name, name === verb.name ? values : maybe(values)];
  })));
  const sound = fc.sample(tables, { seed: 1, numRuns: 120 })
    .filter((fields) => readWith(readAction, inlineTable(fields)));
  for (const name of names) {
    assert.ok(sound.some((fields) => fields[name]), `add values with which ${verb.name} takes its ${name}`);
  }
  return fc.constantFrom(...sound);
}

/** A key and a list may also stand without their table. */
function spelled(fields, isBare) {
  const alone = Object.values(fields).filter(Boolean).length === 1;
  const bare = fields.key ?? (fields.sequence?.startsWith("[") && fields.sequence);
  return isBare && alone && bare || inlineTable(fields);
}

const TABLES = new Map(
  VERBS.values().filter(({ name }) => name !== "sequence").map((verb) => [verb.name, tablesOf(verb)]),
);
const step = fc.oneof(
  fc.constantFrom(...TIMES).map((wait) => inlineTable({ wait })),
  fc.constant('["a", ["b"]]'),
  ...Array.from(TABLES.values(), (tables) => tables.map((fields) => spelled(fields, true))),
);
TABLES.set("sequence", tablesOf(VERBS.get("sequence")));

const label = maybe(oddText.filter((text) => JSON.parse(text).trim() !== ""));

function strokesOf(name) {
  return fc.tuple(TABLES.get(name), maybe(fc.constantFrom(...REPEATS)), label, fc.boolean())
    .map(([fields, repeat, label, isBare]) => spelled({ ...fields, repeat, label }, isBare))
    .filter((toml) => readWith(readAction, toml) !== undefined);
}

const stroke = fc.oneof(...TABLES.keys().map(strokesOf));
const time = maybe(fc.constantFrom(...TIMES));
const gestures = fc.record({
  tap: maybe(stroke),
  hold: maybe(stroke),
  double: maybe(stroke),
  hold_time: time,
  "double-time": time,
  label,
}).filter(({ hold, double }) => Boolean(hold || double)).map(inlineTable);

/** Each value of a binding as it is written, by a path such as `tap.repeat.delay`. */
function argumentsIn(toml) {
  const within = (path, value) =>
    value.kind === "table" && !path.endsWith(".sequence")
      ? [...value.entries.values()].flatMap((entry) => within(`${path}.${entry.key}`, entry.value))
      : [[path, tomlValue(value)]];
  const ofEntry = ({ key, value }) => {
    if (!GESTURES.includes(key) || value.kind === "table") return within(settingName(key), value);
    return within(`${key}.${value.kind === "list" ? "sequence" : "key"}`, value);
  };
  const value = parseValue(toml);
  const hasGestures = GESTURES.some((name) => value.entries?.has(name));
  return Object.fromEntries(
    (hasGestures ? [...value.entries.values()] : [{ key: "tap", value }]).flatMap(ofEntry),
  );
}

function effectMeaning(effect) {
  if (effect.kind === "event") return effect.event({ t: 0 });
  return effect.kind === "sequence" ? effect.steps.map(effectMeaning) : effect;
}

function strokeMeaning(stroke) {
  if (!stroke || stroke.effect.kind === "none") return { label: stroke?.label };
  const { effect, label } = stroke;
  // These two take the repeat of what they stand for, unless they have one.
  const repeat = effect.kind === "do" || effect.kind === "inherit" ? stroke.repeat : repeatOf(stroke);
  return { effect: effectMeaning(effect), repeat, label };
}

function meaningOf(toml) {
  const action = readWith(readAction, toml);
  assert.ok(action, `${toml} is refused`);
  const meaning = action.kind === "stroke" ? strokeMeaning(action) : {
    ...action,
    tap: strokeMeaning(action.tap),
    hold: action.hold && strokeMeaning(action.hold),
    double: action.double && strokeMeaning(action.double),
  };
  return JSON.parse(JSON.stringify(meaning));
}

/** The page sends back the fields that it offers for the verb, and all of them. */
function fromPage(form) {
  const sent = ({ verb, fields, steps }) => ({
    verb,
    steps: steps?.map(sent),
    fields: Object.fromEntries(
      OFFERED.find(({ name }) => name === verb).fields.map(({ name }) => [name, fields[name] ?? ""]),
    ),
  });
  return { ...form, ...Object.fromEntries(GESTURES.map((name) => [name, form[name] && sent(form[name])])) };
}

/** The form with one field changed, for each that is filled in and for the tap's label. With it, that field's path. */
function* changesOf(form) {
  for (const gesture of GESTURES.filter((name) => form[name])) {
    const { fields } = form[gesture];
    for (const name of new Set([...Object.keys(fields), ...gesture === "tap" ? ["label"] : []])) {
      const path = ["delay", "interval", "fastest"].includes(name) ? `repeat.${name}` : name;
      const text = name === "repeat" ? "" : "77";
      yield [`${gesture}.${path}`, {
        ...form,
        [gesture]: { ...form[gesture], fields: { ...fields, [name]: text } },
      }];
    }
  }
  for (const name of Object.keys(form.times)) {
    yield [name, { ...form, times: { ...form.times, [name]: "77" } }];
  }
}

const PROPERTIES = {
  "a form that comes back unchanged keeps every argument as it was written"(toml, value, form) {
    const back = actionToml(FORM_VERBS, form, value);
    assert.deepEqual(argumentsIn(back), argumentsIn(toml));
    assert.deepEqual(meaningOf(actionToml(FORM_VERBS, fromPage(form), value)), meaningOf(toml));
    assert.ok(isSameForm(actionForm(FORM_VERBS, parseValue(back)), form));
  },
  "a change to one field keeps every other as it was written"(toml, value, form) {
    for (const [changed, changedForm] of changesOf(form)) {
      const after = argumentsIn(actionToml(FORM_VERBS, changedForm, value));
      for (const [path, written] of Object.entries(argumentsIn(toml))) {
        // The form has no field for `hold = false`, which is the default.
        if (path.startsWith(changed) || path.endsWith(".repeat.hold") && written === "false") continue;
        assert.equal(after[path], written, `${path}, after a change to ${changed}`);
      }
      assert.ok(!isSameForm(changedForm, form), changed);
      if (!/(\.repeat|boolean|unless_prompted)$/.test(changed)) assert.match(after[changed], /77/);
    }
  },
  "a form alone, without the binding that filled it, means the same"(toml, _, form) {
    // An empty text is refused, as a field that was left blank.
    fc.pre(!JSON.stringify(form).includes('"text":""'));
    assert.deepEqual(meaningOf(actionToml(FORM_VERBS, fromPage(form), undefined)), meaningOf(toml));
  },
  "an action's description reads back to the same meaning"(toml) {
    assert.deepEqual(meaningOf(describeAction(readWith(readAction, toml))), meaningOf(toml));
  },
};

for (const [name, check] of Object.entries(PROPERTIES)) {
  Deno.test(name, () => {
    const checkBinding = (toml) => check(toml, parseValue(toml), actionForm(FORM_VERBS, parseValue(toml)));
    const holdsFor = (bindings, runs) =>
      fc.assert(fc.property(bindings, checkBinding), {
        seed: 1,
        numRuns: Number(Deno.env.get("RUNS") ?? runs),
      });
    for (const verb of VERBS.keys()) holdsFor(strokesOf(verb), 30);
    holdsFor(gestures, 100);
  });
}
