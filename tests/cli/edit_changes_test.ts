/** Each kind of change that the page can make, and what it says of it beforehand. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { until } from "../../scripts/rig/wait.ts";
import { GROUPS, NOT_OFFERED } from "../../plugins/commands/edit/catalogue.ts";
import { PAGE_FILES } from "../../plugins/commands/edit/page_files.ts";
import { capture, liveReplay, PROJECT, Sandbox } from "../support/cli.ts";
import { formOf, startEditor } from "../support/editor.ts";

const OK = { button: "ok" };
const AIR_MOUSE = { layout: "generic", device: { id: "1915:1001", product: "Air Mouse" } };

function editing(name, files, test) {
  Deno.test(name, async () => {
    using sandbox = new Sandbox({ "k/.keep": "", ...files });
    await using editor = await startEditor(sandbox);
    const preview = (where, form) => editor.call("/preview", { where, change: { kind: "bind", form } });
    const keysFor = async (input, options) => {
      sandbox.write("a.cap", capture(input, options));
      const { stdout, stderr } = await sandbox.run(
        "replay a.cap --preset auto --keymaps k --format text --events key",
      );
      assert.equal(stderr, "");
      return stdout.match(/(?<=KEY_)\w+(?= down)/g)?.join(" ");
    };
    await test({ sandbox, editor, preview, keysFor });
  });
}

Deno.test("every file of the page is served", () => {
  const names = Array.from(
    Deno.readDirSync(`${PROJECT}/plugins/commands/edit/page`),
    ({ name }) => `/${name}`,
  );
  assert.deepEqual([...PAGE_FILES.keys()].sort(), names.map((name) => name.replace("index.html", "")).sort());
});

editing("each action of wonderd has its group, and the user's own have theirs", {
  "k/a.toml": `[actions]\nmy_news = "f5"`,
}, async ({ editor }) => {
  const { offers } = (await editor.call("/view", { button: "power", app: "mpv" })).picked;
  const labelsIn = (wanted) => offers.find(({ title }) => title === wanted).offers.map(({ label }) => label);
  assert.deepEqual(labelsIn("Your own"), ["My news"]);
  for (const [title, members] of Object.entries(GROUPS)) {
    assert.equal(labelsIn(title).length, Object.keys(members).length, title);
    assert.deepEqual(NOT_OFFERED.filter((name) => name in members), []);
  }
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
}, async ({ preview }) => {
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
