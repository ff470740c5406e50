import { scenario } from "../support/scenario.ts";

const pad = (use) => `[keys]\npad = ${use}\nmouse_left = "BTN_LEFT"`;

scenario("the pointer accelerates, and starts afresh after a rest", {
  keymap: pad(`"pointer"`),
  input: "0 pad up-right 264, 515 pad left 1",
  output:
    "0 motion 1 -1, 48 motion 1 -1, 88 motion 1 -1, 136 motion 2 -2, 176 motion 2 -2, 224 motion 2 -2, 264 motion 4 -4, 515 motion -1 0",
});

scenario("speed scales the pointer and keeps the fractions", {
  keymap: pad("{ speed = 0.5, acceleration = 0 }"),
  input: "0 pad down 264",
  output: "48 motion 0 1, 136 motion 0 1, 224 motion 0 1",
});

scenario("acceleration scales what a Remote Wonder II adds by itself", {
  remote: "remote-wonder-2",
  keymap: pad("{ acceleration = 2 }"),
  show: "motion",
  input: "0 0 04 01 00, 37 0 04 fc 00",
  output: "0 motion 1 0, 37 motion -7 0",
});

scenario("as arrows, a short push is one key and a long one repeats", {
  keymap: pad(`{ as = "arrows", delay = 300, interval = 100 }`),
  input: "0 pad left 176, 300 pad left 176, 1000 pad down 440",
  output: "0 LEFT, 300 LEFT, 1000 DOWN, 1312 DOWN, 1400 DOWN",
});

scenario("as arrows, rolling onto a diagonal keeps the direction", {
  keymap: pad(`"arrows"`),
  input: "0 pad right 88, 136 pad up-right 48, 224 pad up 48",
  output: "0 RIGHT, 224 UP",
});

scenario("as a wheel, a push scrolls at once and then by distance", {
  keymap: pad(`{ as = "scroll", speed = 4 }`),
  input: "0 pad down 264",
  output: "0 scroll 0 1, 136 scroll 0 1, 224 scroll 0 1, 264 scroll 0 1",
});

scenario("as a joystick, it centres on release and on unplugging", {
  keymap: pad(`{ as = "joystick", range = 100 }`),
  cases: [
    ["0 pad left 88, 136 pad down-left 88", "0 joystick -100 0, 136 joystick -100 100, 374 joystick 0 0"],
    ["0 pad up 88, 100 unplug", "0 joystick 0 -100, 100 joystick 0 0"],
  ],
});

scenario("the pad has a use per mode, and can be off", {
  keymap: `[keys]\npad = "pointer"\na = { toggle = "still" }\n[modes.still]\npad = "off"`,
  input: "0 pad left 1, 500 tap a, 1000 pad left 200",
  output: "0 motion -1 0, 500 mode still",
});

const buttons = { keymap: pad(`"off"`), show: "key" };

scenario("a mouse button stays down through a long drag with rests", {
  ...buttons,
  input: "0 down mouse_left, 200 pad left 20000, 24000 pad up 20000, 45000 up mouse_left",
  output: "0 +BTN_LEFT, 45000 -BTN_LEFT",
});

scenario("a mouse button whose up was lost goes up by itself, or for the next click", {
  ...buttons,
  cases: [
    ["0 down mouse_left", "0 +BTN_LEFT, 5088 -BTN_LEFT"],
    [
      "0 down mouse_left, 1000 down mouse_left, 1200 up mouse_left",
      "0 +BTN_LEFT, 1000 -BTN_LEFT, 1000 +BTN_LEFT, 1200 -BTN_LEFT",
    ],
  ],
});

scenario("another remote's click or stray up does not end a drag", {
  ...buttons,
  input:
    "0 down mouse_left, 200 down mouse_left @2, 350 up mouse_left @2, 800 pad left 500, 1000 up mouse_left @3, 2000 up mouse_left",
  output: "0 +BTN_LEFT, 2000 -BTN_LEFT",
});

scenario("the Plus's mouse button goes up when its reports stop, or with an up", {
  ...buttons,
  remote: "remote-wonder-plus",
  cases: [
    ["0 tap mouse_left", "0 +BTN_LEFT, 372 -BTN_LEFT"],
    ["0 tap mouse_left, 224 pad left 1000", "0 +BTN_LEFT, 1388 -BTN_LEFT"],
    ["0 tap mouse_left, 200 up mouse_left", "0 +BTN_LEFT, 200 -BTN_LEFT"],
    ["0 tap mouse_left, 300 tap mouse_left", "0 +BTN_LEFT, 300 -BTN_LEFT, 300 +BTN_LEFT, 672 -BTN_LEFT"],
  ],
});

scenario("mouse=0 silences the pad and its buttons only", {
  args: "--param ati_remote.mouse=N",
  input: "0 pad left 200, 500 down mouse_left, 700 up mouse_left, 1000 tap mouse_left_double, 1500 tap ok",
  output: "1500 ENTER",
});
