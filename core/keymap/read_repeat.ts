import { HELD, ONCE, type Repeat } from "./model.ts";
import type { Reader } from "./reader.ts";
import type { Value } from "./toml.ts";

export const DEFAULT_DELAY = 400;
export const DEFAULT_INTERVAL = 100;
export const SHORTEST_INTERVAL = 10;

export function readRepeat(reader: Reader, value: Value | undefined): Repeat | undefined {
  if (value?.kind === "string") {
    return reader.choice(value, "repeat", ["none", "hold"]) === "hold" ? HELD : ONCE;
  }
  const table = reader.table(value, `{ delay = 400, interval = 100 }, or else "none" or "hold"`);
  if (!table) return undefined;
  const fields = reader.fields(table, ["hold", "delay", "interval", "fastest"]);
  const hold = reader.boolean(fields.hold) ?? false;
  if (fields.hold && table.entries.size === 1) return { hold };

  const delay = reader.milliseconds(fields.delay) ?? DEFAULT_DELAY;
  const interval =
    (fields.interval?.kind === "string"
      ? reader.choice(fields.interval, "interval", ["hardware"])
      : reader.milliseconds(fields.interval, SHORTEST_INTERVAL)) ?? DEFAULT_INTERVAL;
  const fastest = reader.milliseconds(fields.fastest, SHORTEST_INTERVAL);
  if (fields.fastest && fastest && (interval === "hardware" || fastest > interval)) {
    reader.error(
      fields.fastest.at,
      "fastest needs an interval in milliseconds that is longer; change one of them",
    );
  }
  return { hold, timing: { delay, interval, fastest } };
}
