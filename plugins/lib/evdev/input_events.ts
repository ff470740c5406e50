/** The kernel's input events, and the frames of them that are an input device's reports. */
import { MAX_KEYCODE } from "../../../core/keys/keycodes.ts";

export const EV_SYN = 0;
export const EV_KEY = 1;
export const EV_REL = 2;
export const EV_ABS = 3;
export const EV_MSC = 4;
export const EV_LED = 0x11;
export const SYN_REPORT = 0;
export const SYN_DROPPED = 3;
export const REL_X = 0;
export const REL_Y = 1;
export const REL_HWHEEL = 6;
export const REL_WHEEL = 8;
export const ABS_X = 0;
export const ABS_Y = 1;
export const MSC_SCAN = 4;

/** An `input_event` is a 16-byte time, which the kernel fills in, a 16-bit type and code, and a 32-bit value. */
export const EVENT_WORDS = 6;

export const BUS_CEC = 0x1e;

/** The bus and the vendor of wonderd's own devices. The vendor is "wd"; ids on that bus are nobody's to hand out. */
export const BUS_VIRTUAL = 6;
export const OWN_VENDOR = 0x7764;

/** The device plugin that reads such frames. */
export const FRAME_PLUGIN = "generic";

export interface KernelEvent {
  readonly type: number;
  readonly code: number;
  readonly value: number;
}

/** In a frame, it says that the state of the keys is unknown. All of them then count as up. */
export const DROPPED: KernelEvent = { type: EV_SYN, code: SYN_DROPPED, value: 0 };

const AXES: readonly number[] = [REL_X, REL_Y, REL_HWHEEL, REL_WHEEL];
const EVENT_BYTES = 8;

/** Whether wonderd has a use for it. */
export function belongsInFrame(type: number, code: number): boolean {
  if (type === EV_KEY) return code <= MAX_KEYCODE;
  return (type === EV_REL && AXES.includes(code)) || (type === EV_MSC && code === MSC_SCAN);
}

/** The `input_event`s that a node gave. */
export function kernelEvents(words: Int32Array): KernelEvent[] {
  return Array.from({ length: words.length / EVENT_WORDS }, (_, index) => {
    const [typeAndCode = 0, value = 0] = words.subarray(index * EVENT_WORDS + 4);
    return { type: typeAndCode & 0xffff, code: typeAndCode >>> 16, value };
  });
}

/** Each event is an `input_event` without its time. The closing SYN_REPORT is left out. */
export function encodeFrame(events: readonly KernelEvent[]): Uint8Array {
  const bytes = new Uint8Array(events.length * EVENT_BYTES);
  events.forEach(({ type, code, value }, index) => {
    for (let byte = 0; byte < 4; byte++) {
      bytes[index * EVENT_BYTES + byte] = (type | code << 16) >> 8 * byte;
      bytes[index * EVENT_BYTES + 4 + byte] = value >> 8 * byte;
    }
  });
  return bytes;
}

export function decodeFrame(bytes: Uint8Array): KernelEvent[] {
  const events: KernelEvent[] = [];
  for (let at = 0; at < bytes.length; at += EVENT_BYTES) {
    events.push({
      type: bytes[at]! | bytes[at + 1]! << 8,
      code: bytes[at + 2]! | bytes[at + 3]! << 8,
      value: bytes[at + 4]! | bytes[at + 5]! << 8 | bytes[at + 6]! << 16 | bytes[at + 7]! << 24,
    });
  }
  return events;
}
