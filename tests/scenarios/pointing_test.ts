/** A remote that is muted but for its pointer. */
import { scenario } from "../support/scenario.ts";

const EVERYTHING = "press,key,motion,scroll,joystick,run,mode,media";

scenario("a remote that only points reports each button, and fires no binding", {
  keymap:
    `[keys]\nok = "a"\npower = { run = ["poweroff"] }\na = { mode = "m" }\nb = { text = "b" }\n[modes.m]`,
  show: EVERYTHING,
  input: "0 mute pointer, 0 tap ok, 500 tap power, 1000 tap a, 1500 tap b, 2000 unmute, 2500 tap ok",
  output: "0 ok, 500 power, 1000 a, 1500 b, 2500 ok, 2500 A",
});

scenario("its mouse buttons click by their labels, whatever is bound to them", {
  keymap: `[keys]\nmouse_left = "a"\nmouse_left_double = "b"\nok = "BTN_LEFT"`,
  cases: [
    ["0 mute pointer, 0 down mouse_left, 200 up mouse_left", "0 +BTN_LEFT, 200 -BTN_LEFT"],
    ["0 mute pointer, 0 down mouse_right, 200 up mouse_right", "0 +BTN_RIGHT, 200 -BTN_RIGHT"],
    ["0 mute pointer, 0 tap mouse_left_double", "0 +BTN_LEFT, 30 -BTN_LEFT, 60 +BTN_LEFT, 90 -BTN_LEFT"],
    ["0 mute pointer, 0 tap ok", ""],
  ],
});

scenario("its pad keeps the user's speed, also in a mode or a program where it does not point", {
  keymap: `[keys]\npad = { speed = 3 }\n[modes.m]\npad = "arrows"\n[apps.slow]\npad = { speed = 2 }
[apps.reader]\npad = "scroll"`,
  cases: [
    ["0 mute pointer, 0 pad right 1", "0 motion 3 0"],
    ["0 ctl focus slow, 0 mute pointer, 0 pad right 1", "0 motion 2 0"],
    ["0 ctl focus reader, 0 mute pointer, 0 pad right 1", "0 motion 3 0"],
    ["0 ctl mode m, 0 mute pointer, 0 pad right 1", "0 mode m, 0 motion 3 0"],
  ],
});

scenario("a click outlasts the start and the end of pointing, and all else that is under way ends", {
  keymap: `[keys]\nmouse_left = "BTN_LEFT"\nok = { key = "a", repeat = "hold" }\na = { latch = "BTN_LEFT" }
power = { tap = "p", hold = { run = ["poweroff"] } }\nb = { tap = "b", double = "c" }
c = [{ latch = "alt" }, { wait = 300 }, { latch = "alt" }]`,
  cases: [
    ["0 down mouse_left, 50 mute pointer, 200 up mouse_left", "0 +BTN_LEFT, 200 -BTN_LEFT"],
    ["0 mute pointer, 0 down mouse_left, 50 unmute, 200 up mouse_left", "0 +BTN_LEFT, 200 -BTN_LEFT"],
    ["0 hold ok 2000, 100 mute pointer", "0 +A, 100 -A"],
    ["0 tap a, 500 mute pointer", "0 +BTN_LEFT, 500 -BTN_LEFT"],
    ["0 hold power 2000, 100 mute pointer", ""],
    ["0 mute pointer, 0 hold power 2000, 100 unmute", ""],
    ["0 tap b, 300 mute pointer", ""],
    ["0 tap c, 100 mute pointer", "0 +LEFTALT, 100 -LEFTALT"],
  ],
});

scenario("a plain mute wins for as long as it lasts", {
  args: "--preset desktop",
  input: `0 mute pointer, 0 mute, 0 down mouse_left, 200 up mouse_left, 500 pad right 1, 900 unmute
1000 down mouse_left, 1200 up mouse_left, 1500 tap ok`,
  output: "1000 +BTN_LEFT, 1200 -BTN_LEFT",
});

scenario("an air mouse that only points moves, clicks and scrolls, and hands no other key on", {
  remote: "generic",
  keymap: `remote = "generic"\n[keys]\npad = { speed = 2 }\nmouse_left = "a"`,
  cases: [
    ["0 mute pointer, 0 0 x=3 y=-1, 10 0 wheel=1", "0 motion 6 -2, 10 scroll 0 -1"],
    ["0 mute pointer, 0 0 BTN_LEFT=1, 80 0 BTN_LEFT=0", "0 +BTN_LEFT, 80 -BTN_LEFT"],
    ["0 mute pointer, 0 0 BTN_MIDDLE=1, 80 0 BTN_MIDDLE=0", "0 +BTN_MIDDLE, 80 -BTN_MIDDLE"],
    ["0 mute pointer, 0 0 BTN_SIDE=1, 80 0 BTN_SIDE=0, 500 tap volume_up", ""],
    ["0 mute pointer, 0 0 KEY_LEFTCTRL=1, 200 0 KEY_W=1, 280 0 KEY_W=0, 400 0 KEY_LEFTCTRL=0", ""],
    ["0 0 KEY_W=1, 50 mute pointer, 60 0 KEY_W=2, 70 unmute, 80 0 KEY_W=0", "0 +W, 50 -W"],
  ],
});
