import assert from "node:assert/strict";
import { script } from "../support/scenario.ts";
import { presses, Simulation } from "../support/simulation.ts";

const KEYMAP = `[keys]
  ok = { do = "select" }
  up = { do = "up", repeat = { delay = 300, interval = 100 } }
  menu = { tap = { do = "menu" }, hold = { do = "home" }, double = "d" }
  a = { key = "a", repeat = "hold" }
  b = { tap = "b", hold = { notify = "open" } }
  c = { tap = "c", hold = "none" }
  [actions]
  select = "enter"
  [apps.mpv]
  ok = "space"
  [modes.menu]
  a = { do = "back" }`;

/**
 * `grabs` has a grab's times and settings by its name. One with `takes` gets named actions, and ends at "back". One
 * without `from` begins as a listener hears of an event of the type `at`. Returns what went to the keys and the grabs.
 */
function play(input, grabs, options) {
  const simulation = new Simulation({ args: "--preset none", files: { "a.toml": KEYMAP } });
  const { engine, bus } = simulation.pipeline;
  const seen = [];
  bus.on("key", ({ t, key, value }) => seen.push(`${t} ${"-+*"[value]}${key.slice(4)}`));
  const calls = Object.entries(grabs).flatMap(([name, { from, to, at, takes, ...settings }]) => {
    let held;
    const onAction = (action, { t, repeat }) => {
      seen.push(`${t} ${name}:${action}${repeat || ""}`);
      if (action === "back") held[Symbol.dispose]();
    };
    const begin = () =>
      held ??= engine.grab({ otherwise: "nothing", atLock: "keep", ...settings, ...takes && { onAction } });
    if (at) bus.on(at, begin);
    return [{ t: from, call: begin }, { t: to, call: () => held[Symbol.dispose]() }];
  }).filter(({ t }) => t !== undefined).map((call) => ({ ...call, kind: "call" }));
  const [receiver, ...lines] = script(input, options);
  simulation.play([receiver, ...[...calls, ...lines].sort((a, b) => a.t - b.t)]).finish();
  return seen.join(", ").replace(/(\d+) \+(\w+), \1 -\2\b/g, "$1 $2");
}

Deno.test("a grab gets named actions after gestures and repeat, whatever program is in front", () => {
  const menu = { from: 0, takes: true };
  assert.equal(play("0 focus mpv, 0 tap ok, 500 tap a", { menu }), "0 menu:select");
  assert.equal(play("0 hold up 450", { menu }), "0 menu:up, 300 menu:up1, 400 menu:up2");
  assert.match(play("0 hold menu 900, 2000 tap menu", { menu }), /^500 menu:home, 2\d+ menu:menu$/);
});

Deno.test("other buttons do what the grab leaves them", () => {
  const input = "0 focus mpv, 0 tap ok, 500 hold a 100, 1000 down mouse_left, 1200 up mouse_left";
  const left = (otherwise) => play(input, { menu: { from: 0, takes: true, otherwise } });
  assert.match(left("keymap"), /^0 menu:select, 500 \+A, \d+ -A$/);
  assert.equal(left("pointer"), "0 menu:select, 1000 +LEFT, 1200 -LEFT");
  assert.equal(left("nothing"), "0 menu:select");
});

Deno.test("a grab releases the keys that are held, and a release during it or after it does nothing", () => {
  assert.equal(play("0 hold a 1000", { mute: { from: 300, to: 500 } }), "0 +A, 300 -A");
  assert.equal(play("0 tap c", { mute: { from: 50 } }), "");
  assert.equal(play("0 hold menu 900", { menu: { from: 0, to: 100, takes: true } }), "");
});

Deno.test("a grab that a press begins lets that press finish, and swallows its release", () => {
  assert.equal(
    play("0 hold b 900, 2000 tap ok", { menu: { at: "notify", takes: true } }),
    "2000 menu:select",
  );
  assert.equal(play("0 tap c", { menu: { at: "button" } }), "");
  assert.equal(play("0 hold a 900", { menu: { at: "key" } }), "0 A");
});

Deno.test("a grab's mode lies on top until it ends, also by its own action", () => {
  const menu = { from: 0, takes: true, mode: "menu" };
  assert.match(play("0 hold a 900, 2000 tap a", { menu }), /^0 menu:back, 2000 \+A, \d+ -A$/);
});

Deno.test("the latest grab comes first, and they end in any order", () => {
  const input = [100, 1100, 2100, 3100, 4100].map((t) => `${t} tap ok`).join(", ");
  const grabs = {
    first: { from: 0, to: 3000, takes: true },
    second: { from: 1000, to: 4000, takes: true },
    mute: { from: 2000, to: 2500 },
  };
  assert.equal(play(input, grabs), "100 first:select, 1100 second:select, 3100 second:select, 4100 ENTER");
});

Deno.test("a lock suspends the grabs that say so, and no others", () => {
  const input = "100 tap ok, 1000 lock, 1100 tap ok, 2000 unlock, 2100 tap ok";
  const atLock = (atLock) => play(input, { menu: { from: 0, takes: true, atLock } });
  assert.equal(atLock("suspend"), "100 menu:select, 1100 ENTER, 2100 menu:select");
  assert.equal(atLock("keep"), "100 menu:select, 1100 menu:select, 2100 menu:select");
});

Deno.test("no grab changes which button a key is", () => {
  const buttons = (mute) => {
    const input = `${mute}0 0 KEY_EXIT=1, 50 0 KEY_EXIT=0, 500 0 KEY_Q=1, 550 0 KEY_Q=0`;
    const simulation = new Simulation({ args: "--preset auto", files: { "a.toml": `[keys]\nKEY_Q = "x"` } });
    return presses(simulation.play(script(input, { remote: "generic" })).finish()).map(({ button }) =>
      button
    );
  };
  assert.deepEqual(buttons("").slice(0, 1), ["back"]);
  assert.equal(buttons("").length, 2);
  for (const mute of ["0 mute, ", "0 mute pointer, "]) assert.deepEqual(buttons(mute), buttons(""));
});
