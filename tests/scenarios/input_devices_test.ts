/** What is particular to remotes that arrive as input devices: models, codes, chords, keyboards, power and timing. */
import assert from "node:assert/strict";
import { formatProblem } from "../../core/keymap/problems.ts";
import { generic } from "../../plugins/devices/generic/plugin.ts";
import { formatEvents, parseEvents } from "../../plugins/inputs/capture/frame_words.ts";
import { decodeFrame, encodeFrame } from "../../plugins/lib/evdev/input_events.ts";
import { scenario } from "../support/scenario.ts";
import { CONTEXT, presses, readCapture, Simulation } from "../support/simulation.ts";

const FIRE_TV = "0171:0427";
const CHORDS = "1d57:ac01";
const CEC = "0000:0000 bus=cec";
const INFRARED = "0001:0001";

function on(device, name, spec) {
  scenario(name, { remote: "generic", device, args: "", ...spec });
}

/** `KEY_A 100` is a tap at that time. */
function taps(text) {
  return text.split(", ").flatMap((entry) => {
    const [key, t] = entry.split(" ");
    return [`${t} 0 KEY_${key}=1`, `${Number(t) + 80} 0 KEY_${key}=0`];
  }).join("\n");
}

function frames(scan, ...times) {
  return times.map((t) => `${t} 0 scan=${scan}`).join("\n");
}

function every(period, from, until) {
  return Array.from({ length: Math.floor((until - from) / period) + 1 }, (_, n) => from + n * period);
}

function play(device, input, options) {
  return new Simulation(options).play(readCapture(`device ${device}\n${input}`)).finish();
}

// Names

on(FIRE_TV, "a model's OK is ok, also in a file for generic", {
  keymap: `remote = "generic"\n[keys]\nok = "f"`,
  input: taps("KPENTER 0"),
  output: "0 F",
});

for (const device of [FIRE_TV, CEC, "1234:5678"]) {
  on(device, `on ${device}, a line for enter or exit still binds that key`, {
    keymap: `[keys]\nenter = "e"\nexit = "x"\nok = "o"\nback = "b"`,
    input: taps("KPENTER 0, EXIT 500"),
    output: "0 E, 500 X",
  });
}

on(CEC, "a line for exit keeps its key where a higher table has one for back", {
  keymap: `[keys]\nexit = "x"\n[apps.kodi]\nback = "b"`,
  input: `0 focus kodi\n${taps("EXIT 100")}`,
  output: "100 X",
});

on(CEC, "a line for a name that the model has taken from a key still binds that key", {
  keymap: `[keys]\nvideo = "v"`,
  input: taps("VIDEO 0"),
  output: "0 V",
});

Deno.test("the kernel preset gives every model's keys as it gives any remote's", () => {
  const sent = (device, code) =>
    play(device, `0 0 ${code}=1\n80 0 ${code}=0`, { args: "--preset kernel" })
      .filter(({ type }) => type === "key").map(({ key }) => key);
  for (const [device, keys] of [[FIRE_TV, "KPENTER"], [CEC, "BACK ENTER VIDEO"], ["2017:1688", "I MINUS"]]) {
    for (const key of keys.split(" ")) {
      assert.deepEqual(sent(device, `KEY_${key}`), sent("1234:5678", `KEY_${key}`), key);
    }
  }
});

on("1234:5678", "a line for a scan value lies in its layer", {
  keymap: `[keys]\n0x70028 = "u"\nok = "o"\n[apps.kodi]\nok = "k"`,
  input:
    "0 0 scan=0x70028 KEY_ENTER=1, 80 0 KEY_ENTER=0, 400 focus kodi, 500 0 scan=0x70028 KEY_ENTER=1, 580 0 KEY_ENTER=0",
  output: "0 U, 500 K",
});

on("1234:5678", "Exit is Back and the keypad's Enter is OK, until the remote shows that it has those too", {
  keymap: `[keys]\nok = "o"`,
  cases: [
    [taps("EXIT 0, KPENTER 500"), "0 BACK, 500 O"],
    [taps("BACK 0, EXIT 500, SELECT 1000, KPENTER 1500"), "0 BACK, 500 ESC, 1000 O, 1500 ENTER"],
  ],
});

on("1234:5678", "a line for text still binds the subtitle key, unless one for subtitles stands beside it", {
  files: { a: `[keys]\ntext = "t"\n[apps.x]\nsubtitles = "s"\ntext = "u"` },
  input: `${taps("SUBTITLE 0, SUBTITLE 500")}\n400 focus x`,
  output: "0 T, 500 S",
});

on(FIRE_TV, "a user's own layout wins, whether it starts from the model or takes its name", {
  files: {
    a: `device = "0171:0427"\n[layout]\nname = "mine"\nlike = "fire-tv"\nextend = true\nbuttons = { KEY_MENU = "info" }`,
    b: `remote = "generic"\n[keys]\ninfo = "i"\nok = "o"`,
  },
  input: taps("MENU 0, KPENTER 500"),
  output: "0 I, 500 O",
});

on(FIRE_TV, "a copy of a model's file takes its place", {
  keymap:
    `device = "0171:0427"\n[layout]\nname = "fire-tv"\nlike = "generic"\nextend = true\nbuttons = { KEY_KPENTER = "mute" }`,
  input: taps("KPENTER 0"),
  output: "0 MUTE",
});

on("1234:5678", "a button is bound by its key's name, by its scan value or by its chord", {
  keymap: `[keys]
    KEY_HOMEPAGE = "h"
    home = "g"
    f5 = "f"
    KEY_588 = "y"
    KEY_I = "j"
    0x70040 = "s"
    0x1e = "r"
    "Ctrl+Shift+P" = "p"
    KEY_F8 = { tap = "inherit", hold = "z" }`,
  cases: [
    [taps("HOMEPAGE 0, HOME 500, F5 1000, I 1500, F8 2000"), "0 H, 500 G, 1000 F, 1500 J, 2080 F8"],
    ["0 0 588=1, 80 0 KEY_588=0, 500 0 589=1, 580 0 589=0", "0 Y, 500 +589, 580 -589"],
    ["0 0 scan=0x70040 KEY_F7=1, 80 0 scan=0x70040 KEY_F7=0", "0 S"],
    // 0x1e is a radio remote's OK, and this line is for all remotes.
    ["0 0 scan=0x1e KEY_MUTE=1, 80 0 KEY_MUTE=0", "0 MUTE"],
    ["0 0 KEY_RIGHTCTRL=1 KEY_P=1 KEY_LEFTSHIFT=1, 80 0 KEY_RIGHTCTRL=0 KEY_P=0 KEY_LEFTSHIFT=0", "0 P"],
  ],
});

Deno.test("a wrong key, chord, row or layout gets a message with its remedy", () => {
  const layout = (more) => `[layout]\nname = "a"\nlike = "generic"\n${more}`;
  for (
    const [text, pattern] of [
      [`[keys]\nKEY_HOMPAGE = "a"`, /2:1: error: .*did you mean KEY_HOMEPAGE/],
      [`[keys]\ncalc = "a"`, /write KEY_CALC/],
      [`[keys]\n"a+b" = "a"`, /ctrl, shift, alt or super and then one key/],
      [layout(`extend = true\nbuttons = { homepage = "ok" }`), /did you mean KEY_HOMEPAGE/],
      [layout(`extend = true\nrows = ["up", "lfet ok"]`), /did you mean "left"/],
      [layout(`extend = true\nrows = ["up", "up"]`), /drawn twice/],
      [layout(`extend = true\ndebounce = "5s"`), /at most 1000 ms/],
      [`[keys]\n0x70028 = { tap = "inherit", hold = "x" }`, /warning: a scan value inherits nothing/],
      [`[keys]\nc00a1 = "a"`, /write 0xc00a1/],
      [`[keys]\nctrl+p = "a"`, /in quotes: "ctrl\+p"/],
      [`debounce = 50`, /belongs in the \[layout\]/],
      [`device = "Fire-TV"`, /warning: .*write remote = "fire-tv"/],
      [`[apps.mpv.keys]\nok = "a"`, /write \[apps.mpv\]/],
      [`[apps.mpv.actions]\nsubtitels = "a"`, /warning: .*did you mean "subtitles"/],
      [layout(""), /warning: .*add extend = true/],
      [`remote = "firefly"\n[keys]\n"ctrl+p" = "a"`, /warning: no selected remote/],
    ]
  ) assert.match(new Simulation({ files: { k: text } }).store.problems.map(formatProblem).join(), pattern);
  assert.deepEqual(new Simulation({ files: { k: `[keys]\nnetflix = "n"` } }).store.problems, []);
});

Deno.test("ctl gets and sets a model's buttons, keys and chords", () => {
  const simulation = new Simulation().play(readCapture(`device ${FIRE_TV}\n${taps("KPENTER 0")}`));
  assert.deepEqual(simulation.ctl("status").receivers[0].remotes, [{
    channel: 1,
    remote: "generic",
    model: "fire-tv",
    mode: "default",
  }]);
  for (const [button, more] of [["netflix"], ["KEY_F5"], ["ctrl+p"], ["ok", { remote: "generic" }]]) {
    const [{ action, remote, model }] = simulation.ctl("set", [button, "x"], more).bindings;
    assert.deepEqual([action, remote, model], ['"KEY_X"', "generic", "fire-tv"], button);
  }
  const events = simulation.play(readCapture(`500 0 KEY_LEFTCTRL=1 KEY_P=1\n${taps("KPENTER 900")}`))
    .finish();
  assert.deepEqual(events.filter(({ value }) => value === 1).map(({ key }) => key), [
    "KEY_ENTER",
    "KEY_X",
    "KEY_X",
  ]);
});

// Chords

on(CHORDS, "a button's chord leaks no modifier, however its keys come and go", {
  args: "--preset kodi",
  cases: [
    [
      "0 0 KEY_LEFTCTRL=1, 30 0 KEY_LEFTSHIFT=1, 60 0 KEY_S=1, 100 0 KEY_LEFTCTRL=0, 108 0 KEY_S=0, 116 0 KEY_LEFTSHIFT=0",
      "60 X",
    ],
    [
      "0 0 KEY_LEFTCTRL=1 KEY_P=1, 300 0 KEY_P=2, 400 0 KEY_P=0, 500 0 KEY_LEFTCTRL=2, 600 0 KEY_P=1, 700 0 KEY_P=0 KEY_LEFTCTRL=0",
      "0 SPACE, 600 SPACE",
    ],
    ["0 0 KEY_LEFTCTRL=1, 20 unplug", ""],
    // Another button comes before the chord's modifier is up.
    [
      "0 0 KEY_LEFTCTRL=1 KEY_P=1, 80 0 KEY_P=0, 90 0 KEY_UP=1, 99 0 KEY_LEFTCTRL=0 KEY_UP=0",
      "0 SPACE, 90 UP",
    ],
  ],
});

on(CHORDS, "other chords pass, and a modifier that is held or tapped alone is hardly late", {
  cases: [
    [
      "0 0 KEY_LEFTCTRL=1, 8 0 KEY_C=1, 80 0 KEY_C=0 KEY_LEFTCTRL=0",
      "8 +LEFTCTRL, 8 +C, 80 -C, 80 -LEFTCTRL",
    ],
    [
      "0 0 KEY_LEFTCTRL=1, 200 0 KEY_P=1, 280 0 KEY_P=0, 300 0 KEY_LEFTCTRL=0",
      "75 +LEFTCTRL, 200 +P, 280 -P, 300 -LEFTCTRL",
    ],
    ["0 0 KEY_LEFTMETA=1, 40 0 KEY_LEFTMETA=0", "40 LEFTMETA"],
    ["0 0 KEY_LEFTCTRL=1, 10 1 wheel=1, 40 0 KEY_LEFTCTRL=0", "10 +LEFTCTRL, 10 scroll 0 -1, 40 -LEFTCTRL"],
    [
      "0 0 KEY_LEFTCTRL=1, 20 1 BTN_LEFT=1, 90 unplug",
      "20 +LEFTCTRL, 20 +BTN_LEFT, 90 -LEFTCTRL, 90 -BTN_LEFT",
    ],
  ],
});

// A keyboard on the back

on("1234:5678", "while someone types, the keyboard's keys pass as typed", {
  args: "--preset auto --keyboard fr",
  cases: [
    [
      taps("L 0, 4 500, 2 1000, HOME 1500"),
      "0 +L, 80 -L, 500 +4, 580 -4, 1000 +2, 1080 -2, 1500 +HOME, 1580 -HOME",
    ],
    // A pause, Enter, a button of the front, or another node: each makes 2 the digit again.
    [taps("L 0, 2 5100"), "0 +L, 80 -L, 5100 +LEFTSHIFT, 5100 2, 5100 -LEFTSHIFT"],
    [taps("L 0, ENTER 500, UP 1000"), "0 +L, 80 -L, 500 +ENTER, 580 -ENTER, 1000 UP"],
    [taps("L 0, MUTE 500, UP 1000"), "0 +L, 80 -L, 500 MUTE, 1000 UP"],
    [`${taps("L 0")}\n500 1 KEY_UP=1, 580 1 KEY_UP=0`, "0 +L, 80 -L, 500 UP"],
    // A remote without a keyboard may send these.
    [taps("BACKSPACE 0, UP 500"), "0 +BACKSPACE, 80 -BACKSPACE, 500 UP"],
    [
      `0 0 KEY_LEFTCTRL=1 KEY_P=1, 80 0 KEY_P=0 KEY_LEFTCTRL=0\n${taps("UP 500")}`,
      "0 +LEFTCTRL, 0 +P, 80 -P, 80 -LEFTCTRL, 500 UP",
    ],
  ],
});

on("1234:5678", "typing on the keyboard and on the digits do not spoil each other", {
  args: "--preset auto",
  cases: [
    [
      taps("RECORD 0, U 500, 2 1000, ENTER 1500"),
      "0 mode typing, 500 +U, 580 -U, 1000 +2, 1080 -2, 1500 +ENTER, 1500 mode default, 1580 -ENTER",
    ],
    [
      taps("RECORD 0, 2 500, X 700, 2 900, OK 1500"),
      "0 mode typing, 500 A, 700 +X, 780 -X, 900 A, 1500 ENTER, 1505 mode default",
    ],
    [
      taps("RECORD 0, 2 500, X 700, Y 900, 2 1100, ENTER 1500"),
      "0 mode typing, 500 A, 700 +X, 780 -X, 900 +Y, 980 -Y, 1100 +2, 1180 -2, 1500 +ENTER, 1500 mode default, 1580 -ENTER",
    ],
    [
      taps("RECORD 0, BACK 200, KPENTER 500, OK 1000, RECORD 1500, KPENTER 2000"),
      "0 mode typing, 200 BACKSPACE, 500 ENTER, 505 mode default, 1000 ENTER, 1500 mode typing, 2000 ENTER, 2005 mode default",
    ],
  ],
});

on("4842:0001", "a key that a model calls a button is the keyboard's while someone types", {
  args: "--preset mpv",
  input: taps("BACKSPACE 0, A 500, BACKSPACE 1000"),
  output: "500 +A, 580 -A, 1000 +BACKSPACE, 1080 -BACKSPACE",
});

Deno.test("digits that are typed are as private as letters", () => {
  const events = play("1234:5678", taps("P 0, 4 300, KP2 600, LEFT 900, ENTER 1200"));
  assert.deepEqual(presses(events), []);
  assert.deepEqual(
    events.filter(({ type }) => type === "key").map(({ typed, scancode }) => [typed, scancode]),
    Array(10).fill([true, undefined]),
  );
});

Deno.test("a recording keeps buttons and their chords, and nothing of what is typed, not even its scan value", () => {
  const recorded = (model, input) => {
    const redact = generic.redactor((usual) => CONTEXT.models.get(model) ?? usual);
    return input.split(", ").map((frame, index) =>
      formatEvents(decodeFrame(redact(encodeFrame(parseEvents(frame.toLowerCase())), index * 10, 0)))
    ).filter(Boolean);
  };
  const typed =
    "scan=0x70004 KEY_A=1, scan=0x70004, scan=0x70004 KEY_A=0, scan=0x7001f KEY_2=1, scan=0x7001f KEY_2=0";
  assert.deepEqual(
    recorded(
      "generic",
      `scan=0x70005 KEY_B=0, ${typed}, KEY_RIGHTALT=1 KEY_Q=1, KEY_Q=0 KEY_RIGHTALT=0, scan=0xc00e2 KEY_MUTE=1, x=1, scan=0x40`,
    ),
    [
      "scan=0xc00e2 KEY_MUTE=1",
      "x=1",
      "scan=0x40",
    ],
  );
  assert.deepEqual(recorded("osmc", "KEY_I=1, KEY_I=0, KEY_J=1"), ["KEY_I=1", "KEY_I=0"]);
  assert.deepEqual(recorded("media-center", "KEY_LEFTCTRL=1, KEY_P=1, KEY_P=0, KEY_LEFTCTRL=0"), [
    "KEY_LEFTCTRL=1 KEY_P=1",
    "KEY_LEFTCTRL=0 KEY_P=0",
  ]);
});

Deno.test("a recording leaves out a digit that follows a letter, but not one after a pause", () => {
  const digitAt = (time) => {
    const redact = generic.redactor((usual) => usual);
    const record = (frame, at) => formatEvents(decodeFrame(redact(encodeFrame(parseEvents(frame)), at, 0)));
    record("key_a=1 key_a=0", 0);
    return record("key_2=1", time);
  };
  assert.deepEqual([4000, 6000].map(digitAt), ["", "KEY_2=1"]);
});

// Power

Deno.test("no power, sleep or restart key passes unless a line sends it", () => {
  const bare = `device = "1234:5678"\n[layout]\nname = "a"\nlike = "generic"\nextend = false`;
  const keys = ["POWER", "POWER2", "SLEEP", "SUSPEND", "RESTART"];
  const alone = keys.map((key, index) => `${key} ${index * 200}`).join(", ");
  const input = `${taps(alone)}\n1000 0 KEY_LEFTSHIFT=1\n${
    taps(alone.replace(/\d+(?=,|$)/g, (t) => Number(t) + 2000))
  }`;
  const sent = (device, options) =>
    play(device, input, options).filter(({ key, value }) => value === 1 && keys.includes(key.slice(4)));
  for (const device of ["1234:5678", CHORDS, CEC]) {
    for (const options of [{ args: "--preset none" }, { args: "--preset auto" }, { files: { bare } }]) {
      assert.deepEqual(sent(device, options), []);
    }
  }
  assert.equal(sent("1234:5678", { files: { k: `[keys]\nKEY_SLEEP = "KEY_SLEEP"` } }).length, 2);
});

on("1234:5678", "the television's power button leaves the film alone", {
  args: "--preset mpv",
  input: taps("POWER2 0"),
  output: "",
});

on("1234:5678", "a line for power that inherits leaves the television's button alone", {
  keymap: `[keys]\npower = { tap = "inherit", hold = "z" }`,
  input: "0 0 KEY_POWER2=1, 900 0 KEY_POWER2=0",
  output: "",
});

// Timing

on(`${INFRARED} bus=rc`, "on infrared, the very first tap is no hold, however late its release", {
  args: "--preset kodi",
  keymap: `[keys]\nred = { tap = "t", hold = "h" }\ngreen = { do = "back" }`,
  cases: [
    ["0 0 scan=1 KEY_DOWN=1, 1200 0 KEY_DOWN=0", "0 DOWN"],
    ["0 0 scan=1 KEY_RED=1, 1200 0 KEY_RED=0", "476 T"],
    ["0 0 scan=1 KEY_GREEN=1, 1200 0 KEY_GREEN=0", "476 BACK"],
  ],
});

on(CEC, "on CEC, a tap is one step and no long press, with or without a release", {
  args: "--preset kodi",
  cases: [
    ["0 0 scan=2 KEY_DOWN=1, 578 0 KEY_DOWN=0", "0 DOWN"],
    ["0 0 scan=2 KEY_DOWN=1, 200 0 scan=2 KEY_DOWN=2, 325 0 KEY_DOWN=2, 780 0 KEY_DOWN=0", "0 DOWN"],
    ["0 0 scan=0 KEY_OK=1, 578 0 KEY_OK=0", "578 ENTER"],
    [
      "0 0 scan=0 KEY_OK=1, 120 0 KEY_OK=0, 1000 0 scan=0 KEY_OK=1, 1120 0 KEY_OK=0",
      "120 ENTER, 1000 +ENTER, 1120 -ENTER",
    ],
    ["0 0 scan=0 KEY_OK=1, 450 0 scan=0 KEY_OK=2, 900 0 scan=0, 1000 0 KEY_OK=0", "500 +ENTER, 1000 -ENTER"],
  ],
});

Deno.test("a hold is one press that runs evenly, on CEC and on slow infrared", () => {
  const cec = (period) =>
    `0 0 scan=0x41 KEY_VOLUMEUP=1\n${period} 0 scan=0x41 KEY_VOLUMEUP=2\n${
      frames("0x41", ...every(period, 2 * period, 3000))
    }\n3010 0 KEY_VOLUMEUP=0`;
  const slow = frames("0x40", ...every(216, 211, 3000));
  for (
    const [device, input] of [
      ...[200, 300, 450, 500].map((period) => [CEC, cec(period)]),
      [INFRARED, `0 0 scan=0x40 KEY_VOLUMEUP=1\n126 0 KEY_VOLUMEUP=0\n${slow}`],
      [INFRARED, `0 0 scan=0x40\n${slow}`],
    ]
  ) {
    const events = play(device, input, { files: { k: `[keys]\n0x40 = { do = "volume_up" }` } });
    const repeats = events.filter(({ repeat }) => repeat).map(({ t }) => t);
    assert.equal(presses(events).length, 1, input);
    assert.ok(repeats[0] <= 600 && repeats.at(-1) > 2900 && repeats.at(-1) < 3100, `${repeats}`);
    assert.deepEqual(new Set(repeats.slice(1).map((t, index) => t - repeats[index])), new Set([100]), input);
  }
});

on(
  INFRARED,
  "on infrared, a tap is one step, and a key that the kernel keeps down goes up soon after the last frame",
  {
    args: "--preset kodi",
    cases: [
      [`0 0 scan=0x40 KEY_UP=1, 126 0 KEY_UP=0, 211 0 scan=0x40`, "0 UP"],
      // The next tap comes with no key, since the kernel has not let go.
      [
        `0 0 scan=0x22 KEY_OK=1\n${frames("0x22", 116, 222, 2000, 2110)}\n12900 0 KEY_OK=0`,
        "0 +ENTER, 486 -ENTER, 2374 ENTER",
      ],
      [`0 0 scan=0x40 KEY_UP=1\n${frames("0x40", 110, 330)}\n380 0 KEY_UP=0`, "0 UP"],
      // A toggle bit shows a quick second tap.
      ["0 0 scan=0x40 KEY_UP=1, 200 0 KEY_UP=0 scan=0x40 KEY_UP=1, 330 0 KEY_UP=0", "0 UP, 200 UP"],
    ],
  },
);

on(INFRARED, "with debounce, a press that arrives as two is one, and still a hold", {
  keymap: `device = "0001:0001"\n[layout]\nname = "a"\nlike = "generic"\nextend = true\ndebounce = "50ms"`,
  cases: [
    ["0 0 scan=0x1e KEY_MUTE=1, 100 0 KEY_MUTE=0, 114 0 scan=0x1e KEY_MUTE=1, 214 0 KEY_MUTE=0", "0 MUTE"],
    ["0 0 KEY_MUTE=1, 100 0 KEY_MUTE=0, 160 0 KEY_MUTE=1, 260 0 KEY_MUTE=0", "0 MUTE, 160 MUTE"],
    ["0 0 KEY_UP=1, 300 0 KEY_UP=0, 320 0 KEY_UP=1, 560 0 KEY_UP=0", "0 UP, 400 UP, 520 UP"],
  ],
});

// Few buttons

on(FIRE_TV, "a program that the user adds has auto's holds, but not on a button that the user has bound", {
  args: "--preset auto",
  files: {
    a: `[apps.mine]\npreset = "base"\nactions = { subtitles = "s" }\n[apps.kin]\npreset = "mpv"`,
    b: `[keys]\nsearch = { tap = "t", hold = "h" }`,
  },
  cases: [
    ["0 focus mine, 100 0 KEY_MENU=1, 900 0 KEY_MENU=0", "600 S"],
    [
      "0 focus kin, 100 0 KEY_MENU=1, 900 0 KEY_MENU=0, 1000 0 KEY_MENU=1, 1080 0 KEY_MENU=0",
      "600 V, 1080 F8",
    ],
    ["0 focus mine, 100 0 KEY_SEARCH=1, 900 0 KEY_SEARCH=0", "600 H"],
  ],
});

on(FIRE_TV, "a held Menu switches subtitles in each player", {
  args: "--preset auto",
  cases: Object.entries({ kodi: "T", mpv: "V", celluloid: "V", vlc: "+LEFTSHIFT, 600 V, 600 -LEFTSHIFT" })
    .map((
      [app, keys],
    ) => [`0 focus ${app}, 100 0 KEY_MENU=1, 900 0 KEY_MENU=0`, `600 ${keys}`]),
});

on("05ac:8242", "an Apple Remote goes back by a held Menu", {
  args: "--preset auto",
  input: "0 focus kodi, 100 0 KEY_MENU=1, 700 0 KEY_MENU=0",
  output: "600 +BACK, 700 -BACK",
});

// Pointing

for (
  const [pad, output] of [
    [`"off"`, ""],
    [`{ speed = 0.5 }`, "0 motion 12 1, 20 motion 13 2"],
    [`"scroll"`, "20 scroll 1 0"],
    [`"arrows"`, "20 RIGHT"],
  ]
) {
  on("1234:5678", `an air mouse obeys pad = ${pad} in a file that is for it`, {
    keymap: `device = "1234:5678"\n[keys]\npad = ${pad}`,
    input: "0 0 x=25 y=3, 20 0 x=25 y=3",
    output,
  });
}

on("1234:5678", "a pad for all remotes is nothing to an air mouse", {
  keymap: `[keys]\npad = "off"`,
  input: "0 0 x=25 y=3",
  output: "0 motion 25 3",
});

Deno.test("move nudges at a tap, glides while held, and stops with the button or its evidence", () => {
  const options = { files: { k: `[keys]\nright = { move = "right" }\nup = { move = "up" }` } };
  const moved = (device, input) => {
    const motions = play(device, input, options).filter(({ type }) => type === "motion");
    const sum = (axis) => motions.reduce((sum, motion) => sum + motion[axis], 0);
    return { x: sum("dx"), y: sum("dy"), last: motions.at(-1).t, count: motions.length };
  };
  const tap = moved(FIRE_TV, taps("RIGHT 0"));
  assert.ok(tap.x >= 2 && tap.x <= 12 && tap.y === 0, JSON.stringify(tap));
  const held = moved(FIRE_TV, "0 0 KEY_RIGHT=1 KEY_UP=1\n2000 0 KEY_RIGHT=0 KEY_UP=0");
  assert.ok(
    held.x > 1920 && held.y === -held.x && held.last <= 2000 && held.count > 400,
    JSON.stringify(held),
  );
  const unreleased = moved(CEC, "0 0 scan=4 KEY_RIGHT=1\n578 0 KEY_RIGHT=0");
  assert.ok(unreleased.x <= 12 && unreleased.last < 250, JSON.stringify(unreleased));
  assert.equal(new Simulation({ args: "--preset none", ...options }).pipeline.capabilities.pointer, true);
});

Deno.test("move keeps an even pace, although the proof of a held button comes between its steps", () => {
  const files = { k: `[keys]\nright = { move = "right" }` };
  const times = play(FIRE_TV, "0 0 KEY_RIGHT=1\n2000 0 KEY_RIGHT=0", { files })
    .filter(({ type, t }) => type === "motion" && t > 1000).map(({ t }) => t);
  assert.deepEqual(new Set(times.slice(1).map((t, index) => t - times[index])), new Set([8]));
});
