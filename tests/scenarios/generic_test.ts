import assert from "node:assert/strict";
import { knownKeycode } from "../../core/keys/keycodes.ts";
import { formatEvents, parseEvents } from "../../plugins/inputs/capture/frame_words.ts";
import { Framer } from "../../plugins/inputs/evdev/framer.ts";
import { decodeFrame } from "../../plugins/lib/evdev/input_events.ts";
import { scenario } from "../support/scenario.ts";

const generic = (name, spec) => scenario(`generic: ${name}`, { remote: "generic", args: "", ...spec });

/** An infrared button whose frames come every 110 ms, with or without a key that the kernel lets go 250 ms late. */
function infrared(frames, scan, key) {
  const lines = Array.from(
    { length: frames },
    (_, n) => `${n * 110} 0 scan=${scan} ${key && n === 0 ? `${key}=1` : ""}`,
  );
  return [...lines, ...key ? [`${(frames - 1) * 110 + 250} 0 ${key}=0`] : []].join("\n");
}

generic("every kind of OK is ok", {
  cases: ["SELECT", "OK", "ENTER"].map((
    key,
  ) => [`0 0 scan=0x41 KEY_${key}=1, 90 0 scan=0x41 KEY_${key}=0`, "0 ENTER"]),
});

generic("repeats, gestures and modes work, and the kernel's repeats count for nothing", {
  keymap: `[keys]
    ok = { tap = "a", hold = "b", double = "c" }
    menu = { toggle = "m" }
    [modes.m]
    up = "x"`,
  cases: [
    ["0 0 KEY_UP=1, 250 0 KEY_UP=2, 283 0 KEY_UP=2, 600 0 KEY_UP=0", "0 UP, 400 UP, 520 UP"],
    ["0 tap ok, 1000 hold ok 700, 2000 tap ok, 2200 tap ok", "380 A, 1500 B, 2200 C"],
    ["0 tap menu, 200 tap up", "0 mode m, 200 X"],
  ],
});

generic("a held infrared button repeats only while its frames come", {
  cases: [[infrared(3, "0x800f041e", "KEY_UP"), "0 UP"], [
    infrared(5, "0x800f041e", "KEY_UP"),
    "0 UP, 400 UP, 520 UP",
  ]],
});

generic("buttons without a key of their own go by their scan value", {
  keymap: `device = "air*"
    [layout]
    name = "mine"
    like = "generic"
    extend = true
    buttons = { 0xc00a1 = "netflix", 0xffbc0d01 = "prime", 0x41 = "up" }
    [keys]
    netflix = "n"
    prime = "p"`,
  cases: [
    ["0 0 scan=0xc00a1 KEY_UNKNOWN=1, 80 0 scan=0xc00a1 KEY_UNKNOWN=0", "0 N"],
    ["0 0 scan=0xffbc0d01 KEY_UNKNOWN=1, 80 0 KEY_UNKNOWN=0, 200 tap ok", "0 P, 200 ENTER"],
    ["0 0 scan=0xc00a2 KEY_UNKNOWN=1, 80 0 KEY_UNKNOWN=0", ""],
    [infrared(5, "0x41"), "0 UP, 400 UP, 520 UP"],
    ["0 0 scan=0x41, 110 0 scan=0x41, 400 0 scan=0x41", "0 UP, 400 UP"],
  ],
});

generic("letters, chords, other keys and the mouse pass through", {
  // 0x1e is OK on a radio remote, and the keycode of A.
  keymap: `[keys]\na = "f1"\n8 = "f2"\n0x1e = "f3"`,
  cases: [
    ["0 0 scan=0x70004 KEY_A=1, 250 0 KEY_A=2, 300 0 KEY_A=0", "0 +A, 250 *A, 300 -A"],
    [
      "0 0 KEY_8=1 KEY_LEFTSHIFT=1, 80 0 KEY_LEFTSHIFT=0, 90 0 KEY_8=0, 5200 0 KEY_8=1",
      "0 +LEFTSHIFT, 0 +8, 80 -LEFTSHIFT, 90 -8, 5200 F2",
    ],
    [
      "0 0 KEY_LEFTALT=1, 10 1 KEY_LEFT=1, 20 1 KEY_LEFT=0, 30 0 KEY_LEFTALT=0",
      "0 +LEFTALT, 10 +LEFT, 20 -LEFT, 30 -LEFTALT",
    ],
    ["0 0 KEY_CALC=1, 80 0 KEY_CALC=0", "0 +CALC, 80 -CALC"],
    [
      "0 1 x=3 y=-2 BTN_LEFT=1, 8 1 wheel=1, 16 1 BTN_LEFT=0",
      "0 motion 3 -2, 0 +BTN_LEFT, 8 scroll 0 -1, 16 -BTN_LEFT",
    ],
  ],
});

generic("no key stays down, and no press doubles", {
  cases: [
    ["0 0 KEY_A=1, 10 0 BTN_LEFT=1, 50 unplug", "0 +A, 10 +BTN_LEFT, 50 -BTN_LEFT, 50 -A"],
    ["0 0 KEY_LEFTSHIFT=1, 50 0 dropped, 100 tap 1", "0 +LEFTSHIFT, 50 -LEFTSHIFT, 100 1"],
    ["0 0 KEY_OK=0, 10 0 KEY_UP=2, 20 0 KEY_A=2", ""],
    ["0 0 KEY_ENTER=1, 1 1 KEY_ENTER=1, 80 0 KEY_ENTER=0, 81 1 KEY_ENTER=0", "0 ENTER"],
  ],
});

generic("a keymap can be for one device, and --channels silences none", {
  files: { a: `device = "1915:1001"\n[keys]\nok = "a"`, b: `device = ["AR", "0bc7:*"]\n[keys]\nok = "b"` },
  args: "--channels 3",
  input: "0 tap ok",
  output: "0 A",
});

scenario("a layout of the user's may still be called generic", {
  keymap:
    `channels = [1]\n[layout]\nname = "generic"\nlike = "remote-wonder"\nbuttons = { 0x1e = "go" }\n[keys]\ngo = "g"`,
  input: "0 tap ok",
  output: "0 G",
});

Deno.test("after dropped events, the gap is mended before the events that follow it", () => {
  const frames = [];
  const framer = new Framer(
    () => new Set([knownKeycode("KEY_LEFTCTRL")]),
    (frame) => frames.push(formatEvents(decodeFrame(frame))),
  );
  const push = (...texts) =>
    framer.push(Int32Array.from(
      texts.flatMap((text) => [...parseEvents(text), { type: 0, code: 0, value: 0 }])
        .flatMap(({ type, code, value }) => [0, 0, 0, 0, type | code << 16, value]),
    ));
  push("key_leftshift=1 key_a=1");
  push("key_x=1 dropped key_y=1", "key_b=0", "key_a=1", "key_a=0");
  assert.deepEqual(frames.slice(1), [
    "KEY_LEFTSHIFT=0 KEY_A=0 KEY_LEFTCTRL=1 KEY_B=1",
    "KEY_B=0",
    "KEY_A=1",
    "KEY_A=0",
  ]);
});
