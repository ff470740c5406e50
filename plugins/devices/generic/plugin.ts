import { knownKeycode } from "../../../core/keys/keycodes.ts";
import type { DevicePlugin } from "../../../core/plugin.ts";
import { encodeFrame, EV_KEY, EV_MSC, FRAME_PLUGIN, MSC_SCAN } from "../../lib/evdev/input_events.ts";
import { FrameDecoder } from "./decoder.ts";
import { GENERIC } from "./layout.ts";
import { withoutTyping } from "./redactor.ts";

/** A press and a release, with the key's HID usage. */
function tapOf(key: string, usage: number): NonNullable<DevicePlugin["sample"]> {
  const scan = { type: EV_MSC, code: MSC_SCAN, value: usage };
  return [1, 0].map((value) => ({
    bytes: [...encodeFrame([scan, { type: EV_KEY, code: knownKeycode(key), value }])],
    usbInterface: 0,
  }));
}

/** Air mice, and Bluetooth, infrared and CEC remotes: all that reach the kernel's input layer. */
export const generic: DevicePlugin = {
  kind: "device",
  name: FRAME_PLUGIN,
  replaceable: true,
  layouts: [GENERIC],
  passesKeys: true,
  redactor: withoutTyping,
  decoder(context) {
    const decoder = new FrameDecoder(context);
    return (bytes, part) => decoder.decode(bytes, part);
  },
  // OK comes as one of these. A key that a keyboard has too takes another way through the decoder.
  sample: [...tapOf("KEY_SELECT", 0xc0041), ...tapOf("KEY_ENTER", 0x70028)],
};
