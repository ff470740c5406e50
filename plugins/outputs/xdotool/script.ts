/** Lines for `xdotool -`. They hold only numbers and names from our own tables, never a user's text. */
import { keyName, MAX_X11_KEYCODE } from "../../../core/keycodes.ts";
import { keysymFor } from "./keysyms.ts";

const X11_OFFSET = 8;
const MOUSE_BUTTONS: Readonly<Record<string, number>> = {
  BTN_LEFT: 1,
  BTN_MIDDLE: 2,
  BTN_RIGHT: 3,
  BTN_SIDE: 8,
  BTN_EXTRA: 9,
  BTN_FORWARD: 10,
  BTN_BACK: 11,
  BTN_TASK: 12,
};
const CONTROL_KEYSYMS: Readonly<Record<string, string>> = { "\n": "Return", "\t": "Tab" };

/** Undefined for a key that X11 has no way to express. */
export function keyLine(code: number, direction: "down" | "up"): string | undefined {
  const button = MOUSE_BUTTONS[keyName(code)];
  if (button) return `mouse${direction} ${button}\n`;
  // Unpadded, Escape's keycode 9 would be taken for the keysym of the digit.
  if (code <= MAX_X11_KEYCODE) {
    return `key${direction} --delay 0 ${String(code + X11_OFFSET).padStart(3, "0")}\n`;
  }
  const keysym = keysymFor(code);
  return keysym && `key${direction} ${keysym}\n`;
}

/** By keysym, which for ASCII is the character's code, so that text comes out right in any keyboard layout. */
export function characterLine(char: string): string {
  return `key ${CONTROL_KEYSYMS[char] ?? `0x${char.charCodeAt(0).toString(16)}`}\n`;
}

export function motionLine(dx: number, dy: number): string {
  return `mousemove_relative -- ${dx} ${dy}\n`;
}

export function scrollLines(dx: number, dy: number): string {
  return `click --delay 0 ${dy < 0 ? 4 : 5}\n`.repeat(Math.abs(dy)) +
    `click --delay 0 ${dx < 0 ? 6 : 7}\n`.repeat(Math.abs(dx));
}
