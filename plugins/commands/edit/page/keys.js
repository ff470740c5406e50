// @ts-check
/** @import { StrokeForm } from "../messages.ts" */

/**
 * The browser's names for keys that a keymap calls otherwise.
 * @type {Readonly<Record<string, string>>}
 */
const NAMES = {
  AudioVolumeUp: "volumeup",
  AudioVolumeDown: "volumedown",
  AudioVolumeMute: "mute",
  MediaPlayPause: "playpause",
  MediaStop: "stopcd",
  MediaTrackNext: "nextsong",
  MediaTrackPrevious: "previoussong",
  BrowserBack: "back",
  BrowserForward: "forward",
  BrowserHome: "homepage",
  BrowserSearch: "search",
  BrowserRefresh: "refresh",
  ContextMenu: "compose",
  NumpadAdd: "kpplus",
  NumpadSubtract: "kpminus",
  NumpadMultiply: "kpasterisk",
  NumpadDivide: "kpslash",
  NumpadDecimal: "kpdot",
};

/**
 * The action that presses the same key. Undefined for a modifier alone.
 * @param {KeyboardEvent} event
 * @returns {StrokeForm | undefined}
 */
export function strokeFor({ key, code, ctrlKey, altKey, shiftKey, metaKey }) {
  if (/^(Control|Shift|Alt|AltGraph|Meta|Dead)$/.test(key)) return undefined;
  const char = key.toLowerCase();
  const isSign = [...key].length === 1 && key !== " " && !code.startsWith("Numpad");
  const isWhereUsHasIt = code.toLowerCase() === `key${char}` || code === `Digit${char}`;
  const verb = isSign && !isWhereUsHasIt ? "shortcut" : "key";
  // A sign brings its own Shift along.
  const shift = shiftKey && (verb === "key" || char !== key);
  const name = isSign ? char : NAMES[code] ?? code.replace(/^Numpad/, "kp").toLowerCase();
  const chord = [ctrlKey && "ctrl", altKey && "alt", metaKey && "super", shift && "shift", name];
  return { verb, fields: { [verb]: chord.filter(Boolean).join("+") } };
}
