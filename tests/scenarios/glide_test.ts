import assert from "node:assert/strict";
import { measurePointer, pointerMisses, wonder2Pad, x10Pad } from "../../scripts/bench/pointer.ts";
import { script } from "../support/scenario.ts";
import { Simulation } from "../support/simulation.ts";

function simulation(pad = `"glide"`) {
  return new Simulation({ args: "--preset none", files: { k: `[keys]\npad = ${pad}` } });
}

function moves(lines, pad) {
  return simulation(pad).play(lines).finish().filter(({ type }) => type === "motion");
}

function travel(input, pad) {
  return moves(script(input), pad).reduce(([x, y], { dx, dy }) => [x + dx, y + dy], [0, 0]);
}

for (const [remote, pad] of [["remote-wonder", x10Pad], ["remote-wonder-2", wonder2Pad]]) {
  Deno.test(`the pad of a ${remote} glides within the limits, which a plain pointer misses`, async () => {
    const measure = (use) =>
      measurePointer(pad, (reports) => moves([...script("", { remote }), ...reports], use));
    assert.deepEqual(pointerMisses(await measure(`"glide"`)), []);
    assert.ok(pointerMisses(await measure(`"pointer"`)).includes("movesPerSecond"));
  });
}

Deno.test("no timer is left 60 ms after the last report", () => {
  const { timeline } = simulation().play(script("0 pad left 1320")).pipeline;
  timeline.advanceTo(1380);
  assert.equal(timeline.next, Infinity);
});

Deno.test("quick taps are each a nudge, and one report is enough to move", () => {
  const [tap] = travel("0 pad right 176");
  assert.deepEqual(travel("0 pad right 176, 290 pad right 176, 580 pad right 176"), [3 * tap, 0]);
  assert.deepEqual(travel("0 pad up-left 1", `{ as = "glide", speed = 0.05 }`), [-1, -1]);
});

Deno.test("a long push keeps its speed over two lost reports and onto a diagonal, but not round a corner", () => {
  const after = (input) =>
    Math.hypot(
      ...travel(`0 pad right 1320, ${input}`).map((end, axis) => end - travel("0 pad right 1320")[axis]),
    );
  assert.ok(after("1456 pad right 176") > 400);
  assert.ok(after("1368 pad down-right 176") > 400);
  assert.ok(moves(script("0 pad right 1320, 1368 pad down 176")).reduce((sum, { dy }) => sum + dy, 0) <= 12);
});

Deno.test("speed scales the glide, and without acceleration it keeps its first pace", () => {
  const [usual] = travel("0 pad right 1320");
  assert.ok(Math.abs(travel("0 pad right 1320", `{ as = "glide", speed = 2 }`)[0] - 2 * usual) <= 2);
  assert.deepEqual(travel("0 pad right 1320", `{ as = "glide", speed = 10, acceleration = 0 }`), [414, 0]);
});
