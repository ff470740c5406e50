import assert from "node:assert/strict";
import { matchesPattern } from "../../core/keymap/windows.ts";
import { describeAction } from "../../core/keymap/write/action.ts";
import { buttonNames } from "../../core/layout.ts";
import { formatLine, parseLine } from "../../plugins/inputs/capture/format.ts";
import { scenario, script } from "../support/scenario.ts";
import { LAYOUTS, Simulation } from "../support/simulation.ts";

const APPS = `[keys]
  ok = "a"
  up = { key = "u", repeat = "hold" }
  book = { toggle = "m" }
  [apps.web]
  window = ["firefox*", "*chromium*"]
  ok = "b"
  left = "l"
  up = "v"
  [apps.videos]
  window = "firefox"
  window-title = "*youtube*"
  ok = "c"
  [apps.mpv]
  preset = "mpv"
  stop = "s"
  [modes.m]
  ok = "m"`;

scenario(
  "an application's table is in force while its window is in front, and the later of two wins binding by binding",
  {
    keymap: APPS,
    cases: [
      [
        "0 focus Firefox-ESR, 10 tap ok, 500 focus xterm, 510 tap ok, 1000 focus, 1010 tap ok",
        "10 B, 510 A, 1010 A",
      ],
      [
        `0 focus firefox title="Cats - YouTube", 10 tap ok, 500 tap left, 900 focus firefox, 1000 tap ok`,
        "10 C, 500 L, 1000 B",
      ],
      ["0 focus org.mozilla.firefox, 10 tap ok", "10 B"],
      ["0 focus mpv, 10 tap ok, 500 tap stop", "10 SPACE, 500 S"],
      ["0 focus mpv, 10 tap book, 500 tap ok", "10 mode m, 500 M"],
      ["0 ctl focus firefox, 10 tap ok, 400 ctl focus, 500 tap ok", "10 B, 500 A"],
    ],
  },
);

scenario("a held button ends as it began, whatever comes to the front", {
  keymap: APPS,
  input: "0 hold up 440, 200 focus firefox, 1000 tap up",
  output: "0 +U, 636 -U, 1000 V",
});

scenario(
  "the user's keys lie above a preset's applications, and a table of the same name has their windows",
  {
    args: "--preset auto",
    keymap: `[keys]\nstop = "s"\n[apps.browser]\nok = "o"`,
    cases: [["0 focus Kodi, 10 tap stop, 500 tap pause", "10 S, 500 SPACE"], [
      "0 focus Chromium, 10 tap ok",
      "10 O",
    ]],
  },
);

scenario("auto can be the preset of a mode, with its applications and its typing", {
  remote: "remote-wonder-2",
  keymap: `[modes.pc]\npreset = "auto"`,
  show: "key",
  input: "0 focus Kodi, 10 tap stop, 500 focus, 510 tap record, 1000 tap 2",
  output: "10 X, 1000 A",
});

Deno.test("auto is each program's own preset, but for the hold that changes windows", () => {
  const table = (args, app) => {
    const { keymaps } = new Simulation({ args }).store;
    return keymaps.table(LAYOUTS[0], 1, "default", keymaps.apps.matching({ app, title: "" }));
  };
  const windows = {
    kodi: "Kodi",
    mpv: "mpv",
    vlc: "org.videolan.VLC",
    browser: "Chromium",
    firefox: "firefox-esr",
  };
  for (const [preset, app] of Object.entries(windows)) {
    const auto = table("--preset auto", app);
    for (const [scancode, { action, binding: { button } }] of table(`--preset ${preset}`, app)) {
      const ours = auto.get(scancode).action;
      const isExtended = button === "tv" && !["browser", "firefox"].includes(preset);
      assert.equal(
        describeAction(isExtended ? ours.tap ?? ours : ours),
        describeAction(action),
        `${button} in ${preset}`,
      );
    }
  }
});

Deno.test("with auto, every remote has a button that changes windows and one that types", () => {
  for (const layout of LAYOUTS) {
    const names = buttonNames(layout);
    assert.ok(names.includes("record") && (names.includes("tv") || names.includes("av")), layout.name);
  }
});

Deno.test("events name the application and never the title, nor does a capture", () => {
  const line = parseLine('0 FOCUS "My App" title="secret" # a note');
  const simulation = new Simulation().play([...script(""), line, {
    ...line,
    window: { app: "My App", title: "b" },
  }]);
  const events = simulation.play(script("5 tap ok").slice(1)).events;
  assert.deepEqual(events.filter(({ type }) => type === "focus"), [{ t: 0, type: "focus", app: "My App" }]);
  assert.equal(events.find(({ type }) => type === "button").app, "My App");
  assert.doesNotMatch(JSON.stringify([events, simulation.ctl("status")]), /secret/);
  assert.equal(formatLine(line), '0 focus "My App"');
});

Deno.test("ctl names the window and its tables, and gets and sets for one application", () => {
  const simulation = new Simulation({ args: "--preset none", files: { k: APPS } }).play(
    script("0 focus Firefox"),
  );
  const action = (more) => simulation.ctl("get", ["ok"], { mode: "default", ...more }).bindings[0].action;
  assert.match(simulation.ctl("status").text, /^window +Firefox \(\[apps.web\]\)$/m);
  assert.deepEqual([action(), action({ app: "videos" }), action({ app: "xterm" })], [
    '"KEY_B"',
    '"KEY_C"',
    '"KEY_A"',
  ]);
  simulation.ctl("set", ["ok", "x"], { app: "xterm" });
  assert.deepEqual([action(), action({ app: "xterm" })], ['"KEY_B"', '"KEY_X"']);
  simulation.ctl("unset", ["ok"], { app: "xterm" });
  assert.equal(action({ app: "xterm" }), '"KEY_A"');
});

Deno.test("a pattern has * and ?, and all else in it is plain text", () => {
  for (const [pattern, text] of [["*", ""], ["a*b*c", "aXbYbZc"], ["(1) ?", "(1) 😀"], ["*ÉTÉ", "un été"]]) {
    assert.ok(matchesPattern(pattern, text), pattern);
  }
  for (
    const [pattern, text] of [["a.c", "abc"], ["a", "ab"], ["?", ""], [
      "*a".repeat(200) + "b",
      "a".repeat(500),
    ]]
  ) {
    assert.ok(!matchesPattern(pattern, text), pattern);
  }
});

scenario("each quick press replaces the letter; a pause, another button or another window keeps it", {
  keymap: `[keys]\n2 = { letters = "ab2" }\n3 = { letters = "d" }`,
  cases: [
    [
      "0 tap 2, 400 tap 2, 800 tap 2, 1200 tap 2",
      "0 A, 400 BACKSPACE, 405 B, 800 BACKSPACE, 805 2, 1200 BACKSPACE, 1205 A",
    ],
    ["0 tap 2, 1000 tap 2", "0 A, 1000 A"],
    ["0 tap 2, 300 tap ok, 600 tap 2", "0 A, 600 A"],
    ["0 tap 2, 300 focus x, 600 tap 2", "0 A, 600 A"],
    ["0 tap 3, 300 tap 3", "0 D, 300 D"],
    ["0 hold 2 900", "0 A"],
  ],
});

scenario("media, notify and open give their events", {
  keymap: `[keys]
    play = { media = "Play-Pause", player = "mpv" }
    rewind = { media = "seek", by = "-10s", repeat = true }
    help = { notify = "<b>Hi" }
    tv = { open = ["/usr/bin/kodi", "-fs"] }
    web = [{ notify = "a" }, { media = "next" }]`,
  show: "media,notify,run",
  input: "0 tap play, 500 hold rewind 410, 2000 tap tv, 2500 tap web",
  output: `0 media play_pause, 500 media seek -10000, 900 media seek -10000
    2000 run ["/usr/bin/kodi","-fs"]
    2500 notify a, 2505 media next`,
});

scenario("after a reload, the window in front is matched with the new tables", {
  keymap: `[keys]\nok = "a"\n[apps.one]\nok = "b"`,
  reloaded: `[keys]\nok = "a"\n[apps.two]\nok = "c"\n[apps.one]\nok = "d"`,
  cases: [
    ["0 focus one, 10 tap ok, 400 reload, 500 tap ok", "10 B, 500 D"],
    ["0 focus two, 10 tap ok, 400 reload, 500 tap ok", "10 A, 500 C"],
    ["0 focus two, 400 reload, 500 tap ok", "500 C"],
  ],
});

scenario(
  "a program that is the same as another has its buttons, the user's changes to them, and then its own",
  {
    args: "--preset auto",
    keymap: `[keys]\nb = "x"\n[apps.foo]\nsame_as = " MPV "\nd = "y"\n[apps.mpv]\nc = "z"\nd = "z"`,
    cases: [
      ["0 focus foo, 10 tap ok, 500 tap b, 1000 tap c, 1500 tap d", "10 SPACE, 500 X, 1000 Z, 1500 Y"],
      ["0 focus mpv, 10 tap d", "10 Z"],
    ],
  },
);
