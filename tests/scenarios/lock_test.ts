import assert from "node:assert/strict";
import { keyName } from "../../core/keys/keycodes.ts";
import { script } from "../support/scenario.ts";
import { Simulation } from "../support/simulation.ts";

/** The screen is locked from 1000 to 5000. Returns the keys as they go down and up. */
function play(input, { files, wantsText = false, remote } = {}) {
  const simulation = new Simulation({ args: "--preset auto", files });
  const lines = script(`1000 lock, 5000 unlock, ${input}`, { remote });
  if (wantsText) simulation.pipeline.report("textInput", true);
  return simulation.play(lines).finish().filter(({ type, value }) => type === "key" && value < 2)
    .map(({ code, value }) => "-+"[value] + keyName(code).slice(4)).join(" ").replace(/\+(\w+) -\1\b/g, "$1");
}

Deno.test("at a lock screen, digits and OK are a PIN from the first press, also if the window changes behind it", () => {
  assert.equal(
    play(
      "0 focus mpv, 100 tap ok, 1000 tap 1, 1500 focus vlc, 2000 tap 2, 2500 focus mpv, 3000 tap ok, 5000 tap ok",
    ),
    "SPACE 1 2 ENTER SPACE",
  );
});

Deno.test("a page that has the remote only point does not keep a PIN or a password from the lock screen", () => {
  assert.equal(play("0 mute pointer, 100 tap 1, 1000 tap 2, 2000 tap ok, 5000 tap 3"), "2 ENTER");
  const typed = ([at, key]) => `${at} 0 KEY_${key}=1, ${at + 50} 0 KEY_${key}=0`;
  const keys = [[100, "A"], [1000, "B"], [5000, "C"]].map(typed).join(", ");
  assert.equal(play(`0 mute pointer, ${keys}`, { remote: "generic" }), "B");
});

Deno.test("a program that asks for text behind the lock does not turn digits into letters, seen or unseen", () => {
  for (const window of ["0 focus Kodi", "0 focus"]) {
    assert.equal(
      play(`${window}, 100 tap 3, 1000 tap 2, 2000 tap 2, 5000 tap 2`, { wantsText: true }),
      "D 2 2 A",
    );
  }
});

Deno.test("a key that is down as the screen locks goes up again", () => {
  const files = { "a.toml": `[apps.mpv]\nok = { key = "x", repeat = "hold" }` };
  assert.equal(play("0 focus mpv, 500 hold ok 1000, 2000 tap ok", { files }), "X ENTER");
});

Deno.test("no Alt+Tab is pressed at a lock screen", () => {
  const files = { "a.toml": `[keys]\na = { to_window = "last" }` };
  assert.equal(play("1000 tap a, 5000 tap a", { files }), "+LEFTALT TAB -LEFTALT");
});
