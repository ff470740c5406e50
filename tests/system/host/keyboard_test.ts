/** Keyboard layouts, as the system's libxkbcommon and XKB data have them. */
import assert from "node:assert/strict";
import { formatProblem } from "../../../core/keymap/problems.ts";
import { US_KEYBOARD } from "../../../core/keys/keyboard_layout.ts";
import { isButton, keyName } from "../../../core/keys/keycodes.ts";
import { loadKeyboard } from "../../../plugins/lib/keyboard/layouts.ts";
import { succeed } from "../../../scripts/rig/program.ts";
import { capture, Sandbox } from "../../support/cli.ts";
import { scenario, script } from "../../support/scenario.ts";
import { Simulation } from "../../support/simulation.ts";

Deno.test("the built-in us is XKB's", () => {
  const real = loadKeyboard("us:basic");
  for (const char of ["\t", "\n", ...Array.from({ length: 95 }, (_, n) => String.fromCharCode(32 + n))]) {
    assert.deepEqual(US_KEYBOARD.chordFor(char), real.chordFor(char), char);
  }
});

scenario("a shortcut goes by its character, and a plain key by its position", {
  args: "--preset none --keyboard fr",
  keymap: `[keys]
    a = { shortcut = "Ctrl+Q" }
    b = "ctrl+q"
    c = { shortcut = "1" }
    d = { shortcut = "#" }
    e = { shortcut = "alt+left" }
    f = { shortcut = "ctrl++" }
    1 = { shortcut = "comma", repeat = "hold" }`,
  cases: [
    ["0 tap a", "0 +LEFTCTRL, 0 A, 0 -LEFTCTRL"],
    ["0 tap b", "0 +LEFTCTRL, 0 Q, 0 -LEFTCTRL"],
    ["0 tap c", "0 +LEFTSHIFT, 0 1, 0 -LEFTSHIFT"],
    ["0 tap d", "0 +RIGHTALT, 0 3, 0 -RIGHTALT"],
    ["0 tap e", "0 +LEFTALT, 0 LEFT, 0 -LEFTALT"],
    ["0 tap f", "0 +LEFTCTRL, 0 +LEFTSHIFT, 0 EQUAL, 0 -LEFTSHIFT, 0 -LEFTCTRL"],
    ["0 tap 1", "0 +M, 281 -M"],
  ],
});

scenario("text uses dead keys, however its accents are encoded", {
  args: "--preset none --keyboard de",
  keymap: `[keys]\na = { text = "zê" }\nb = { text = "ze\u0302" }`,
  cases: ["a", "b"].map((button) => [`0 tap ${button}`, "0 Y, 5 GRAVE, 10 E"]),
});

scenario("a layout without Latin letters gets its shortcuts at the US positions", {
  args: "--preset mpv --keyboard ru",
  input: "0 tap mute",
  output: "0 M",
});

const CAPS = "0 CAPSLOCK", NEXT = "0 KBD_LAYOUT_NEXT", ALT_SHIFT = "0 +LEFTALT, 0 LEFTSHIFT, 0 -LEFTALT";
const WAYLAND_KEYMAP = await succeed(
  "xkbcli compile-keymap --layout us,ru,gr --options grp_led:caps".split(" "),
);

function x11(layout, options, state) {
  return { keymap: { layout, options }, ...state };
}

for (
  const [what, desktopKeyboard, output] of [
    ["Caps Lock", x11("us", "", { capsLock: true }), `${CAPS}, 0 M, ${CAPS}`],
    ["Caps Lock on Escape's key", x11("us", "caps:swapescape", { capsLock: true }), "0 ESC, 0 M, 0 ESC"],
    ["a second Latin layout", x11("us,fr", "grp:alt_shift_toggle", { inUse: 1 }), "0 SEMICOLON"],
    ["Cyrillic", x11("us,ru", "grp:alt_shift_toggle", { inUse: 1 }), `${ALT_SHIFT}, 0 M, ${ALT_SHIFT}`],
    [
      "Cyrillic, with Caps Lock's key for the switch",
      x11("fr,ru", "grp:caps_toggle", { inUse: 1 }),
      `${CAPS}, 0 SEMICOLON, ${CAPS}`,
    ],
    ["Cyrillic, with no key for the switch", x11("us,ru", "", { inUse: 1 }), "0 M"],
    ["the second of three", { keymap: WAYLAND_KEYMAP, inUse: "Russian" }, `${NEXT}, ${NEXT}, 0 M, ${NEXT}`],
    [
      "a lamp that shows the layout",
      { keymap: WAYLAND_KEYMAP, inUse: "gr", capsLamp: true },
      `${NEXT}, 0 M, ${NEXT}, ${NEXT}`,
    ],
    ["a lamp that shows Caps Lock", { keymap: WAYLAND_KEYMAP, capsLamp: true }, `${CAPS}, 0 M, ${CAPS}`],
    [
      "a layout that the last keyboard used lacks",
      { keymap: WAYLAND_KEYMAP, inUse: "French" },
      "0 SEMICOLON",
    ],
  ]
) {
  const keymap = `[keys]\na = { shortcut = "m" }`;
  scenario(`a shortcut gives its letter under ${what}`, {
    desktopKeyboard,
    keymap,
    input: "0 tap a",
    output,
  });
}

scenario("Caps Lock is off for as long as a letter's shortcut is held, and leaves text and signs alone", {
  desktopKeyboard: x11("us", "", { capsLock: true }),
  keymap: `[keys]\na = { shortcut = "m", repeat = "hold" }\nb = { text = "m" }\nc = { shortcut = "]" }`,
  cases: [["0 tap a", `${CAPS}, 0 +M, 281 -M, 281 CAPSLOCK`], ["0 tap b", "0 M"], [
    "0 tap c",
    "0 RIGHTBRACE",
  ]],
});

scenario("a shortcut ends the detour of one that is still held, and takes its own", {
  desktopKeyboard: x11("ru,us", "grp:caps_toggle"),
  keymap: `[keys]\na = { shortcut = "m", repeat = "hold" }\nb = { shortcut = "f" }`,
  input: "0 hold a 900, 310 tap b @2",
  output: `${CAPS}, 0 +M, 310 CAPSLOCK, 310 CAPSLOCK, 310 F, 310 CAPSLOCK, 1076 -M`,
});

scenario("multi-tap takes the layout's own alphabet, less the letters that it lacks", {
  args: "--preset none --keyboard ru",
  keymap: `[keys]\na = { letters = ["abc2", "ґаб2"] }`,
  input: "0 tap a, 500 tap a",
  output: "0 F, 500 BACKSPACE, 505 COMMA",
});

scenario("a letter of a layout that no key leads to puts no keymap out of force", {
  desktopKeyboard: x11("us,ru", ""),
  keymap: `[keys]\na = { text = "qя" }`,
  input: "0 tap a",
  output: "0 Q",
});

Deno.test("after a switch, what the layout lacks is left out, and the rest has the new layout's keys", () => {
  const files = { k: `[keys]\na = [{ text = "яz" }, { shortcut = "я" }]` };
  const simulation = new Simulation({
    args: "--preset none",
    files,
    desktopKeyboard: x11("ru,us", "grp:caps_toggle"),
  });
  simulation.pipeline.report("keyboard", { layout: loadKeyboard("de") });
  assert.deepEqual(simulation.store.problems.map(({ severity }) => severity), ["warning", "warning"]);
  const events = simulation.play(script("0 tap a")).finish();
  assert.deepEqual(events.filter(({ value }) => value === 1).map(({ key }) => key), ["KEY_Y"]);
});

Deno.test("a character that the layout lacks, and a key that it moves, get located messages", () => {
  for (
    const [keyboard, action, pattern] of [
      ["de", `{ text = "a☃" }`, /^k:2:14: error: the keyboard layout de cannot type "☃"/],
      ["de", `{ shortcut = "ctrl+é" }`, /^k:2:18: error: .*cannot type "é"/],
      ["ru", `{ text = "q" }`, /^k:2:14: warning: .*cannot type "q", so it is left out/],
      ["de", `"ctrl+z"`, /^k:2:5: warning: "z" is a position, .* de has "y"; .*\{ shortcut = "ctrl\+z" \}/],
      ["us", `{ letters = ["", "abc"] }`, /^k:2:\d+: error: there are no letters here/],
      ["fr", `"KEY_1"`, /warning: .* fr has "&"/],
      ["de", `["a", "enter", 44, "44"]`, /^$/],
    ]
  ) {
    const { store } = new Simulation({
      args: `--keyboard ${keyboard}`,
      files: { k: `[keys]\na = ${action}` },
    });
    assert.match(store.problems.map(formatProblem).join("\n"), pattern);
  }
});

Deno.test("--keyboard overrides the setting, which only a replay that types asks for", async () => {
  using sandbox = new Sandbox({ "a.cap": capture("0 tap a") });
  const env = { XKB_DEFAULT_LAYOUT: "fr" };
  const key = async (args) =>
    (await sandbox.run(`replay a.cap --format text --events key ${args}`, { env })).stdout;
  assert.match(await key(""), /^key KEY_A down/);
  assert.match(await key("--keyboard FR"), /^key KEY_Q down/);
  assert.match(
    (await sandbox.run("doctor", { env })).stdout,
    /ok +the keyboard layout is fr \(XKB_DEFAULT_LAYOUT\)/,
  );
  assert.match(
    (await sandbox.run("doctor --keyboard fr(Bepo)", { env })).stdout,
    /layout is fr:bepo \(--keyboard\)/,
  );
  for (const name of ["xx", "de:xx", "../de"]) {
    const { code, stderr } = await sandbox.run(`check --keyboard ${name}`);
    assert.equal(code, 2);
    assert.match(stderr, /^wonderd: unknown keyboard layout .*\n$/);
  }
  const unknown = await sandbox.run("check", { env: { XKB_DEFAULT_LAYOUT: "xx" } });
  assert.deepEqual([unknown.code, /"xx", so us is used/.test(unknown.stderr)], [0, true]);
});

for (const preset of ["desktop", "kodi", "mpv", "vlc"]) {
  Deno.test(`each key of the ${preset} preset has a keysym`, async () => {
    const keymap = await succeed(["xkbcli", "compile-keymap", "--layout", "us"]);
    const hasKeysym = (code) => {
      const [, name] = new RegExp(`<([^>]+)> += ${code + 8};`).exec(keymap) ?? [];
      return keymap.includes(`key <${name}>`);
    };
    const { keys } = new Simulation({ args: `--preset ${preset}` }).pipeline.capabilities;
    assert.ok(!hasKeysym(176), "KEY_EDIT has none");
    assert.deepEqual(keys.filter((code) => !isButton(code) && !hasKeysym(code)).map(keyName), []);
  });
}
