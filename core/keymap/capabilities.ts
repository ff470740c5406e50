import { knownKeycode } from "../keycodes.ts";
import type { Capabilities, JoystickAxes } from "../plugin.ts";
import type { Keymaps } from "./keymaps.ts";
import { effectsOf } from "./model.ts";

export const ARROWS = {
  left: knownKeycode("KEY_LEFT"),
  right: knownKeycode("KEY_RIGHT"),
  up: knownKeycode("KEY_UP"),
  down: knownKeycode("KEY_DOWN"),
} as const;

/** What the compiled tables can produce. A binding that another hides counts for nothing. */
export function capabilitiesOf(keymaps: Keymaps): Omit<Capabilities, "separateChannels"> {
  const tables = [...keymaps.layouts.values()]
    .flatMap((layout) => keymaps.variants(layout))
    .flatMap((tables) => [...tables.values()]);
  const actions = new Set(tables.flatMap((table) => table.entries().map((entry) => entry[1].action)));
  const effects = [...actions].flatMap(effectsOf);
  const pads = tables.map((table) => table.pad);
  const padIs = (use: string): boolean => pads.some((pad) => pad.as === use);

  const keys = effects.flatMap((effect) => "codes" in effect ? effect.codes : []);
  // One device serves all modes, so it takes the widest axes asked for.
  const widest: JoystickAxes | undefined =
    pads.filter((pad) => pad.as === "joystick").sort((a, b) => b.range - a.range)[0];
  return {
    keys: [...new Set(padIs("arrows") ? [...keys, ...Object.values(ARROWS)] : keys)].sort((a, b) => a - b),
    pointer: padIs("pointer") || padIs("glide"),
    scrollX: padIs("scroll") || effects.some((effect) => effect.kind === "scroll" && effect.dx !== 0),
    scrollY: padIs("scroll") || effects.some((effect) => effect.kind === "scroll" && effect.dy !== 0),
    joystick: widest && { range: widest.range, fuzz: widest.fuzz, flat: widest.flat },
  };
}
