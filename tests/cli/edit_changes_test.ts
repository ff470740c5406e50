/** Each kind of change that the page can make, and what it says of it beforehand. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { until } from "../../scripts/rig/wait.ts";
import { GROUP_ORDER, OFTEN_WANTED } from "../../plugins/commands/edit/catalogue.ts";
import { PAGE_FILES } from "../../plugins/commands/edit/page_files.ts";
import { capture, jsonLines, liveReplay, PROJECT } from "../support/cli.ts";
import { editing, formOf } from "../support/editor.ts";
import { Simulation } from "../support/simulation.ts";

const OK = { button: "ok" };
const AIR_MOUSE = { layout: "generic", device: { id: "1915:1001", product: "Air Mouse" } };

Deno.test("every file of the page is served", () => {
  const names = Array.from(
    Deno.readDirSync(`${PROJECT}/plugins/commands/edit/page`),
    ({ name }) => `/${name}`,
  );
  assert.deepEqual([...PAGE_FILES.keys()].sort(), names.map((name) => name.replace("index.html", "")).sort());
});

editing("each action of wonderd has its group, and the user's own have theirs", {
  "k/a.toml": `[actions]\nmy_news = "f5"\nlamp = { key = "f6", group = "Lights", keywords = "bulb" }`,
}, async ({ editor }) => {
  const { offers } = (await editor.call("/view", { button: "power", app: "mpv" })).picked;
  const labelsIn = (wanted) => offers.find(({ title }) => title === wanted).offers.map(({ label }) => label);
  assert.deepEqual(labelsIn("Your own"), ["My news"]);
  assert.deepEqual(labelsIn("Lights"), ["Lamp"]);
  assert.deepEqual(offers.slice(0, GROUP_ORDER.length).map(({ title }) => title), GROUP_ORDER);
  const all = offers.flatMap(({ offers }) => offers);
  assert.equal(all.find(({ label }) => label === "Lamp").words, "bulb");
  assert.deepEqual(labelsIn(GROUP_ORDER[0]).slice(OFTEN_WANTED.length), ["Nothing"]);
  const offered = new Set(all.flatMap(({ stroke }) => [stroke.verb, stroke.fields.do]));
  const { store } = new Simulation({ args: "--preset auto" });
  assert.deepEqual(
    [...store.vocabulary.action, ...store.context.verbs.keys()].filter((name) => !offered.has(name)).sort(),
    ["held_menu", "inherit", "to_window", "typing_back"],
  );
  const areIdle = (groups) =>
    ["subtitles", "teletext"].map((name) =>
      groups.flatMap(({ offers }) => offers).find(({ stroke }) => stroke.fields.do === name).isIdle
    );
  assert.deepEqual(areIdle(offers), [false, true]);
  assert.deepEqual(areIdle((await editor.call("/view", OK)).picked.offers), [false, false]);
});

editing("a message is about its field, and never about how a keymap is written", {}, async ({ preview }) => {
  const steps = [{ verb: "key", fields: { key: "a" } }, { verb: "wait", fields: { wait: "soon" } }];
  for (
    const [form, field, text] of [
      [formOf("move", { move: "up", speed: "fast" }), "tap.speed", /number/],
      [formOf("toggle", { toggle: "music" }), "tap.toggle", /no mode “music” yet/],
      [formOf("key", { key: "a", repeat: "taps", interval: "x" }), "tap.interval", /./],
      [formOf("open", { open: "https://example.org" }), "tap.open", /Open a web address/],
      [formOf("open", { open: "firefox https://example.org/?a=1&b=2" }), "tap.open", /end at its &/],
      [{ ...formOf("none", {}), hold: { verb: "url", fields: {} } }, "hold.url", /empty/],
      [{ tap: { verb: "sequence", fields: {}, steps }, times: {} }, "tap.1.wait", /./],
    ]
  ) {
    const { fault } = await preview(OK, form);
    assert.equal(fault.field, field, fault.text);
    assert.match(fault.text, text);
    assert.doesNotMatch(fault.text, /TOML|[{[=]/);
  }
  assert.equal((await preview(OK, formOf("move", { move: "up", speed: "0,5" }))).fault, undefined);
  const { cautions } = await preview(OK, formOf("open", { open: "firefox https://example.org" }));
  assert.match(cautions[0].text, /does not get the address/);
});

editing("a new action does not keep the old one's repeat", {}, async ({ editor, keysFor }) => {
  await editor.bind({ button: "right", app: "mpv" }, "do", { do: "play_pause" });
  assert.equal(await keysFor("0 focus mpv, 100 hold right 2000"), "SPACE");
});

editing("accented text goes into a new file, where the old one's encoding is a guess", {
  "k/a.toml": Buffer.from(`# caf\xe9\n[keys]\nok = "a"\n`, "latin1"),
}, async ({ sandbox, editor }) => {
  const before = Deno.readFileSync(sandbox.path("k/a.toml"));
  await editor.bind(OK, "notify", { notify: "Grüße" });
  assert.match((await editor.call("/view", OK)).picked.does, /Grüße/);
  assert.deepEqual(Deno.readFileSync(sandbox.path("k/a.toml")), before);
});

editing("before saving, it says what is replaced, what is kept and what overrules it", {
  "k/a.toml": `[apps.mpv]\nok = "x"\n[modes.default]\nup = "a"\n`,
}, async ({ editor, preview }) => {
  const { consequences } = await preview(OK, formOf("do", { do: "teletext" }));
  for (
    const told of [
      /replaces “Play or pause” and the hold “Select” in VLC/,
      /does nothing in .*VLC/,
      /In mpv it stays/,
    ]
  ) {
    assert.match(consequences.join("\n"), told);
  }
  const { cautions } = await preview({ button: "up" }, formOf("key", { key: "b" }));
  assert.match(cautions[0].text, /overrules this/);
  assert.match(
    (await editor.bind({ button: "up" }, "key", { key: "b" })).message,
    /^Saved, but .* overrules this/,
  );
});

editing("a program is added by its title, and a mode needs a name and a button", {}, async (
  { sandbox, editor, keysFor },
) => {
  const mode = { kind: "add mode", title: " ", button: "d", gesture: "hold" };
  assert.equal((await editor.change({}, mode)).field, "title");
  assert.equal((await editor.change({}, { ...mode, title: "Music", button: "" })).field, "button");
  assert.equal(sandbox.has("k/edited.toml"), false);

  const program = { title: "Google Chrome", windows: [] };
  const { where } = await editor.change({}, { kind: "add program", program });
  await editor.bind({ ...where, ...OK }, "key", { key: "x" });
  assert.equal(await keysFor("0 focus Google-chrome, 100 tap ok, 500 focus firefox, 600 tap ok"), "X ENTER");
});

editing("removing a mode removes the way into it too, and Undo brings both back", {}, async (
  { editor, keysFor },
) => {
  const presses = "0 tap d, 500 tap ok";
  const before = await keysFor(presses);
  const { where } = await editor.change({}, {
    kind: "add mode",
    title: "My music",
    button: "d",
    gesture: "tap",
  });
  await editor.bind({ ...where, ...OK }, "key", { key: "x" });
  assert.equal(await keysFor(presses), "X");
  await editor.change(where, { kind: "remove scope" });
  assert.equal(await keysFor(presses), before);
  assert.match((await editor.bind({ ...where, ...OK }, "key", { key: "y" })).error, /no longer/);
  await editor.call("/undo");
  assert.equal(await keysFor(presses), "X");
});

editing("a button without a name is bound for its device alone", {}, async ({ editor, keysFor }) => {
  await editor.bind({ ...AIR_MOUSE, button: "0x1000000b7" }, "key", { key: "x" });
  const keysOf = (device) => keysFor("0 tap 0x1000000b7", { remote: "generic", device });
  assert.deepEqual([await keysOf("1915:1001"), await keysOf("1234:5678")], ["X", "F13"]);
});

editing("a second choice of remote takes the first one's place", {}, async ({ sandbox, editor }) => {
  for (const layout of ["firefly", "fire-tv", "medion-x10"]) {
    await editor.change({}, { kind: "choose remote", layout });
    assert.equal((await editor.call("/view")).where.layout, layout);
  }
  assert.deepEqual(Array.from(Deno.readDirSync(sandbox.path("k")), ({ name }) => name).sort(), [
    ".keep",
    "chosen.toml",
  ]);
});

editing("a wonderd that starts later brings its preset along", {}, async ({ sandbox, editor }) => {
  const power = async () => (await editor.call("/view", { button: "power" })).picked.does;
  assert.notEqual(await power(), "Shutdown menu");
  await using _daemon = await liveReplay(sandbox, "--preset kodi --keymaps k");
  await until("Kodi's meaning", async () => await power() === "Shutdown menu");
});

editing(
  "a program that is not installed, and a mistyped address, are pointed out",
  {},
  async ({ preview }) => {
    const cautionFor = async (verb, text) =>
      (await preview(OK, formOf(verb, { [verb]: text }))).cautions[0]?.text;
    assert.match(await cautionFor("open", "Calculator"), /no command “Calculator”/);
    assert.match(await cautionFor("url", "htp://example.org"), /did you mean “https:”/);
    for (const sound of [["open", "sh -x"], ["url", "http://example.org"], ["url", "spotify:home"]]) {
      assert.equal(await cautionFor(...sound), undefined);
    }
  },
);

editing("a choice for a receiver that is plugged in outlasts one for another kind of remote", {}, async (
  { sandbox, editor, keysFor },
) => {
  await using _daemon = await liveReplay(sandbox, "--preset auto --keymaps k");
  await until("the receiver", async () => (await editor.call("/remotes")).some(({ fits }) => fits));
  for (const layout of ["medion-x10", "fire-tv"]) await editor.change({}, { kind: "choose remote", layout });
  assert.equal(await keysFor("0 tap 0x00"), "MUTE");
});

editing(
  "a device that wonderd recognises can be taken for another model",
  {},
  async ({ sandbox, editor }) => {
    const fireTv = { remote: "generic", device: "0171:0413" };
    await using daemon = await liveReplay(sandbox, "--preset auto --keymaps k", fireTv);
    await daemon.feed("0 tap volume_up");
    await until("the remote", async () => (await editor.call("/view")).where.layout === "fire-tv");
    const fitting = (await editor.call("/remotes")).filter(({ fits }) => fits);
    assert.deepEqual(fitting.map(({ name }) => name), ["fire-tv"]);
    await editor.change({}, { kind: "choose remote", layout: "shield" });
    assert.equal((await editor.call("/view")).where.layout, "shield");
    sandbox.write("a.cap", capture("0 tap volume_up", fireTv));
    const [press] = jsonLines((await sandbox.run("replay a.cap --keymaps k --events press")).stdout);
    assert.equal(press.model, "shield");
  },
);

for (
  const [name, keymap, where, input, options] of [
    ["an air mouse that nobody knows", "", AIR_MOUSE, "0 0 x=100, 20 0 x=100", { remote: "generic" }],
    ["a pad that is set for the usual mode", "[modes.default]\npad = { speed = 1 }", {}, "0 pad right 1000"],
  ]
) {
  editing(`the pointer's speed reaches ${name}`, { "k/a.toml": keymap }, async ({ sandbox, editor }) => {
    sandbox.write("a.cap", capture(input, options));
    const distance = async () =>
      jsonLines((await sandbox.run("replay a.cap --preset auto --keymaps k --events motion")).stdout)
        .reduce((sum, { dx }) => sum + dx, 0);
    const before = await distance();
    await editor.change(where, { kind: "set pointer speed", speed: "0.5" });
    assert.equal(Math.round(10 * await distance() / before), 5);
    assert.equal((await editor.call("/view", where)).pointerSpeed, 0.5);
  });
}

editing("before a program or a mode is removed, it says all that goes with it", {
  "k/a.toml":
    `[keys]\nd = { toggle = "m" }\n[modes.m]\n[apps.zed]\npad = "scroll"\n[apps.zed.actions]\nplay = "p"\n`,
  "k/b.toml": `remote = "firefly"\n[apps.zed]\nok = "x"\n`,
}, async ({ told }) => {
  assert.match(
    await told({ app: "zed" }, { kind: "remove scope" }),
    /3 settings of yours, from a.toml and b.toml/,
  );
  assert.match(await told({ mode: "m" }, { kind: "remove scope" }), /^D will do “Key D” everywhere/);
});

editing("a button without a binding shows the key that it sends", {}, async ({ editor }) => {
  assert.equal((await editor.call("/view", { ...AIR_MOUSE, button: "0x1000000b7" })).picked.does, "F13");
});

editing("a change for some programs leaves each its other gestures and times", {
  "k/a.toml": `[apps.mpv]\ne = { tap = "a", double = "b", double_time = 900 }\n`,
}, async ({ editor, keysFor }) => {
  const gestures = { hold: { verb: "key", fields: { key: "h" } }, times: { hold_time: "1000" } };
  await editor.change({ button: "e" }, { kind: "bind in programs", apps: ["mpv", "vlc"], gestures });
  assert.equal(await keysFor("0 focus mpv, 100 tap e, 900 tap e, 3000 hold e 1500"), "B H");
  assert.equal(await keysFor("0 focus vlc, 100 hold e 1500, 3000 focus other, 3100 tap e"), "H E");
});

editing("a program that starts as another has the user's changes too", {}, async ({ editor, keysFor }) => {
  await editor.bind({ button: "power" }, "key", { key: "x" });
  const program = { title: "org.example.Foo", windows: ["org.example.Foo"], like: "mpv" };
  assert.match((await editor.change({}, { kind: "add program", program })).message, /^Foo is added/);
  assert.equal(await keysFor("0 focus org.example.Foo, 100 tap power, 500 tap ok"), "X SPACE");
});

editing(
  "a button that has a mode of its own says so, and cannot turn another on",
  {},
  async ({ editor, told }) => {
    const where = { layout: "remote-wonder-2", button: "aux3" };
    assert.match(await told(where, { kind: "bind", form: formOf("key", { key: "x" }) }), /its own mode/);
    const mode = { kind: "add mode", title: "Films", button: "aux3", gesture: "tap" };
    assert.equal((await editor.change(where, mode)).field, "button");
  },
);

editing("a program that is the same as an unknown one is a fault with a guess", {
  "k/a.toml": `[apps.foo]\nsame_as = "mpvv"`,
}, async ({ editor }) => {
  assert.match(
    (await editor.call("/view")).problems.join(),
    /a.toml:2.*unknown program "mpvv"; did you mean "mpv"/,
  );
});
