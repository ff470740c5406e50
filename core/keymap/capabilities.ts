import { isKeyOrClick, knownKeycode, MAX_KEYCODE } from "../keys/keycodes.ts";
import { DEFAULT_MODE, hardwareModesOf } from "../layout.ts";
import type { Capabilities, JoystickAxes } from "../plugin.ts";
import { presetsNamedIn } from "./compile.ts";
import type { Keymaps } from "./keymaps.ts";
import { type Action, inherits, outlinesOf, type Pad } from "./model.ts";
import { definitionsIn, effectsWithin } from "./reach.ts";

type Producible = Omit<Capabilities, "separateChannels">;

export const ARROWS = {
  left: knownKeycode("KEY_LEFT"),
  right: knownKeycode("KEY_RIGHT"),
  up: knownKeycode("KEY_UP"),
  down: knownKeycode("KEY_DOWN"),
} as const;

/** The actions and pads of all layers. What a layer for all remotes binds hides that button in the same mode beneath it. */
function everythingBound(
  { softwareModes, options: { files, presets, overrides } }: Keymaps,
): Set<Action | Pad> {
  const bound = new Set<Action | Pad>(overrides.map(({ binding }) => binding.action));
  const downwards = files.toReversed();
  for (const mode of [undefined, ...softwareModes]) {
    const hidden = new Set<string | number>();
    for (const file of downwards) {
      const section = mode === undefined ? file.keys : file.modes.get(mode);
      if (!section) continue;
      const isForAll = !file.remotes && !file.channels && !file.devices && !file.irKeytable;
      section.bindings.forEach(({ button, action }) => {
        if (!hidden.has(button)) bound.add(action);
        if (isForAll && !inherits(action)) hidden.add(button);
      });
      if (section.pad && !hidden.has("pad")) bound.add(section.pad.pad);
      if (section.pad && isForAll) hidden.add("pad");
    }
  }
  const programs = files.flatMap(({ keys, apps }) => keys?.outline ?? apps.map((app) => app.outline ?? app));
  for (const { bindings, pad } of [...programs, ...presetsNamedIn(files, presets).flatMap(outlinesOf)]) {
    bindings.forEach(({ action }) => bound.add(action));
    if (pad) bound.add(pad.pad);
  }
  return bound;
}

/** What the keymaps can produce, on any remote and in any mode. It is read from the layers, so that none is compiled. */
export function capabilitiesOf(keymaps: Keymaps): Producible {
  const { files, presets } = keymaps.options;
  const bound = [...everythingBound(keymaps)];
  const pads = bound.filter((item) => "as" in item);
  const definitions = definitionsIn([...files, ...presetsNamedIn(files, presets)]);
  const effects = [...effectsWithin(bound.filter((item) => "kind" in item), definitions)];
  const padIs = (use: string): boolean => pads.some((pad) => pad.as === use);

  const keys = effects.flatMap((effect) => "codes" in effect ? effect.codes : []);
  const builtInModes = [DEFAULT_MODE, ...[...keymaps.layouts.values()].flatMap(hardwareModesOf)];
  // One device serves all modes, so it takes the widest axes asked for.
  const widest: JoystickAxes | undefined =
    pads.filter((pad) => pad.as === "joystick").sort((a, b) => b.range - a.range)[0];
  return {
    keys: [...new Set(padIs("arrows") ? [...keys, ...Object.values(ARROWS)] : keys)].sort((a, b) => a - b),
    followsLayout: effects.some((effect) => "detour" in effect),
    pointer: padIs("pointer") || padIs("glide") || effects.some(({ kind }) => kind === "move"),
    scrollX: padIs("scroll") || effects.some((effect) => effect.kind === "scroll" && effect.dx !== 0),
    scrollY: padIs("scroll") || effects.some((effect) => effect.kind === "scroll" && effect.dy !== 0),
    softwareModes: [...keymaps.softwareModes].filter((mode) => !builtInModes.includes(mode)),
    joystick: widest && { range: widest.range, fuzz: widest.fuzz, flat: widest.flat },
  };
}

/** The same, with all that a keyboard and a mouse can hand on. */
export function withKeyboardAndMouse(bound: Producible): Producible {
  const keys = Array.from({ length: MAX_KEYCODE + 1 }, (_, code) => code)
    .filter((code) => isKeyOrClick(code) || bound.keys.includes(code));
  return { ...bound, keys, pointer: true, scrollX: true, scrollY: true };
}
