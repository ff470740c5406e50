import { isJoystickButton, isMouseButton, knownKeycode } from "../../../core/keys/keycodes.ts";
import type { Capabilities } from "../../../core/plugin.ts";
import { TYPING_KEYS } from "../../lib/keyboard/xkb.ts";
import { REL_HWHEEL, REL_WHEEL, REL_X, REL_Y } from "../../lib/evdev/input_events.ts";
import { SWITCHING_KEYS } from "../../lib/keyboard/switches.ts";
import type { DeviceSpec } from "./device.ts";

const KEYBOARD_PRODUCT = 1;
const JOYSTICK_PRODUCT = 2;

/**
 * udev takes a pointer without a button for no mouse. With left and right but no middle button, libinput holds each
 * click back for 50 ms to emulate one.
 */
const MOUSE_BUTTONS: readonly number[] = ["BTN_LEFT", "BTN_RIGHT", "BTN_MIDDLE"].map(knownKeycode);

/** udev needs two buttons to see a joystick. The second has the last code, so that it shifts no number that games give the others. */
function joystickButtons({ keys, joystick }: Capabilities): number[] {
  const buttons = new Set(keys.filter(isJoystickButton));
  if (joystick && buttons.size === 0) buttons.add(knownKeycode("BTN_TRIGGER"));
  for (let spare = knownKeycode("BTN_TRIGGER_HAPPY40"); buttons.size === 1; spare--) buttons.add(spare);
  return [...buttons];
}

/** Where a device lies among the others. Channel 0 stands for all channels. */
export function slotIndex(channel: number, joystick: boolean): number {
  return channel * 2 + (joystick ? 1 : 0);
}

/**
 * The devices that these capabilities need, by slot. Joystick axes and buttons get a device of their own, because
 * desktops ignore a keyboard or mouse that has them.
 */
export function deviceSpecs(capabilities: Capabilities): Map<number, DeviceSpec> {
  const { pointer, scrollX, scrollY, joystick: axes, separateChannels, followsLayout } = capabilities;
  const isMouse = pointer || capabilities.keys.some(isMouseButton);
  const bound = capabilities.keys.filter((code) => !isJoystickButton(code));
  // A new device would lose presses until the desktop has found it, so a switch of the layout must not need one.
  const spare = followsLayout ? [...TYPING_KEYS, ...SWITCHING_KEYS] : [];
  const keys = [...new Set([...bound, ...spare, ...isMouse ? MOUSE_BUTTONS : []])].sort((a, b) => a - b);
  const relative = [
    ...isMouse ? [REL_X, REL_Y] : [],
    ...scrollX ? [REL_HWHEEL] : [],
    ...scrollY ? [REL_WHEEL] : [],
  ];
  const buttons = joystickButtons(capabilities);

  const specs = new Map<number, DeviceSpec>();
  for (const channel of separateChannels ?? [0]) {
    const suffix = channel ? ` channel ${channel}` : "";
    const phys = channel ? `wonderd/channel${channel}` : "wonderd";
    if (keys.length + relative.length > 0) {
      const identity = { name: `wonderd remote${suffix}`, phys: `${phys}/input0`, product: KEYBOARD_PRODUCT };
      const hasCapsLamp = followsLayout && specs.size === 0;
      specs.set(slotIndex(channel, false), { ...identity, keys, relative, axes: undefined, hasCapsLamp });
    }
    if (buttons.length > 0) {
      const identity = {
        name: `wonderd joystick${suffix}`,
        phys: `${phys}/input1`,
        product: JOYSTICK_PRODUCT,
      };
      specs.set(slotIndex(channel, true), { ...identity, keys: buttons, relative: [], axes });
    }
  }
  return specs;
}
