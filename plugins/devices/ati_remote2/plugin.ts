import { CHANNELS } from "../../../core/layout.ts";
import type { Decoder, DecoderContext, DevicePlugin } from "../../../core/plugin.ts";
import { Handset, STILL_HELD } from "./handset.ts";
import { MODE_BUTTON, MODES, REMOTE_WONDER_2 } from "./layout.ts";

const PAD_INTERFACE = 0;
const BUTTON_INTERFACE = 1;

function signed(byte: number): number {
  return byte << 24 >> 24;
}

function createDecoder(context: DecoderContext): Decoder {
  const handsets = new Map<number, Handset>();
  const newHandset = (channel: number): Handset => new Handset(context.remote(channel), context.clock);
  return (bytes, usbInterface): string | void => {
    if (usbInterface !== PAD_INTERFACE && usbInterface !== BUTTON_INTERFACE) return "no such interface";
    // Linux reads up to four bytes and uses three.
    if (bytes.length !== 3 && bytes.length !== 4) return "wrong length";
    const channel = (bytes[0]! >> 4) + 1;
    const mode = MODES[bytes[0]! & 0x0f];
    if (!mode) return "invalid mode";
    const handset = handsets.getOrInsertComputed(channel, newHandset);
    if (usbInterface === PAD_INTERFACE) return handset.pad(mode, signed(bytes[1]!), signed(bytes[2]!));
    if (bytes[1]! > STILL_HELD) return "invalid state";
    handset.button(mode, bytes[1]!, bytes[2]!);
  };
}

/** The Remote Wonder II's receiver, made by Philips. */
export const atiRemote2: DevicePlugin = {
  kind: "device",
  name: "ati_remote2",
  usbIds: ["0471:0602"],
  layouts: [REMOTE_WONDER_2],
  parameters: { channel_mask: { max: 0xffff }, mode_mask: { max: 0x1f } },
  applyParameters: ({ channel_mask: channels = 0xffff, mode_mask: modes }) => ({
    channels: new Set(CHANNELS.filter((channel) => channels & 1 << (channel - 1))),
    modes: modes === undefined ? undefined : new Set(MODES.filter((_, bit) => modes & 1 << bit)),
  }),
  // The receiver listens to one channel, or with 0 to all.
  startup: (_receiver, { channels }) => [
    { kind: "control", requestType: 0x41, request: 0x20, value: channels.size === 1 ? [...channels][0]! : 0 },
  ],
  decoder: createDecoder,
  sample: [{ bytes: [0x04, 0x01, 0x5c], usbInterface: 1 }, { bytes: [0x04, 0x00, 0x5c], usbInterface: 1 }],
  fromLirc([first = 0, state = 0, scancode = 0, ...padding]) {
    if (!MODES[first & 0x0f] || first >> 4 !== 0 || state > STILL_HELD || padding.some(Boolean)) {
      return undefined;
    }
    if (scancode === MODE_BUTTON) return "it is a mode button or the pad, which have their names already";
    return { layout: REMOTE_WONDER_2, scancode };
  },
};
