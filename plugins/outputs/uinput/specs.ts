import { isJoystickButton, knownKeycode } from "../../../core/keycodes.ts";
import type { Capabilities } from "../../../core/plugin.ts";
import { type DeviceSpec, REL_HWHEEL, REL_WHEEL, REL_X, REL_Y } from "../../linux/uinput_device.ts";

const KEYBOARD_PRODUCT = 1;
const JOYSTICK_PRODUCT = 2;

/** Where a device lies among the others. Channel 0 stands for all channels. */
export function slotIndex(channel: number, joystick: boolean): number {
  return channel * 2 + (joystick ? 1 : 0);
}

/**
 * The devices that these capabilities need, by slot. Joystick axes and buttons get a device of their own, because
 * desktops ignore a keyboard or mouse that has them.
 */
export function deviceSpecs(capabilities: Capabilities): Map<number, DeviceSpec> {
  const { pointer, scrollX, scrollY, joystick: axes, separateChannels } = capabilities;
  const keys = capabilities.keys.filter((code) => !isJoystickButton(code));
  const relative = [
    ...pointer ? [REL_X, REL_Y] : [],
    ...scrollX ? [REL_HWHEEL] : [],
    ...scrollY ? [REL_WHEEL] : [],
  ];
  const buttons = capabilities.keys.filter(isJoystickButton);
  // udev takes two axes without a button for no joystick.
  if (axes && buttons.length === 0) buttons.push(knownKeycode("BTN_TRIGGER"));

  const specs = new Map<number, DeviceSpec>();
  for (const channel of separateChannels ?? [0]) {
    const suffix = channel ? ` channel ${channel}` : "";
    const phys = channel ? `wonderd/channel${channel}` : "wonderd";
    if (keys.length + relative.length > 0) {
      const identity = { name: `wonderd remote${suffix}`, phys: `${phys}/input0`, product: KEYBOARD_PRODUCT };
      specs.set(slotIndex(channel, false), { ...identity, keys, relative, axes: undefined });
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
