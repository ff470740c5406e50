/** Between a value in a keymap and the text of a field on the page. */
import type { Field } from "../../../../core/keymap/model.ts";
import { parseValue, tomlValue, type Value } from "../../../../core/keymap/read/toml.ts";
import { tomlList, tomlString } from "../../../../core/keymap/write/toml.ts";
import { hex, squeeze } from "../../../../core/messages/words.ts";

export type Kind = Pick<Field, "shape" | "choices">;

export function textOf({ shape, choices }: Kind, value: Value): string {
  // In a field for text, a number is a keycode, and 5 would be the key with that digit.
  if (value.kind === "number" && shape === "text" && !choices) return hex(value.value);
  if (value.kind === "string" && shape !== "list") {
    return choices?.find((choice) => squeeze(choice) === squeeze(value.value)) ?? value.value;
  }
  if (shape !== "list") return tomlValue(value);
  const items = value.kind === "list" ? value.items : [value];
  return items.map((item) => item.kind === "string" ? item.value : tomlValue(item)).join(", ");
}

export function tomlOf({ shape }: Kind, text: string): string {
  if (shape === "boolean") return String(text === "true");
  if (shape === "text") return tomlString(text);
  if (shape === "number") {
    // Half the world writes a comma for the point. Before three digits, it may also part thousands.
    const number = text.replace(/^(\s*[-+]?\d*),(?!\d{3}\b)/, "$1.");
    return /^\s*[-+]?(\d+|\d*\.\d+)(e[-+]?\d\d?)?\s*$/.test(number)
      ? String(Number(number))
      : tomlString(number);
  }
  if (shape === "list") return tomlList(text.split(",").map((item) => tomlString(item.trim())));
  // A command may well begin with a bracket.
  const list = text.trim().startsWith("[") ? parseValue(text) : undefined;
  return list ? tomlValue(list) : tomlString(text);
}
