import type { Pad } from "../model.ts";
import type { Reader } from "./reader.ts";
import { DEFAULT_DELAY, DEFAULT_INTERVAL, DELAY, INTERVAL } from "./repeat.ts";
import type { Value } from "./toml.ts";

const SETTINGS = {
  pointer: ["speed", "acceleration"],
  glide: ["speed", "acceleration"],
  arrows: ["delay", "interval"],
  scroll: ["speed"],
  joystick: ["range", "fuzz", "flat"],
  off: [],
} as const;

const DEFAULT_RANGE = 127;

/** A table that only adjusts the speed is about the pointer; "none" unbinds the pad as it does a button. */
function readUse(reader: Reader, use: Value | undefined): Pad["as"] | undefined {
  if (!use) return "pointer";
  if (use.kind === "string" && reader.word(use) === "none") return "off";
  return reader.choice(
    use,
    "use of the pad",
    ["glide", "pointer", "arrows", "scroll", "joystick", "off"] as const,
  );
}

export function readPad(reader: Reader, value: Value): Pad | undefined {
  const as = readUse(reader, value.kind === "table" ? value.entries.get("as")?.value : value);
  if (!as) return undefined;
  const fields = value.kind === "table" ? reader.fields(value, ["as", ...SETTINGS[as]]) : {};
  const speed = reader.number(fields.speed, 0.05, 20) ?? 1;
  switch (as) {
    case "off":
      return { as };
    case "pointer":
    case "glide":
      return { as, speed, acceleration: reader.number(fields.acceleration, 0, 10) ?? 1 };
    case "scroll":
      return { as, speed };
    case "arrows":
      return {
        as,
        delay: reader.milliseconds(fields.delay, DELAY) ?? DEFAULT_DELAY,
        interval: reader.milliseconds(fields.interval, INTERVAL) ?? DEFAULT_INTERVAL,
      };
    case "joystick": {
      const range = reader.integer(fields.range, 1, 32767) ?? DEFAULT_RANGE;
      // The kernel smooths changes of less than twice the fuzz, which could keep the stick from centring.
      const fuzz = reader.integer(fields.fuzz, 0, Math.floor(range / 8)) ?? 0;
      return { as, range, fuzz, flat: reader.integer(fields.flat, 0, range - 1) ?? 0 };
    }
  }
}
