/** Reads the built-in keymaps. The build has turned their TOML into JSON, which takes far less time to parse. */
import type { KeymapFile } from "../model.ts";
import { formatProblem, isError, type Place } from "../problems.ts";
import { type ReadContext, readKeymap } from "./file.ts";
import { Reader } from "./reader.ts";
import type { Entry, Table, Value } from "./toml.ts";

type Json = string | number | boolean | Json[] | { [key: string]: Json };

function plain(value: Value): Json {
  if (value.kind === "date") throw new Error("no keymap has a use for a date");
  if (value.kind === "list") return value.items.map(plain);
  if (value.kind !== "table") return value.value;
  // An object would move a key that is a number to the front, so such a key gets a space.
  return Object.fromEntries(
    value.entries.values().map(({ key, value }) => [/^\d+$/.test(key) ? ` ${key}` : key, plain(value)]),
  );
}

export function toJson(value: Value): string {
  return JSON.stringify(plain(value));
}

function valueOf(json: Json, at: Place): Value {
  if (typeof json !== "object") return { kind: typeof json, at, value: json } as Value;
  if (Array.isArray(json)) return { kind: "list", at, items: json.map((item) => valueOf(item, at)) };
  const entries = new Map<string, Entry>();
  for (const spelling in json) {
    const key = spelling.trim();
    entries.set(key, { key, at, value: valueOf(json[spelling]!, at) });
  }
  return { kind: "table", at, entries };
}

/** All of the file has the one place `at`, since nobody can open it at a line. */
export function readBuiltIn(json: string, at: Place, context: ReadContext): KeymapFile {
  const options = { ...context, isBuiltIn: true };
  const reader = new Reader(options);
  const root = valueOf(JSON.parse(json), at) as Table;
  const file = readKeymap(reader, root, options);
  if (reader.problems.some(isError)) throw new Error(reader.problems.map(formatProblem).join("\n"));
  return file;
}
