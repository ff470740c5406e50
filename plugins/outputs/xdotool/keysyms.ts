import { keyName } from "../../../core/keys/keycodes.ts";

/** X.Org's XF86keysym.h gives these keycodes the keysym `EVDEV_BASE + code`. */
const EVDEV_BASE = 0x10081000;
// deno-fmt-ignore
const EVDEV_RANGES: readonly (readonly [first: number, last: number])[] = [
  [0x166, 0x166], [0x177, 0x177], [0x185, 0x185], [0x188, 0x188], [0x192, 0x193], [0x19b, 0x19b], [0x1a0, 0x1a0],
  [0x1a4, 0x1a4], [0x1a6, 0x1a6], [0x1a8, 0x1aa], [0x1ac, 0x1ad], [0x1af, 0x1b0], [0x1b6, 0x1ba], [0x1bc, 0x1be],
  [0x1d0, 0x1d1], [0x1e5, 0x1e5], [0x20c, 0x211], [0x215, 0x21e], [0x230, 0x230], [0x240, 0x247], [0x249, 0x24a],
  [0x250, 0x251], [0x260, 0x27a], [0x290, 0x2ad], [0x2b0, 0x2b5], [0x2b8, 0x2bc],
];

/** Keys with an older keysym. For OK and the number pad, it is the one that programs act on. */
const NAMED: Readonly<Record<string, string>> = {
  KEY_OK: "Return",
  ...Object.fromEntries([..."0123456789"].map((digit) => [`KEY_NUMERIC_${digit}`, digit])),
  KEY_NUMERIC_STAR: "asterisk",
  KEY_NUMERIC_POUND: "numbersign",
  KEY_ANGLE: "XF86CycleAngle",
  KEY_BLUE: "XF86Blue",
  KEY_CALENDAR: "XF86Calendar",
  KEY_CLEAR: "XF86Clear",
  KEY_DOLLAR: "dollar",
  KEY_EURO: "EuroSign",
  KEY_FAVORITES: "XF86Favorites",
  KEY_FRAMEBACK: "XF86FrameBack",
  KEY_FRAMEFORWARD: "XF86FrameForward",
  KEY_FULL_SCREEN: "XF86FullScreen",
  KEY_GAMES: "XF86Game",
  KEY_GREEN: "XF86Green",
  KEY_IMAGES: "XF86Pictures",
  KEY_KBD_LAYOUT_NEXT: "ISO_Next_Group",
  KEY_KEYBOARD: "XF86Keyboard",
  KEY_LOGOFF: "XF86LogOff",
  KEY_MESSENGER: "XF86Messenger",
  KEY_MICMUTE: "XF86AudioMicMute",
  KEY_NEWS: "XF86News",
  KEY_NEXT: "XF86AudioNext",
  KEY_OPTION: "XF86Option",
  KEY_PREVIOUS: "XF86AudioPrev",
  KEY_RED: "XF86Red",
  KEY_ROTATE_LOCK_TOGGLE: "XF86RotationLockToggle",
  KEY_SELECT: "XF86Select",
  KEY_SHUFFLE: "XF86AudioRandomPlay",
  KEY_SPREADSHEET: "XF86Excel",
  KEY_SUBTITLE: "XF86Subtitle",
  KEY_TIME: "XF86Time",
  KEY_TOUCHPAD_OFF: "XF86TouchpadOff",
  KEY_TOUCHPAD_ON: "XF86TouchpadOn",
  KEY_TOUCHPAD_TOGGLE: "XF86TouchpadToggle",
  KEY_VIDEO: "XF86Video",
  KEY_WORDPROCESSOR: "XF86Word",
  KEY_YELLOW: "XF86Yellow",
  KEY_ZOOMIN: "XF86ZoomIn",
  KEY_ZOOMOUT: "XF86ZoomOut",
};

/** The keysym for a keycode that is too high for X11, if there is one. */
export function keysymFor(code: number): string | undefined {
  const numbered = EVDEV_RANGES.some(([first, last]) => code >= first && code <= last);
  return NAMED[keyName(code)] ?? (numbered ? `0x${(EVDEV_BASE + code).toString(16)}` : undefined);
}
