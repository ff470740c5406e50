import { scenario } from "../support/scenario.ts";

const repeat = (policy) => `[keys]\nok = { key = "x", repeat = ${policy} }`;
const wonder2 = { remote: "remote-wonder-2", show: "key" };

scenario("by default a held button gives one tap", {
  keymap: `[keys]\nok = "x"`,
  input: "0 hold ok 2000",
  output: "0 X",
});

scenario("hold keeps the key down until the release", {
  ...wonder2,
  keymap: repeat(`"hold"`),
  input: "0 hold ok 750",
  output: "0 +X, 750 -X",
});

scenario("a mouse button is held by default", {
  ...wonder2,
  keymap: `repeat = { delay = 100 }\n[keys]\nok = "BTN_MIDDLE"`,
  input: "0 hold ok 750",
  output: "0 +BTN_MIDDLE, 750 -BTN_MIDDLE",
});

scenario("taps repeat after the delay: 1 ms before, at and after it", {
  ...wonder2,
  keymap: repeat("{ delay = 450, interval = 100 }"),
  cases: [["0 hold ok 449", "0 X"], ["0 hold ok 450", "0 X, 450 X"], ["0 hold ok 451", "0 X, 450 X"], [
    "0 hold ok 700",
    "0 X, 450 X, 550 X, 650 X",
  ]],
});

scenario("a file's repeat is the default for its keys", {
  keymap: `repeat = { delay = 300, interval = 200 }\n[keys]\nok = "x"\na = { key = "y", repeat = "none" }`,
  input: "0 hold ok 600, 2000 hold a 600",
  output: "0 X, 300 X, 500 X, 2000 Y",
});

scenario("repeats speed up to the fastest", {
  keymap: repeat("{ delay = 400, interval = 200, fastest = 130 }"),
  input: "0 hold ok 1200",
  output: "0 X, 400 X, 600 X, 770 X, 914 X, 1044 X, 1174 X",
});

scenario("the hardware interval taps once per report", {
  keymap: repeat(`{ delay = 500, interval = "hardware" }`),
  input: "0 hold ok 670",
  output: "0 X, 528 X, 576 X, 616 X, 664 X",
});

scenario("a held key repeats as value 2", {
  ...wonder2,
  keymap: repeat(`{ hold = true, delay = 250, interval = "hardware" }`),
  input: "0 hold ok 550",
  output: "0 +X, 300 *X, 400 *X, 500 *X, 550 -X",
});

scenario("no repeat fires more than one report interval after the last report, at 352 ms", {
  cases: [["0 hold ok 352", "0 X, 400 X"]],
  keymap: repeat("{ delay = 400, interval = 10 }"),
});

scenario("a repeat due 1 ms later than that does not fire", {
  keymap: repeat("{ delay = 401, interval = 10 }"),
  input: "0 hold ok 352",
  output: "0 X",
});

scenario("a tap never repeats, however short the delay", {
  keymap: repeat("{ delay = 0, interval = 10 }"),
  input: "0 tap ok",
  output: "0 X",
});

scenario("repeats pause while reports are lost, and do not catch up in a burst", {
  keymap: repeat("{ delay = 300, interval = 50 }"),
  input: "0 hold ok 352, 528 0 14 f3 1e 00",
  output: "0 X, 300 X, 350 X, 400 X, 528 X",
});

scenario("repeat_delay replaces the delay", {
  args: "--preset none --param ati_remote.repeat_delay=700",
  keymap: repeat("{ delay = 300, interval = 100 }"),
  input: "0 hold ok 800",
  output: "0 X, 700 X, 800 X",
});
