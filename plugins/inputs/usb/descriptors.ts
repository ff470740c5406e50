/** Reads USB descriptors: the device's, followed by its first configuration's. */

const DEVICE = 1;
const CONFIGURATION = 2;
const INTERFACE = 4;
const ENDPOINT = 5;
const INTERRUPT = 3;
const REMOTE_WAKEUP = 0x20;
const DIRECTION_IN = 0x80;

export interface Endpoint {
  readonly usbInterface: number;
  readonly address: number;
  readonly packetSize: number;
}

export interface Descriptors {
  readonly id: string;
  readonly wakeup: boolean;
  readonly interfaces: readonly number[];
  /** Interrupt endpoints only. */
  readonly inputs: readonly Endpoint[];
  readonly outputs: readonly Endpoint[];
}

function word(bytes: Uint8Array, offset: number): number {
  return bytes[offset]! | bytes[offset + 1]! << 8;
}

/** The bytes come from the device. What is cut short or malformed ends the reading; undefined if nothing is usable. */
export function parseDescriptors(bytes: Uint8Array): Descriptors | undefined {
  if (bytes.length < 18 || bytes[0] !== 18 || bytes[1] !== DEVICE) return undefined;
  const id = [8, 10].map((offset) => word(bytes, offset).toString(16).padStart(4, "0")).join(":");
  const interfaces = new Set<number>();
  const inputs: Endpoint[] = [];
  const outputs: Endpoint[] = [];
  let wakeup: boolean | undefined;
  let usbInterface: number | undefined;

  for (
    let rest = bytes.subarray(18);
    rest[0]! >= 2 && rest[0]! <= rest.length;
    rest = rest.subarray(rest[0])
  ) {
    const [length = 0, type, number = 0, detail = 0] = rest;
    if (type === CONFIGURATION && length >= 9) {
      if (wakeup !== undefined) break;
      wakeup = (rest[7]! & REMOTE_WAKEUP) !== 0;
    } else if (type === INTERFACE && length >= 9) {
      // Alternative settings are not in force.
      usbInterface = detail === 0 ? number : undefined;
      if (usbInterface !== undefined) interfaces.add(usbInterface);
    } else if (type === ENDPOINT && length >= 7 && usbInterface !== undefined && (detail & 3) === INTERRUPT) {
      const packetSize = word(rest, 4) & 0x7ff;
      if (packetSize > 0) {
        (number & DIRECTION_IN ? inputs : outputs).push({
          usbInterface,
          address: number,
          packetSize,
        });
      }
    }
  }
  return { id, wakeup: wakeup ?? false, interfaces: [...interfaces], inputs, outputs };
}
