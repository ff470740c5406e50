import { scenario } from "../support/scenario.ts";

scenario("clicks in a sequence last long enough, and lie far enough apart, for libinput", {
  keymap: `[keys]
    a = ["BTN_LEFT", "BTN_LEFT"]
    b = ["BTN_LEFT", { wait = 10 }, "BTN_LEFT"]
    c = ["BTN_LEFT", { wait = 100 }, "x"]`,
  cases: [
    ["0 tap a", "0 +BTN_LEFT, 30 -BTN_LEFT, 60 +BTN_LEFT, 90 -BTN_LEFT"],
    ["0 tap b", "0 +BTN_LEFT, 30 -BTN_LEFT, 60 +BTN_LEFT, 90 -BTN_LEFT"],
    ["0 tap c", "0 +BTN_LEFT, 30 -BTN_LEFT, 130 X"],
    ["0 hold a 1, 10 unplug", "0 +BTN_LEFT, 10 -BTN_LEFT"],
  ],
});

scenario("a modifier outlasts its click, also as the tap of a gesture", {
  keymap: `[keys]\na = ["ctrl+BTN_LEFT"]\nb = { tap = "ctrl+BTN_LEFT", hold = "x" }`,
  cases: [
    ["0 tap a", "0 +LEFTCTRL, 0 +BTN_LEFT, 30 -BTN_LEFT, 30 -LEFTCTRL"],
    ["0 tap b", "281 +LEFTCTRL, 281 +BTN_LEFT, 311 -BTN_LEFT, 311 -LEFTCTRL"],
  ],
});

const twoClicks = (t) => `${t} +BTN_LEFT, ${t + 30} -BTN_LEFT, ${t + 60} +BTN_LEFT, ${t + 90} -BTN_LEFT`;

scenario("the double-click code gives two clicks in all, whether or not the first was sent", {
  keymap:
    `[keys]\nmouse_left = "BTN_LEFT"\nmouse_right = "BTN_RIGHT"\nmouse_left_double = { double_click = "BTN_LEFT" }`,
  cases: [
    ["0 tap mouse_left_double, 400 tap mouse_left_double", `${twoClicks(0)}, ${twoClicks(400)}`],
    [
      "0 down mouse_left, 130 up mouse_left, 270 tap mouse_left_double",
      "0 +BTN_LEFT, 130 -BTN_LEFT, 270 +BTN_LEFT, 300 -BTN_LEFT",
    ],
    [
      "0 down mouse_left, 270 tap mouse_left_double",
      "0 +BTN_LEFT, 270 -BTN_LEFT, 300 +BTN_LEFT, 330 -BTN_LEFT",
    ],
    [
      "0 down mouse_left, 130 up mouse_left, 900 tap mouse_left_double",
      `0 +BTN_LEFT, 130 -BTN_LEFT, ${twoClicks(900)}`,
    ],
    [
      "0 down mouse_right, 130 up mouse_right, 270 tap mouse_left_double",
      `0 +BTN_RIGHT, 130 -BTN_RIGHT, ${twoClicks(270)}`,
    ],
  ],
});
