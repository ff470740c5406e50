import assert from "node:assert/strict";
import fc from "fast-check";
import { mute } from "../../plugins/lib/ctl/commands.ts";
import { x10Report } from "../../scripts/rig/reports.ts";
import { Simulation } from "../support/simulation.ts";

const ACTIONS = [
  `"x"`,
  `"none"`,
  `"BTN_LEFT"`,
  `{ key = "ctrl+x", repeat = "hold" }`,
  `{ key = "x+ctrl", repeat = { hold = true, delay = 0, interval = 30 } }`,
  `{ key = "shift+x", repeat = { delay = 50, interval = 40, fastest = 10 } }`,
  `{ latch = "BTN_LEFT", timeout = 700 }`,
  `{ latch = "ctrl+x" }`,
  `{ tap = "x", hold = { key = "ctrl", repeat = "hold" }, double = "BTN_LEFT", hold_time = 150 }`,
  `{ tap = { latch = "shift" }, hold = { toggle = "one" }, double = { oneshot = "two" } }`,
  `["x", { wait = 300 }, { latch = "ctrl" }, { text = "Xx" }, { cycle = ["default", "one"] }]`,
  `{ mode = "two", timeout = 400 }`,
  `{ toggle = "one" }`,
  `{ double_click = "BTN_LEFT" }`,
  `["ctrl+BTN_LEFT", "BTN_LEFT"]`,
];
const BUTTONS = ["ok", "a", "b", "mouse_left", "wheel_up"];

const section = fc.tuple(
  fc.constantFrom("pointer", "glide", "arrows", "scroll", "joystick", "off"),
  ...BUTTONS.map(() => fc.constantFrom(...ACTIONS)),
)
  .map(([pad, ...actions]) =>
    [`pad = "${pad}"`, ...BUTTONS.map((button, index) => `${button} = ${actions[index]}`)].join("\n")
  );
const keymap = fc.tuple(section, section, section).map(([keys, one, two]) =>
  `[keys]\n${keys}\n[modes.one]\n${one}\n[modes.two]\n${two}`
);

const channel = fc.integer({ min: 1, max: 2 });
const x10 = fc.tuple(
  fc.constantFrom(0x1e, 0x9e, 0x00, 0x01, 0x70, 0x75, 0x78, 0xf8, 0x79, 0x7a),
  channel,
  fc.constantFrom(0x14, 0x14, 0x15),
)
  .map((parts) => ({ to: 0, bytes: x10Report(...parts), usbInterface: 0 }));
const wonder2 = fc.tuple(
  fc.constantFrom(0x04, 0x04, 0x01, 0x14),
  fc.nat(2),
  fc.constantFrom(0x5c, 0x78, 0x79, 0xa9, 0x3f),
  fc.constantFrom(1, 1, 1, 0),
)
  .map(([first, state, code, usbInterface]) => ({
    to: 1,
    bytes: Uint8Array.of(first, state, code),
    usbInterface,
  }));
const noise = fc.record({ to: fc.nat(1), bytes: fc.uint8Array({ maxLength: 8 }), usbInterface: fc.nat(2) });
const control = fc.constantFrom(
  ["mode", ["one"]],
  ["mode", ["default"]],
  ["channels", ["2"]],
  ["channels", ["all"]],
  ["modes", ["pc"]],
  ["set", ["ok", "y"]],
);

const step = fc.record({
  wait: fc.oneof(fc.nat(60), fc.nat(600)),
  times: fc.constantFrom(1, 1, 5, 12),
  what: fc.oneof(
    { weight: 8, arbitrary: fc.record({ report: fc.oneof(x10, wonder2) }) },
    fc.record({ report: noise }),
    fc.record({ reload: fc.oneof(keymap, fc.constantFrom("", "[broken")) }),
    fc.record({ control }),
    fc.record({ replug: fc.nat(1) }),
    fc.record({ mute: fc.constantFrom(undefined, {}, { pointer: true }) }),
  ),
});

function simulate(args, first, steps) {
  const simulation = new Simulation({ args: `--preset none ${args}`, files: { k: first } });
  const { pipeline } = simulation;
  const plugins = [...pipeline.devices.keys()];
  const attach = (index) =>
    pipeline.attach(plugins[index], {
      id: plugins[index].usbIds[0],
      manufacturer: "",
      product: "",
      wakeup: false,
    });
  const receivers = [attach(0), attach(1)];
  let muted;
  for (const { wait, times, what } of steps) {
    pipeline.timeline.advanceTo(pipeline.timeline.now + wait);
    for (let n = 0; what.report && n < times; n++) {
      receivers[what.report.to].report(what.report.bytes, what.report.usbInterface);
      pipeline.timeline.advanceTo(pipeline.timeline.now + 44);
    }
    if (what.control) simulation.ctl(...what.control);
    if ("reload" in what) {
      simulation.files.k = what.reload;
      pipeline.reload();
    } else if ("replug" in what) {
      pipeline.detach(receivers[what.replug]);
      receivers[what.replug] = attach(what.replug);
    } else if ("mute" in what) {
      muted?.dispose();
      muted = what.mute && mute(pipeline, what.mute.pointer);
    }
  }
  return simulation;
}

function assertPaired(events, perChannel) {
  const down = new Set();
  const sticks = new Map();
  events.forEach((event, index) => {
    assert.ok(event.t >= (events[index - 1]?.t ?? 0), "time went back");
    if (event.type === "joystick") sticks.set(`${event.channel}`, event.x || event.y);
    if (event.type !== "key" && event.type !== "button") return;
    const id = event.key
      ? `${event.key} ${perChannel && event.channel}`
      : `${event.receiver} ${event.channel} ${event.scancode}`;
    const value = event.value ?? ["release", "press", "hold"].indexOf(event.state);
    assert.equal(down.has(id), value !== 1, `${JSON.stringify(event)} is out of turn`);
    if (value === 0) down.delete(id);
    else down.add(id);
  });
  assert.deepEqual([...down, ...[...sticks.values()].filter(Boolean)], []);
}

for (const ending of ["time passes", "the receivers go"]) {
  Deno.test(`whatever happens, each key that goes down comes up exactly once when ${ending}`, () => {
    let keys = 0;
    const property = fc.property(
      fc.constantFrom("", "--device-per-channel", "--remote 2=medion-digitainer"),
      keymap,
      fc.array(step, { maxLength: 60, size: "max" }),
      (args, first, steps) => {
        const { pipeline, events, messages } = simulate(args, first, steps);
        if (ending === "time passes") pipeline.timeline.advanceTo(pipeline.timeline.now + 100_000);
        else for (const receiver of pipeline.receivers) pipeline.detach(receiver);
        assertPaired(events, pipeline.separateChannels);
        assert.equal(pipeline.timeline.next, Infinity, "a timer is left");
        // A receiver contains what its decoder or the engine throws, and logs it.
        assert.deepEqual(messages.filter((message) => message.includes("failed")), []);
        keys += events.filter(({ value }) => value === 1).length;
      },
    );
    fc.assert(property, { seed: ending.length, numRuns: Number(Deno.env.get("RUNS") ?? 150) });
    assert.ok(keys > 1000);
  });
}
