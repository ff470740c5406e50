/** What the server of `wonderd edit` refuses, and how it treats the user's files. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { buttonNames } from "../../core/layout.ts";
import { changeEntry } from "../../plugins/commands/edit/keymap_text.ts";
import { PROJECT, Sandbox } from "../support/cli.ts";
import { startEditor } from "../support/editor.ts";
import { LAYOUTS } from "../support/simulation.ts";

Deno.test("each guard refuses what it should", async () => {
  using sandbox = new Sandbox();
  await using editor = await startEditor(sandbox);
  await using other = await startEditor(sandbox);
  const statusOf = async (...args) => (await editor.send(...args)).status;
  assert.equal(editor.hostname, "127.0.0.1");
  assert.equal(await statusOf("/view", {}), 200);
  for (
    const path of "/view /preview /save /undo /focus /news /try /remotes /labels /programs /troubles".split(
      " ",
    )
  ) {
    for (
      const headers of [
        { authorization: "" },
        { authorization: `Bearer ${new URL(other.stdout.trim()).hash.slice(1)}` },
        { host: `example.org:${editor.port}` },
        { origin: `http://127.0.0.1:${other.port}` },
        { origin: "null" },
      ]
    ) assert.equal(await statusOf(path, {}, headers), 403, `${path} ${JSON.stringify(headers)}`);
  }
  assert.equal(await statusOf("/view", { button: "x".repeat(70_000) }), 413);
  assert.equal(
    await statusOf("/view", { button: "x".repeat(70_000) }, { "transfer-encoding": "chunked" }),
    413,
  );
  assert.equal(await statusOf("/try", { where: { button: "up" }, presses: [{ down: 0 }], now: 1e9 }), 400);
  const page = await editor.send("/", undefined, { authorization: "" }, "GET");
  assert.match(page.headers["content-security-policy"], /default-src 'none'; script-src 'self';/);
  assert.equal(await statusOf("/", undefined, { host: "example.org" }, "GET"), 403);
  assert.match(
    (await editor.bind({ button: "ok", mode: "a]\n[keys" }, "key", { key: "a" })).error,
    /no longer/,
  );
  assert.equal(sandbox.has("k"), false);
});

Deno.test("nothing outside the folder is written, and undo keeps what others have changed", async () => {
  using sandbox = new Sandbox({ "elsewhere/a.toml": `[keys]\nok = "a"\n`, "k/.keep": "" });
  Deno.symlinkSync("../elsewhere/a.toml", sandbox.path("k/z.toml"));
  await using editor = await startEditor(sandbox);
  await editor.bind({ button: "ok" }, "key", { key: "b" });
  const saved = sandbox.read("k/z_edited.toml");
  assert.equal(sandbox.read("elsewhere/a.toml"), `[keys]\nok = "a"\n`);
  sandbox.write("k/z_edited.toml", "# mine now\n");
  assert.match((await editor.call("/undo")).error, /changed meanwhile/);
  assert.equal(sandbox.read("k/z_edited.toml"), "# mine now\n");
  sandbox.write("k/z_edited.toml", saved);
  assert.equal((await editor.call("/undo")).message, "Undone.");
  assert.equal(sandbox.has("k/z_edited.toml"), false);
});

Deno.test("every action comes through the form unchanged, whatever the file's own repeat", async () => {
  const actions = [
    `{ key = "KEY_A", repeat = "none" }`,
    `{ key = "BTN_LEFT", repeat = { hold = true, delay = 250, interval = "hardware" } }`,
    `{ shortcut = "ctrl++", repeat = { delay = 300, interval = 200, fastest = 40 } }`,
    `["KEY_F6", { wait = 100 }, { run = "[ -f a ]" }]`,
    `{ text = " \\"12\\" " }`,
    `{ run = "[ -f a ] || b" }`,
    `{ open = ["kodi", "-fs"], window = ["a", "b"] }`,
    `{ media = "seek", by = -5000, player = "mpv" }`,
    `{ scroll = "left", notches = 3 }`,
    `{ letters = "abc2", timeout = 700 }`,
    `{ cycle = ["default", "m"], timeout = 5000 }`,
    `{ tap = { notify = "1" }, hold = { latch = "BTN_LEFT" }, double = { double_click = "BTN_LEFT" }, hold_time = 900 }`,
    `"none"`,
  ];
  using sandbox = new Sandbox();
  await using editor = await startEditor(sandbox);
  for (
    const [button, action] of [...actions.map((action) => ["ok", action]), [
      "pad",
      `{ as = "scroll", speed = 2.5 }`,
    ]]
  ) {
    const text = `repeat = true\n[modes.m]\n[keys]\n${button} = ${action}\n`;
    sandbox.write("k/a.toml", text);
    const { picked } = await editor.call("/view", { button });
    assert.equal((await editor.save({ button }, picked.form)).message, "Nothing has changed.", action);
    assert.equal(sandbox.read("k/a.toml"), text);
  }
});

Deno.test("a change touches that binding's text alone, however the file is written", () => {
  const encodings = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    (text) => Buffer.from(text.replaceAll("\n", "\r"), "latin1"),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text) => Buffer.from(text, "utf16le").swap16(),
  ];
  for (
    const [before, after, removed] of [
      [`[Modes.M]\n"OK"=[\n 1,\n] # c\nup = 2`, `[Modes.M]\n"OK"=9 # c\nup = 2`, `[Modes.M]\n# c\nup = 2`],
      [`[modes.m]\n\tup = 2 # c\n\n[keys]\nok = 1`, `[modes.m]\n\tup = 2 # c\n\tok = 9\n\n[keys]\nok = 1`],
      [`[modes.m] # c`, `[modes.m] # c\nok = 9`],
      [`[keys]\nok = 1`, `[keys]\nok = 1\n\n[modes.m]\nok = 9\n`],
      [`[modes]\nm.up = 2\n`, `[modes]\nm.up = 2\nm.ok = 9\n`],
      [
        `modes = { m = { ok = 1, up = 2 } }`,
        `modes = { m = { ok = 9, up = 2 } }`,
        `modes = { m = { up = 2 } }`,
      ],
      [`modes = { n = {} }`, `modes = { m.ok = 9, n = {} }`],
      [`[modes.m]\nok.tap = 1\nok.hold = 2 # c\n`, `[modes.m]\nok = 9\n# c\n`, `[modes.m]\n# c\n`],
      [
        `[modes.m.ok]\ntap = 1\n[modes.m.up]\ntap = 2\n`,
        `[modes.m.up]\ntap = 2\n\n[modes.m]\nok = 9\n`,
        `[modes.m.up]\ntap = 2\n`,
      ],
    ]
  ) {
    for (const encode of encodings) {
      const saved = (text) => encode(`# caf\xe9\n${text}`);
      const change = (value) =>
        changeEntry(saved(before), {
          table: ["modes", "m"],
          key: "ok",
          value,
        });
      assert.equal(change("9").toString("latin1"), saved(after).toString("latin1"));
      assert.equal(change(undefined).toString("latin1"), saved(removed ?? before).toString("latin1"));
    }
  }
});

Deno.test("show --svg draws every button with its words, as text", async () => {
  using sandbox = new Sandbox({ "k/a.toml": `[keys]\nok = { notify = "<a>&" }` });
  const { stdout } = await sandbox.run("show firefly --svg --keymaps k");
  const layout = LAYOUTS.find(({ name }) => name === "firefly");
  assert.deepEqual(stdout.match(/(?<=data-button=")\w+/g).sort(), buttonNames(layout).sort());
  assert.match(stdout, /<title>volume_up: Louder \(Volume up, repeats\)<[^\n]*>Louder</);
  assert.match(stdout, /&#60;a&#62;&#38;/);
});

const OK = { button: "ok" };

Deno.test("a file that is read-only is left alone, and a later one overrules it", async () => {
  using sandbox = new Sandbox({ "k/a.toml": `[keys]\nok = "a"\n` });
  Deno.chmodSync(sandbox.path("k/a.toml"), 0o444);
  await using editor = await startEditor(sandbox);
  assert.equal((await editor.call("/view", OK)).picked.isRemovable, false);
  assert.match((await editor.change(OK, { kind: "unbind" })).error, /have not changed/);
  await editor.bind(OK, "key", { key: "b" });
  assert.equal(sandbox.read("k/a.toml"), `[keys]\nok = "a"\n`);
  assert.match(sandbox.read("k/edited.toml"), /^\[keys\]\nok = "b"$/m);
  await editor.call("/undo");
  assert.equal(sandbox.has("k/edited.toml"), false);
});

Deno.test("nothing is saved that wonderd would refuse, or over keymaps that the page has not seen", async () => {
  const text = `[keys]\nok = "a"\n`;
  using sandbox = new Sandbox({ "k/a.toml": text });
  await using editor = await startEditor(sandbox);
  Deno.chmodSync(sandbox.path("k/a.toml"), 0o666);
  for (
    const [verb, fields, error] of [
      ["key", { key: "entr" }, /unknown key "entr"/],
      ["key", { key: "" }, /is empty; fill it in/],
      ["do", { do: "subtitels" }, /did you mean "subtitles"/],
      ["mode", { mode: "nowhere" }, /no mode “nowhere” yet/],
      ["sequence", {}, /add a step/],
      ["run", { run: "true" }, /commands are refused/],
      ["url", { url: "example.org" }, /commands are refused/],
    ]
  ) assert.match((await editor.bind(OK, verb, fields)).error, error);
  const { version } = await editor.call("/view");
  sandbox.write("k/b.toml", `[keys]\nup = "b"\n`);
  assert.match(
    (await editor.call("/save", { where: OK, change: { kind: "unbind" }, version })).error,
    /meanwhile/,
  );
  assert.equal(sandbox.read("k/a.toml"), text);
});

Deno.test("a binding goes where its line counts, else where its table is, else into the remote's last file", async () => {
  const files = {
    "first/a.toml": `[keys]\nleft = "a"\n`,
    "k/a.toml": `[keys]\nok = "a"\nup = "a"\n[apps.mpv]\nok = "a"\n`,
    "k/b.toml": `[keys]\nok = "b"\n`,
    "k/c.toml": `[modes.m]\nok = "c"\n`,
    "k/d.toml": `remote = "firefly"\n[keys]\nok = "d"\n`,
  };
  using sandbox = new Sandbox(files);
  await using editor = await startEditor(sandbox, "--keymaps first --keymaps k");
  for (
    const [where, path] of [
      [OK, "k/b.toml"],
      [{ button: "up" }, "k/a.toml"],
      [{ button: "left" }, "k/b.toml"],
      [{ button: "up", app: "mpv" }, "k/a.toml"],
      [{ button: "up", app: "vlc" }, "k/c.toml"],
      [{ button: "ok", mode: "m" }, "k/c.toml"],
      [{ button: "ok", layout: "firefly" }, "k/d.toml"],
    ]
  ) {
    await editor.bind(where, "key", { key: "x" });
    const changed = () => Object.keys(files).filter((name) => sandbox.read(name) !== files[name]);
    assert.deepEqual(changed(), [path], JSON.stringify(where));
    await editor.call("/undo");
    assert.deepEqual(changed(), []);
  }
});

Deno.test("text and line ends stay as they were, whether a binding is saved unchanged or gets a label", async () => {
  const text = Deno.readTextFileSync(`${PROJECT}/tests/cases/form.toml`);
  using sandbox = new Sandbox({ "k/a.toml": text });
  await using editor = await startEditor(sandbox);
  for (
    const [button, fields] of [
      ["ok", `sequence = ["f6", { text = "Lazy@" }, "enter"]`],
      ["d", `text = "line one\\nline two\\n"`],
      ["e", `run = "echo a\\necho b"`],
    ]
  ) {
    const { form } = (await editor.call("/view", { button })).picked;
    assert.equal((await editor.save({ button }, form)).message, "Nothing has changed.");
    assert.equal(sandbox.read("k/a.toml"), text);
    form.tap.fields.label = "Mine";
    await editor.save({ button }, form);
    assert.ok(sandbox.read("k/a.toml").includes(`\n${button} = { ${fields}, label = "Mine" }\n`), button);
    await editor.call("/undo");
  }
});
