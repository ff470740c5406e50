import { HELD, ONCE, type Repeat, type Timing } from "../model.ts";
import type { Reader } from "./reader.ts";
import type { Value } from "./toml.ts";

export const DEFAULT_DELAY = 400;
export const DEFAULT_INTERVAL = 100;
export const DELAY = { plausible: 10 };
export const INTERVAL = { least: 10 };

function readInterval(reader: Reader, value: Value | undefined): Timing["interval"] | undefined {
  const isWord = value?.kind === "string" && !/\d/.test(value.value);
  return isWord
    ? reader.choice<"hardware">(value, "interval", ["hardware"])
    : reader.milliseconds(value, INTERVAL);
}

export function readRepeat(reader: Reader, value: Value | undefined): Repeat | undefined {
  if (value?.kind === "boolean") {
    return value.value ? { hold: false, timing: { delay: DEFAULT_DELAY, interval: DEFAULT_INTERVAL } } : ONCE;
  }
  if (value?.kind === "string") {
    return reader.choice(value, "repeat", ["none", "hold"]) === "hold" ? HELD : ONCE;
  }
  const table = reader.table(value, `{ delay = 400, interval = 100 }, or else true, "none" or "hold"`);
  if (!table) return undefined;
  const fields = reader.fields(table, ["hold", "delay", "interval", "fastest"]);
  const hold = reader.boolean(fields.hold) ?? false;
  if (fields.hold && table.entries.size === 1) return { hold };

  const delay = reader.milliseconds(fields.delay, DELAY) ?? DEFAULT_DELAY;
  const interval = readInterval(reader, fields.interval) ?? DEFAULT_INTERVAL;
  const fastest = reader.milliseconds(fields.fastest, INTERVAL);
  if (fields.fastest && fastest && (interval === "hardware" || fastest > interval)) {
    reader.error(
      fields.fastest.at,
      "fastest needs an interval in milliseconds that is longer; change one of them",
    );
  }
  return { hold, timing: { delay, interval, fastest } };
}
