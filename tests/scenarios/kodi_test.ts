/** Typing, while a program asks for text. */
import assert from "node:assert/strict";
import { keyName } from "../../core/keys/keycodes.ts";
import { script } from "../support/scenario.ts";
import { Simulation } from "../support/simulation.ts";

/** `asks` has the times at which the request begins and ends in turn. Returns the modes, and the keys that go down. */
function play({ args = "--preset auto", files, remote, asks }, input) {
  const calls = asks.map((t, index) => ({
    kind: "call",
    t,
    call: ({ pipeline }) => pipeline.report("textInput", index % 2 === 0 || undefined),
  }));
  const [receiver, ...lines] = script(`0 focus Kodi, ${input}`, { remote });
  return new Simulation({ args, files }).play([receiver, ...[...lines, ...calls].sort((a, b) => a.t - b.t)])
    .finish()
    .flatMap(({ type, mode, code, value }) =>
      type === "mode" ? mode : value === 1 ? keyName(code).slice(4) : []
    )
    .join(" ");
}

for (const args of ["--preset auto", "--preset kodi"]) {
  Deno.test(`with ${args}, digits give letters for just as long as Kodi asks, however long that is`, () => {
    assert.equal(
      play({ args, asks: [1000, 100_000] }, "100 tap 2, 2000 tap 2, 2400 tap 2, 90000 tap 3, 101000 tap 3"),
      "2 typing A BACKSPACE B D default 3",
    );
  });
}

Deno.test("seven buttons can pick letters and leave", () => {
  assert.equal(
    play({ remote: "generic", asks: [50, 5000] }, "100 tap ok, 500 tap ok, 1000 hold back 1500, 4000 tap 2"),
    "typing ENTER ENTER BACK A default",
  );
});

Deno.test("Record turns typing off for digits, and the next request turns it on again", () => {
  assert.equal(
    play({ asks: [50, 2000, 3000] }, "100 tap record, 1000 tap 2, 4000 tap 2"),
    "typing default 2 typing A",
  );
});

Deno.test("the letter of one request is not replaced in the next", () => {
  assert.equal(play({ asks: [50, 400, 450] }, "100 tap 2, 500 tap 2"), "typing A default typing A");
});

Deno.test("the end of a request returns to the mode before it, and leaves a later one alone", () => {
  const files = { k: `[keys]\na = { mode = "one" }\nb = { mode = "two" }\n[modes.one]\n[modes.two]` };
  assert.equal(play({ files, asks: [1000, 2000] }, "100 tap a"), "one typing one");
  assert.equal(play({ files, asks: [1000, 2000] }, "100 tap a, 1500 tap b"), "one typing two");
});

Deno.test("a Remote Wonder II that is first heard during a request leaves typing at its end", () => {
  assert.equal(
    play({ remote: "remote-wonder-2", asks: [50, 1000] }, "100 tap 2, 2000 tap 3"),
    "typing A pc 3",
  );
});

Deno.test("typing that Kodi has not asked for ends at OK", () => {
  assert.match(
    play({ asks: [] }, "100 hold record 900, 2000 tap ok, 3000 tap 3"),
    /^typing ENTER default 3$/,
  );
});

Deno.test("a user's own mode of that name is not entered unasked", () => {
  const files = { k: `[keys]\na = { toggle = "typing" }\n[modes.typing]\n2 = "x"` };
  assert.doesNotMatch(play({ args: "--preset kernel", files, asks: [50] }, "100 tap 2"), /typing/);
});

Deno.test("a user's own line still ends typing while Kodi asks", () => {
  const files = { k: `[modes.typing]\na = { sequence = ["KEY_TAB", { mode = "default" }] }` };
  assert.equal(play({ files, asks: [50] }, "100 tap a, 1000 tap 2"), "typing TAB default 2");
});
