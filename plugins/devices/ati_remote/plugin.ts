import { CHANNELS } from "../../../core/layout.ts";
import type { DevicePlugin } from "../../../core/plugin.ts";
import { createDecoder } from "./decoder.ts";
import { LAYOUTS } from "./layouts.ts";
import { fromLirc } from "./lirc_codes.ts";

const CLASSIC_WRITES = [[0x80, 0x01, 0x00, 0x20, 0x14], [0x80, 0x01, 0x00, 0x20, 0x14, 0x20, 0x20, 0x20]];
/** Without these, a receiver stays silent for a Remote Wonder Plus. */
const PLUS_WRITES = [[0x80, 0x05, 0x1b, 0x15, 0x14, 0x20, 0x24, 0x15], [0x83, 0x03], [0x84, 0xd7, 0x20]];
/** The receivers on which owners report that the Plus writes work. */
const HEAR_PLUS: readonly string[] = ["0bc7:0004", "0bc7:0008"];

function x10Ids(products: string): string[] {
  return [...products].map((digit) => `0bc7:000${digit}`);
}

/** X10's receivers, as sold by ATI, NVIDIA, Medion and SnapStream. */
export const atiRemote: DevicePlugin = {
  kind: "device",
  name: "ati_remote",
  usbIds: x10Ids("234568"),
  unconfirmedUsbIds: x10Ids("79abcdef"),
  layouts: LAYOUTS,
  options: {
    init: {
      choices: ["classic", "plus"],
      summary: "how to start X10 receivers; plus lets them hear a Remote Wonder Plus too",
    },
  },
  parameters: {
    channel_mask: { max: 0x1ffff },
    repeat_filter: { max: 10_000 },
    repeat_delay: { max: 60_000 },
    mouse: { max: 1 },
  },
  applyParameters: ({ channel_mask: ignored = 0, repeat_delay }) => ({
    channels: new Set(CHANNELS.filter((channel) => !(ignored & 1 << channel))),
    repeatDelay: repeat_delay,
  }),
  startup({ id }, { options }) {
    const init = options.get("init") ?? (HEAR_PLUS.includes(id) ? "plus" : "classic");
    return [...CLASSIC_WRITES, ...init === "plus" ? PLUS_WRITES : []].map((bytes) => ({
      kind: "interrupt",
      bytes,
    }));
  },
  decoder: createDecoder,
  sample: [{ bytes: [0x14, 0xf3, 0x1e, 0x00], usbInterface: 0 }],
  fromLirc,
};
