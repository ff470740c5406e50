import assert from "node:assert/strict";
import { scenario, script } from "../support/scenario.ts";
import { Simulation } from "../support/simulation.ts";

const wonder2 = { remote: "remote-wonder-2", show: "press,release" };
const padPush = (t, mode) =>
  `${t} 1 ${mode} 01 3f, ${t + 10} 0 ${mode} 01 00, ${t + 100} 1 ${mode} 02 3f, ${t + 150} 1 ${mode} 00 3f`;

scenario(
  "the pad's false mode button is no press, not even as the first report or after a lost mode button",
  {
    ...wonder2,
    cases: [
      [padPush(0, "02"), ""],
      [
        `0 1 04 01 5c, 60 1 04 00 5c, 500 1 01 01 5c, 560 1 01 00 5c, ${padPush(1000, "01")}`,
        "0 ok, 60 ok release, 500 ok, 560 ok release",
      ],
    ],
  },
);

scenario("a mode button counts when it changes the mode; the first is known at its release", {
  ...wonder2,
  input: "0 tap aux2, 500 tap aux2, 1000 tap pc",
  output: "60 aux2, 60 aux2 release, 1000 pc, 1060 pc release",
});

scenario("the mode is tracked behind a mode filter, so the pad does not leak as a press", {
  ...wonder2,
  args: "--modes pc",
  input: `0 tap ok, 500 tap aux1, 1000 tap ok, ${padPush(1500, "00")}, 2000 ctl modes all, ${
    padPush(2500, "00")
  }`,
  output: "0 ok, 60 ok release",
});

scenario("ati_remote2's masks accept, with bit 0 for channel 1 and for aux1", {
  ...wonder2,
  show: "press",
  args: "--param ati_remote2.channel_mask=0x8001,ati_remote2.mode_mask=0x11",
  input: "0 tap a, 100 tap b @2, 200 tap c @16, 300 tap aux2, 400 tap d, 500 tap aux1, 600 tap e",
  output: "0 a, 200 c, 500 aux1, 600 e",
});

scenario("a press that a new filter would refuse still gets its release", {
  ...wonder2,
  input: "0 hold ok 500, 200 ctl channels 2, 1000 tap ok",
  output: "0 ok, 500 ok release",
});

scenario("a lost release is made up: a report 1 ms before, at and after the timeout", {
  ...wonder2,
  cases: [
    ["0 1 04 01 5c", "0 ok, 450 ok release"],
    ["0 1 04 01 5c, 449 1 04 02 5c", "0 ok, 899 ok release"],
    ["0 1 04 01 5c, 450 1 04 02 5c", "0 ok, 450 ok release"],
    ["0 1 04 01 5c, 451 1 04 02 5c, 551 1 04 02 5c", "0 ok, 450 ok release"],
    ["0 1 04 01 5c, 200 tap ok", "0 ok, 200 ok release, 200 ok, 260 ok release"],
  ],
});

scenario("a lost press is made up from the next report", {
  ...wonder2,
  input: "100 1 04 02 5c, 150 1 04 00 5c",
  output: "100 ok, 150 ok release",
});

scenario("the pad keeps a mouse button down for a drag", {
  ...wonder2,
  input: `0 1 04 01 a9, ${padPush(300, "04")}, ${padPush(2000, "04")}, 3000 1 04 00 a9`,
  output: "0 mouse_left, 3000 mouse_left release",
});

Deno.test("reports with a wrong mode, state or length are rejected", () => {
  const simulation = new Simulation().play(
    script("0 1 05 01 5c, 1 1 04 03 5c, 2 1 04 01, 3 0 0f 01 01, 4 2 04 01 5c", wonder2),
  );
  assert.equal(simulation.ctl("status").receivers[0].rejected, 5);
  assert.deepEqual(simulation.finish().filter(({ type }) => type !== "receiver"), []);
});
