import type { Layout } from "../../../core/layout.ts";

export const MODES: readonly string[] = ["aux1", "aux2", "aux3", "aux4", "pc"];
export const MODE_BUTTON = 0x3f;
export const MOUSE_BUTTONS: readonly number[] = [0xa9, 0xaa];

export const REMOTE_WONDER_2: Layout = {
  name: "remote-wonder-2",
  modeButtons: { scancode: MODE_BUTTON, modes: MODES },
  canSend: (scancode) => scancode <= 0xff,
  buttons: {
    ...[..."0123456789"],
    0x0c: "power",
    0x0d: "mute",
    0x10: "volume_up",
    0x11: "volume_down",
    0x20: "channel_up",
    0x21: "channel_down",
    0x28: "fast_forward",
    0x29: "rewind",
    0x2c: "play",
    0x30: "pause",
    0x31: "stop",
    0x37: "record",
    0x38: "dvd",
    0x39: "tv",
    0x54: "menu",
    0x58: "up",
    0x59: "down",
    0x5a: "left",
    0x5b: "right",
    0x5c: "ok",
    0x78: "a",
    0x79: "b",
    0x7a: "c",
    0x7b: "d",
    0x7c: "e",
    0x7d: "f",
    0x82: "check",
    0x8e: "ati",
    0x96: "timer",
    0xa9: "mouse_left",
    0xaa: "mouse_right",
    0xbe: "help",
    0xd0: "hand",
    0xd5: "resize",
    0xf9: "info",
  },
};
