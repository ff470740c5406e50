/** What is left of a remote while it may only point: the same on every remote, whatever the keymaps bind. */
import { keyStroke, strokeOf } from "../keymap/read/basic_actions.ts";
import { DOUBLE_CLICK } from "../keymap/actions/input.ts";
import type { Action, Pad } from "../keymap/model.ts";
import { knownKeycode } from "../keys/keycodes.ts";
import type { Layout } from "../layout.ts";

const LEFT = knownKeycode("BTN_LEFT");
const RIGHT = knownKeycode("BTN_RIGHT");
/** A mouse's further buttons would take a browser to another page. */
const CLICKS: readonly number[] = [LEFT, RIGHT, knownKeycode("BTN_MIDDLE")];

const BY_LABEL: ReadonlyMap<string | undefined, Action> = new Map([
  ["mouse_left", keyStroke([LEFT])],
  ["mouse_right", keyStroke([RIGHT])],
  ["mouse_left_double", strokeOf(DOUBLE_CLICK, { double_click: [LEFT] })],
  ["mouse_right_double", strokeOf(DOUBLE_CLICK, { double_click: [RIGHT] })],
]);

export function isClick(code: number): boolean {
  return CLICKS.includes(code);
}

export function onlyClicks(action: Action | undefined): boolean {
  return action?.kind === "stroke" && action.effect.kind === "keys" && action.effect.codes.every(isClick);
}

/** `key` is what the device itself sent. Some send the right button for Info, but the left one always selects. */
export function clickOf(label: string | undefined, key: number | undefined): Action | undefined {
  const isOwnClick = key !== undefined && isClick(key) && (label === undefined || key === LEFT);
  return BY_LABEL.get(label) ?? (isOwnClick ? keyStroke([key]) : undefined);
}

/** The first of the keymaps' pads that moves the pointer, for the sake of its speed. */
export function pointingPad(layout: Layout, pads: readonly (Pad | undefined)[]): Pad {
  return pads.find((pad) => pad?.as === "pointer" || pad?.as === "glide") ??
    { as: layout.readsKeys ? "pointer" : "glide", speed: 1, acceleration: 1 };
}
