import assert from "node:assert/strict";
import { scenario, script } from "../support/scenario.ts";
import { presses, readCapture, Simulation } from "../support/simulation.ts";

const OK = "0 14 f3 1e 00";
const at = (times, report = OK) => times.map((t) => `${t} ${report}`).join(", ");

scenario("a press goes out on the first report, and its release is made up", {
  show: "button",
  cases: [["0 tap ok", "0 ok, 281 ok release"], [
    "0 hold ok 264",
    "0 ok, 224 ok hold, 264 ok hold, 460 ok release",
  ]],
});

scenario("lost reports double no press", {
  show: "press",
  cases: [
    [at([0, 176]), "0 ok"],
    [at([0, 48, 88, 136, 176, 264, 312]), "0 ok"],
    [at([0, 48, 88, 264, 312]), "0 ok"],
    [`0 hold ok 440, ${at([616, 880])}`, "0 ok"],
  ],
});

scenario("quick taps are not swallowed", {
  show: "press",
  cases: [
    ["0 tap ok, 280 tap ok", "0 ok"],
    ["0 tap ok, 281 tap ok", "0 ok, 281 ok"],
    ["0 tap ok, 312 tap ok", "0 ok, 312 ok"],
    ["48 hold ok 136, 295 tap ok", "48 ok, 295 ok"],
    // A second tap on the very beat of an incomplete first cannot be told from a hold, but the third can.
    ["0 hold ok 136, 264 tap ok, 572 tap ok", "0 ok, 572 ok"],
    ["0 hold ok 312, 444 tap ok", "0 ok, 444 ok"],
    ["0 hold ok 440, 550 tap ok", "0 ok, 550 ok"],
  ],
});

scenario("the toggle bit tells a new press at once, and bridges a longer loss", {
  remote: "firefly",
  show: "press",
  cases: [["0 tap ok, 200 tap ok", "0 ok, 200 ok"], [
    at([0, 40, 80, 120, 160, 320], "0 14 73 9e 00"),
    "0 ok",
  ]],
});

scenario("repeat_filter brings back the kernel's fixed gap: 1 ms before, at and after", {
  args: "--param ati_remote.repeat_filter=60",
  show: "press",
  cases: [[at([0, 59]), "0 ok"], [at([0, 60]), "0 ok, 60 ok"], [at([0, 61]), "0 ok, 61 ok"]],
});

scenario("two remotes with interleaved reports do not disturb each other", {
  args: "",
  input: "0 hold up 450, 20 hold down 450 @2, 30 tap ok @3",
  output: "0 UP, 20 DOWN, 30 ENTER, 400 UP, 420 DOWN",
});

scenario("--channels accepts, and ati_remote's channel_mask ignores, by channel number", {
  args: "--channels 1,3-4,16 --param ati_remote.channel_mask=0x10008",
  show: "press",
  input: "0 tap a, 500 tap b @2, 1000 tap c @3, 1500 tap d @4, 2000 tap e @16",
  output: "0 a, 1500 d",
});

scenario("the Digitainer's wheel acts once per notch", {
  remote: "medion-digitainer",
  args: "",
  input: "0 tap 0x7a, 500 tap 0x70",
  output: "0 scroll 0 -1, 0 scroll 0 -1, 0 scroll 0 -1, 500 scroll 0 1",
});

scenario("X10 RF frames are presses on channel 1, and survive a lost frame", {
  keymap: `[keys]\n0x6020 = "x"`,
  show: "press,key",
  input: at([0, 110, 330, 1000], "0 20 60 9f 20 df"),
  output: "0 0x6020, 0 X, 1000 0x6020, 1000 X",
});

function layoutsHeard(capture, options) {
  return presses(new Simulation(options).play(readCapture(capture)).finish()).map((press) => press.remote);
}

Deno.test("the descriptors suggest the layout", () => {
  const medion = 'manufacturer="X10 WTI" product="RF receiver"';
  for (
    const [receiver, layout] of [
      ["0bc7:0002", "remote-wonder"],
      ["0bc7:0005", "remote-wonder"],
      ["0bc7:0008", "firefly"],
      [`0bc7:0006 ${medion} wakeup=yes`, "medion-or2x"],
      [`0bc7:0006 ${medion}`, "medion-x10"],
      ["0bc7:0006 wakeup=yes", "medion-x10"],
    ]
  ) assert.deepEqual(layoutsHeard(`receiver ${receiver}\n0 ${OK}`), [layout]);
});

Deno.test("the user's layout holds per channel, and a Plus names its own unless its channel has one", () => {
  const capture =
    `receiver 0bc7:0004\n0 ${OK}\n500 0 14 03 1e 10\n1000 0 14 13 1e 20\n1500 0 15 f3 1e 00\n2000 0 15 03 1e 10\n2500 0 20 ee 11 52 ad`;
  const files = { "a.toml": `remote = "medion-or2x"\nchannels = [3]` };
  assert.deepEqual(
    layoutsHeard(capture, { args: "--remote firefly --remote 2=medion-x10 --remote remote-wonder-2", files }),
    [
      "firefly",
      "medion-x10",
      "medion-or2x",
      "remote-wonder-plus",
      "medion-x10",
      "x10-rf",
    ],
  );
});

Deno.test("bad reports are counted, press nothing, and do not flood the log", () => {
  const bad = [
    "14 f4 1e 00",
    "14 f4 1e 01",
    "16 f3 1e 00",
    "14 f3",
    "7f",
    "20 60 9f 20 de",
    "20 60 9e 20 df",
    "14 f3 1e 00 00 00",
  ];
  const input = [
    "0 0 ff",
    "0 0 00",
    ...Array.from({ length: 800 }, (_, n) => `${n} 0 ${bad[n % bad.length]}`),
  ].join("\n");
  const simulation = new Simulation({ args: "--verbose" }).play(script(input));
  assert.deepEqual(presses(simulation.finish()), []);
  assert.match(simulation.messages[0], /rejected \[14 f4 1e 00\]: wrong checksum/);
  assert.match(simulation.messages.at(-1), /800 of 802 reports rejected/);
  assert.equal(simulation.messages.length, 6);
});

scenario("an RF tap survives the loss of any frames, and a hold that of two", {
  show: "press",
  cases: [
    [at([0, 536], "0 20 60 9f 20 df"), "0 0x6020"],
    [at([0, 110, 220, 330, 440, 550, 660, 990], "0 20 60 9f 20 df"), "0 0x6020"],
    [at([0, 110, 220, 330, 440, 550, 850], "0 20 60 9f 20 df"), "0 0x6020, 850 0x6020"],
  ],
});

Deno.test("a remote of its own on channel 15 keeps its pad, though an RF remote is heard too", () => {
  const channelOfPad = (input) =>
    new Simulation().play(script(`0 0 20 ee 11 b6 49, ${input}`)).finish().find(({ type }) =>
      type === "motion"
    ).channel;
  assert.equal(channelOfPad("1000 pad up 1 @15"), 1);
  assert.equal(channelOfPad("500 tap ok @15, 1000 pad up 1 @15"), 15);
});
