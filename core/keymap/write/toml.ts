/** The pieces of TOML that keymaps are written back in. */
import { safeJson } from "../../messages/words.ts";

/** Values that are TOML already. Undefined ones are left out. */
export type TomlFields = Readonly<Record<string, string | number | undefined>>;

/** JSON's strings are TOML's too. */
export function tomlString(text: string): string {
  return safeJson(text);
}

export function tomlKey(name: string): string {
  return /^[\w-]+$/.test(name) ? name : tomlString(name);
}

export function tomlList(items: readonly string[]): string {
  return `[${items.join(", ")}]`;
}

export function stringOrList(value: string | readonly string[]): string {
  return typeof value === "string" ? tomlString(value) : tomlList(value.map(tomlString));
}

export function inlineTable(fields: TomlFields): string {
  const pairs = Object.entries(fields).filter(([, value]) => value !== undefined);
  return pairs.length === 0
    ? "{}"
    : `{ ${pairs.map(([key, value]) => `${tomlKey(key)} = ${value}`).join(", ")} }`;
}

/** A key or a sequence needs no table around it while it stands alone. */
export function actionTable(fields: TomlFields): string {
  const given = Object.values(fields).filter((value) => value !== undefined);
  const bare = given.length === 1 ? fields["key"] ?? fields["sequence"] : undefined;
  return String(bare ?? inlineTable(fields));
}
