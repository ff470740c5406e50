/**
 * Finds the keys that switch the layout or Caps Lock, by trying the usual ones on the desktop's keymap. A switch by keys
 * keeps its place among the presses, as a request to the desktop would not.
 */
import type { Chord, Detour } from "../../../core/keys/keyboard_layout.ts";
import { knownKeycode } from "../../../core/keys/keycodes.ts";
import { LOCK, type XkbKeymap } from "./xkb.ts";

function chords(...spellings: string[]): Chord[] {
  return spellings.map((spelling) => spelling.split("+").map((name) => knownKeycode(`KEY_${name}`)));
}

/** Every keymap has this key, but X11 cannot see it. */
const NEXT_LAYOUT = knownKeycode("KEY_KBD_LAYOUT_NEXT");
const SHIFT = knownKeycode("KEY_RIGHTSHIFT");

/** Those of XKB's `grp:` options. */
// deno-fmt-ignore
const TOGGLES: readonly Chord[] = chords(
  "CAPSLOCK", "COMPOSE", "SCROLLLOCK", "LEFTMETA", "RIGHTMETA", "LEFTALT", "RIGHTALT", "LEFTCTRL",
  "RIGHTCTRL", "LEFTSHIFT", "RIGHTSHIFT", "LEFTALT+LEFTSHIFT", "RIGHTALT+RIGHTSHIFT", "LEFTCTRL+LEFTSHIFT",
  "RIGHTCTRL+RIGHTSHIFT", "LEFTCTRL+LEFTALT", "LEFTSHIFT+RIGHTSHIFT", "LEFTCTRL+RIGHTCTRL", "LEFTALT+RIGHTALT",
  "LEFTSHIFT+CAPSLOCK", "LEFTALT+CAPSLOCK", "LEFTMETA+SPACE", "LEFTALT+SPACE", "LEFTCTRL+SPACE",
);

const CAPS_LOCK_CHORDS: readonly Chord[] = chords(
  "CAPSLOCK",
  "ESC",
  "LEFTCTRL",
  "LEFTSHIFT+CAPSLOCK",
  "LEFTSHIFT+RIGHTSHIFT",
);

export const SWITCHING_KEYS: readonly number[] = [NEXT_LAYOUT, ...TOGGLES, ...CAPS_LOCK_CHORDS].flat();

/** The layouts that repeating a chord goes through, if that leads back to the start and changes nothing else. */
function roundTrip(keymap: XkbKeymap, start: number, chord: Chord): number[] {
  const groups = [start];
  while (true) {
    const { group, modifiers } = keymap.afterTap({ group: groups.at(-1)!, modifiers: 0 }, chord);
    if (modifiers !== 0) return [];
    if (groups.includes(group)) return group === start ? groups : [];
    groups.push(group);
  }
}

export function layoutDetour(
  keymap: XkbKeymap,
  from: number,
  to: number,
  isX11: boolean,
): Detour | undefined {
  const toggles = TOGGLES.filter((chord) => roundTrip(keymap, from, chord).length > 1);
  // Where a lone key switches, a compositor may take ours for that one, and switch in its own order and time.
  const next = toggles.some(({ length }) => length === 1) ? [SHIFT, NEXT_LAYOUT] : [NEXT_LAYOUT];
  for (const chord of isX11 ? toggles : [next, ...toggles]) {
    const taps = roundTrip(keymap, from, chord);
    const steps = taps.indexOf(to);
    if (steps > 0) return { there: Array(steps).fill(chord), back: Array(taps.length - steps).fill(chord) };
  }
  return undefined;
}

/** The chord that turns Caps Lock off, and then on again. */
export function capsLockKey(keymap: XkbKeymap, group: number): Chord | undefined {
  const leads = (chord: Chord, from: number, to: number): boolean => {
    const after = keymap.afterTap({ group, modifiers: from }, chord);
    return after.group === group && after.modifiers === to;
  };
  return CAPS_LOCK_CHORDS.find((chord) => leads(chord, LOCK, 0) && leads(chord, 0, LOCK));
}
