import type { Layout } from "../../../core/layout.ts";
import type { ReceiverInfo } from "../../../core/plugin.ts";

type Buttons = Layout["buttons"];

/** Names for consecutive scancodes. */
function from(first: number, names: string): Buttons {
  return Object.fromEntries(names.split(" ").map((name, offset) => [first + offset, name]));
}

/** From 0x70 on lie the pad's directions and the mouse buttons' releases, or else the wheel. */
function isX10Button(scancode: number): boolean {
  return scancode <= 0x70 || [0x78, 0x7a, 0x7b, 0x7c, 0x7e, 0x7f].includes(scancode);
}

function x10(name: string, kernelMap: string, buttons: Buttons): Layout {
  return {
    name,
    buttons: { ...EVERY_REMOTE, ...buttons },
    protocols: ["x10"],
    takesIrKeytable: true,
    kernelMaps: [kernelMap],
    canSend: isX10Button,
    wheel: WHEEL,
  };
}

const WHEEL: Buttons = { 0x70: "wheel_down", 0x78: "wheel_up" };

const EVERY_REMOTE: Buttons = {
  0x02: "power",
  0x04: "dvd",
  ...from(0x0b, "channel_up channel_down 1 2 3 4 5 6 7 8 9"),
  0x17: "0",
  0x1a: "up",
  ...from(0x1d, "left ok right"),
  0x22: "down",
  ...from(0x24, "rewind play fast_forward record stop pause"),
};

const MOUSE: Buttons = {
  0x78: "mouse_left",
  0x7a: "mouse_left_double",
  0x7c: "mouse_right",
  0x7e: "mouse_right_double",
};

export const REMOTE_WONDER: Layout = x10("remote-wonder", "ati_x10", {
  ...MOUSE,
  ...from(0x00, "a b power tv dvd web book hand volume_up volume_down mute"),
  0x16: "menu",
  ...from(0x18, "check c up d timer"),
  ...from(0x20, "resize e down f"),
  // The Lola's own buttons.
  ...from(0x2a, "next previous"),
  ...from(0x2d, "playing top end select"),
});

export const REMOTE_WONDER_PLUS: Layout = x10("remote-wonder-plus", "ati_x10", {
  ...Object.fromEntries(
    Object.entries(REMOTE_WONDER.buttons).filter(([scancode]) => Number(scancode) < 0x2a),
  ),
  ...MOUSE,
  ...from(0x05, "help guide"),
  0x1c: "fm",
  ...from(0x2a, "tv2 timer info ati"),
});

const FIREFLY: Layout = x10("firefly", "snapstream_firefly", {
  ...MOUSE,
  ...from(0x00, "firefly help close tv dvd photos music video volume_down volume_up mute"),
  0x16: "back",
  ...from(0x18, "enter a up b menu"),
  ...from(0x20, "exit c down d"),
  ...from(0x2a, "next previous resize mouse_mode info option"),
});

const EVERY_MEDION: Buttons = {
  0x00: "mute",
  ...from(0x08, "volume_down volume_up"),
  0x16: "text",
  0x21: "previous",
  0x23: "next",
  0x2f: "info",
  ...from(0x32, "red green yellow blue"),
};

const MEDION_WITH_SOURCES: Buttons = {
  ...EVERY_MEDION,
  ...from(0x05, "photos music"),
  ...from(0x18, "snapshot menu"),
  ...from(0x2c, "tv video radio"),
};

const MEDION_X10: Layout = x10("medion-x10", "medion_x10", {
  ...MOUSE,
  ...MEDION_WITH_SOURCES,
  ...from(0x1b, "setup search"),
  0x20: "delete",
  ...from(0x30, "list desktop"),
  ...from(0x36, "rename select edit resize language"),
});

export const MEDION_DIGITAINER: Layout = x10("medion-digitainer", "medion_x10_digitainer", {
  ...MEDION_WITH_SOURCES,
  ...from(0x1b, "select last"),
  0x20: "back",
  0x31: "guide",
  ...WHEEL,
});

const MEDION_OR2X: Layout = x10("medion-or2x", "medion_x10_or2x", {
  ...MOUSE,
  ...EVERY_MEDION,
  0x18: "recordings",
  ...from(0x1b, "home tv"),
  0x20: "back",
  ...from(0x30, "clear guide"),
  ...from(0x36, "enter star hash"),
});

/** The media remotes among the X10 RF senders. Home-automation pads have no labels in common, so no names. */
export const X10_RF: Layout = {
  name: "x10-rf",
  protocols: ["x10-rf"],
  buttons: {
    ...MOUSE,
    0x7b: "mouse_drag",
    0xee02: "0",
    0xee82: "1",
    0xee42: "2",
    0xeec2: "3",
    0xee22: "4",
    0xeea2: "5",
    0xee62: "6",
    0xeee2: "7",
    0xee12: "8",
    0xee92: "9",
    0xee3a: "a",
    0xeed8: "b",
    0xeed6: "c",
    // 0xeed4 has no name: it is D on one remote, and on another the button that selects the PC.
    0xeed9: "d",
    0xeed5: "up",
    0xeed3: "down",
    0xeed2: "left",
    0xeed1: "right",
    0xee52: "ok",
    0xeeb6: "menu",
    0xeec9: "exit",
    0xeeba: "av",
    0xeef2: "last",
    0xeef0: "power",
    0xee60: "volume_up",
    0xeee0: "volume_down",
    0xeea0: "mute",
    0xee40: "channel_up",
    0xeec0: "channel_down",
    0xeeb0: "play",
    0xee72: "pause",
    0xee70: "stop",
    0xeeff: "record",
    0xee38: "rewind",
    0xeeb8: "fast_forward",
  },
};

export const LAYOUTS: readonly Layout[] = [
  REMOTE_WONDER,
  REMOTE_WONDER_PLUS,
  FIREFLY,
  MEDION_X10,
  MEDION_DIGITAINER,
  MEDION_OR2X,
  X10_RF,
];

/** The remote that a receiver was sold with. It hears all the others as well. */
export function usualLayout({ id, manufacturer, product, wakeup }: ReceiverInfo): Layout {
  if (id === "0bc7:0008") return FIREFLY;
  if (id !== "0bc7:0006") return REMOTE_WONDER;
  const strings = wakeup ? `${manufacturer.trim()}/${product.trim()}`.toLowerCase() : "";
  if (strings === "x10 wireless technology inc/usb receiver") return MEDION_DIGITAINER;
  return strings === "x10 wti/rf receiver" ? MEDION_OR2X : MEDION_X10;
}

/** A wheel sends the scancodes that are otherwise the pad's and the mouse buttons'. */
export function hasWheel(layout: Layout): boolean {
  return layout.buttons[0x70] !== undefined;
}
