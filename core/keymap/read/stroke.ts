/** Reads one action, by what its verb declares. */
import { unknown } from "../../messages/suggest.ts";
import { KEY, keyStroke, strokeOf } from "./basic_actions.ts";
import type { Stroke } from "../model.ts";
import { type Declaration, MissingAction, type Reader, settingName } from "./reader.ts";
import type { Entry, Table, Value } from "./toml.ts";

interface Surroundings {
  /** Keys of the table that the caller reads. */
  readonly settings?: readonly string[];
  /** What else the caller would have accepted in place of a verb. */
  readonly suggestions?: readonly string[];
}

/** What a table may have in place of `key`, such as `"none"`. */
export function isWord({ fields }: Declaration): boolean {
  return Object.keys(fields).length === 0;
}

/** The entries of a table that name a verb. One that is a field of another verb there is that field. */
export function verbsIn({ verbs }: Pick<Reader, "verbs">, table: Table): [Declaration, Entry][] {
  const found = [...table.entries.values()].flatMap((entry): [Declaration, Entry][] => {
    const verb = verbs.get(settingName(entry.key));
    return verb && !isWord(verb) ? [[verb, entry]] : [];
  });
  return found.filter(([verb]) =>
    !found.some(([other]) => other !== verb && Object.hasOwn(other.fields, verb.name))
  );
}

export function readWith(
  reader: Reader,
  verb: Declaration,
  given: Partial<Record<string, Value>>,
): Stroke | undefined {
  const main = given[verb.name]!;
  const args: Record<string, unknown> = {};
  let isWhole = true;
  for (const [name, field] of Object.entries(verb.fields)) {
    const value = given[name];
    args[name] = value ? field.read(reader, value) : field.default;
    isWhole &&= !value || args[name] !== undefined;
  }
  if (!isWhole) return undefined;
  const fault = verb.fault?.(args) ?? (verb.runsCommands ? reader.commandRefusal() : undefined);
  return fault ? reader.error(main.at, fault) : strokeOf(verb, args);
}

function readKey(reader: Reader, value: Value): Stroke | undefined {
  const word = value.kind === "string" ? reader.verbs.get(reader.word(value)!) : undefined;
  if (word && isWord(word)) return strokeOf(word, {});
  const codes = KEY.fields.key.read(reader, value);
  return codes && keyStroke(codes);
}

function readTable(
  reader: Reader,
  table: Table,
  { settings = [], suggestions = [] }: Surroundings,
): Stroke | undefined {
  const [[verb, first] = [], [, second] = []] = verbsIn(reader, table);
  if (first && second) {
    return reader.error(second.at, `${first.key} and ${second.key} exclude each other; put both in a list`);
  }
  if (!verb || !first) {
    if (reader.isBuiltIn) throw new MissingAction();
    const stray = table.entries.values().find(({ key }) => !settings.includes(key));
    const names = reader.verbs.values().filter((verb) => !isWord(verb)).map(({ name }) => name);
    return stray
      ? reader.error(stray.at, unknown("action", stray.key, [...names, ...suggestions]))
      : reader.error(table.at, `this does nothing; add an action, such as key = "KEY_ENTER"`);
  }
  const given = reader.fields(table, [...Object.keys(verb.fields), ...settings]);
  return verb === KEY ? readKey(reader, first.value) : readWith(reader, verb, given);
}

export function readStroke(reader: Reader, value: Value, surroundings: Surroundings): Stroke | undefined {
  if (value.kind === "string" || value.kind === "number") return readKey(reader, value);
  if (value.kind === "list") return readWith(reader, reader.verbs.get("sequence")!, { sequence: value });
  if (value.kind === "table") return readTable(reader, value, surroundings);
  return reader.error(value.at, `expected an action, such as "KEY_ENTER", "ctrl+q" or "none"`);
}
