import { knownKeycode } from "../../../core/keys/keycodes.ts";
import { keyScancode } from "../../../core/keys/scancodes.ts";
import type { FormerName, Layout } from "../../../core/layout.ts";
import { BUTTONS_BY_KEY } from "../../lib/evdev/button_names.ts";
import { TYPING } from "./keyboard.ts";

/** The buttons whose keys have the same name, but for the underscore. */
const OWN_NAMES: readonly string[] =
  `0 1 2 3 4 5 6 7 8 9 up down left right ok back exit last home menu option info help search setup power close
  play pause play_pause stop record rewind fast_forward previous next volume_up volume_down mute channel_up channel_down
  tv dvd video radio list text language edit clear red green yellow blue`.split(/\s+/);

/** Where an input device means something else by a key than a LIRC file does. */
const SPECIAL: Readonly<Record<string, string>> = {
  KEY_ENTER: "ok",
  KEY_ESC: "exit",
  KEY_VOICECOMMAND: "search",
  KEY_SUBTITLE: "subtitles",
  KEY_POWER2: "tv_power",
  BTN_LEFT: "mouse_left",
  BTN_RIGHT: "mouse_right",
};

/** Second names, by which released keymaps bind these keys. A model may call the first three `ok` or `back`. */
const FORMER_NAMES: Readonly<Record<string, FormerName>> = {
  KEY_KPENTER: { name: "enter", wins: true },
  KEY_EXIT: { name: "exit", wins: true },
  KEY_ESC: { name: "exit", wins: true },
  KEY_SUBTITLE: { name: "text", wins: false },
  KEY_POWER2: { name: "power", wins: false },
};

/** A remote may send this before its first button, which must not count as power. */
const WAKE_UP = knownKeycode("KEY_WAKEUP");

function namedKeys(): [scancode: number, name: string][] {
  const names = new Map(BUTTONS_BY_KEY);
  for (const name of OWN_NAMES) names.set(knownKeycode(`KEY_${name.replace("_", "").toUpperCase()}`), name);
  for (const [key, name] of Object.entries(SPECIAL)) names.set(knownKeycode(key), name);
  return [...names].filter(([code]) => !TYPING.has(code) && code !== WAKE_UP)
    .map(([code, name]) => [keyScancode(code), name]);
}

/** Any remote that the kernel has a driver for. A model's file starts from this. */
export const GENERIC: Layout = {
  name: "generic",
  replaceable: true,
  readsKeys: true,
  formerNames: Object.fromEntries(
    Object.entries(FORMER_NAMES).map(([key, former]) => [keyScancode(knownKeycode(key)), former]),
  ),
  buttons: Object.fromEntries(namedKeys()),
};
