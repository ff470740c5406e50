import assert from "node:assert/strict";
import { capture, liveReplay, Sandbox } from "../../support/cli.ts";
import { LIRCD_CONF } from "../../support/lircd_conf.ts";
import { terminal } from "../../support/terminal.ts";

const WAITING = /Enter to finish\.$/;

Deno.test("learn shows a button, takes an action, and saves a commented keymap; the press does nothing else", async () => {
  using sandbox = new Sandbox();
  sandbox.write(`${sandbox.keymaps}/learned.toml`, "# mine");
  await using wonderd = await liveReplay(sandbox, "--format text --events key");
  await using screen = await terminal(sandbox, [...sandbox.command, "learn", "--socket", "control"]);
  await screen.shows(WAITING);
  await wonderd.feed("0 tap ok @2");
  await screen.shows(/ok \(remote-wonder 0x1e\) on channel 2: "KEY_ENTER" \(preset desktop\)\n.*Its action/);
  await screen.type("spaec", "Enter");
  await screen.shows(/did you mean "space"/);
  await screen.type("key_space", "Enter");
  await screen.shows(WAITING);
  await screen.type("Enter");
  await screen.shows(/saved .*learned_02.toml\nstatus 0/);
  assert.match(
    sandbox.read(`${sandbox.keymaps}/learned_02.toml`),
    /\[keys\]\n# remote-wonder 0x1e, .*was "KEY_ENTER".*\nok = "KEY_SPACE"\n$/,
  );
  assert.equal(sandbox.read(`${sandbox.keymaps}/learned.toml`), "# mine");
  await wonderd.feed("0 tap a");
  await wonderd.says(/KEY_A up/);
  assert.equal(wonderd.stdout, "key KEY_A down\nkey KEY_A up\n");
});

Deno.test("learn names an unknown remote's buttons, and Ctrl+C loses nothing", async () => {
  using sandbox = new Sandbox({ "a.cap": capture("0 tap 0x3b @3, 500 tap 0x3c @3, 1000 tap 0x3b") });
  await using wonderd = await liveReplay(sandbox);
  await using screen = await terminal(sandbox, [
    ...sandbox.command,
    "learn",
    "--socket",
    "control",
    "--layout",
    "Sofa",
  ]);
  for (const [scancode, name, action] of [["0x3b", "Volume Up", ""], ["0x3c", "zap", '{ run = ["true"] }']]) {
    await screen.shows(WAITING);
    await wonderd.feed(`0 tap ${scancode} @3`);
    await screen.shows(/Its name \(Enter skips it\):$/);
    await screen.type(name, "Enter");
    await screen.shows(/keeps it\):$/);
    await screen.type(action, "Enter");
  }
  await screen.shows(WAITING);
  await screen.type("C-c");
  await screen.shows(/saved .*sofa.toml/);
  const { stdout } = await sandbox.run("replay a.cap --format text --events press,key,run");
  assert.equal(stdout, 'volume_up\nkey KEY_VOLUMEUP down\nkey KEY_VOLUMEUP up\nzap\nrun ["true"]\n0x3b\n');
});

/** One run of learn. Each step is a press and the answers to it. */
async function learn(sandbox, wonderd, args, ...steps) {
  const program = sandbox.start(`learn --socket control ${args}`);
  for (const [press, ...answers] of steps) {
    await program.says(/to finish\.\n$/);
    await wonderd.feed(`0 tap ${press}`);
    await program.says(/\): $/);
    await program.write(answers.map((answer) => `${answer}\n`).join(""));
  }
  await program.says(/to finish\.\n$/);
  return (await program.finish()).stderr;
}

Deno.test("what is learnt is echoed, and takes effect over other files and the present mode", async () => {
  using sandbox = new Sandbox({
    "k/my.toml": `[keys]\nok = "a"\nbook = { toggle = "film" }\n[modes.film]\npreset = "mpv"`,
  });
  await using wonderd = await liveReplay(sandbox, "--keymaps k --format text --events key,mode");
  assert.match(await learn(sandbox, wonderd, "", ["ok", "Page Down"]), / ok = "KEY_PAGEDOWN"\n\nPress/);
  await wonderd.feed("0 tap ok, 400 tap book");
  await wonderd.says(/KEY_PAGEDOWN up\nmode film/);
  assert.match(await learn(sandbox, wonderd, "", ["ok", "x"]), / ok = "KEY_X", in \[modes.film\]\n\nPress/);
  await wonderd.feed("0 tap ok");
  await wonderd.says(/KEY_X up/);
  await sandbox.run("ctl set ok y --socket control");
  assert.match(await learn(sandbox, wonderd, "", ["ok", "z"]), /`ctl set` overrules this/);
});

Deno.test("a second run extends the layout, and loses neither the first run's names nor the built-in ones", async () => {
  using sandbox = new Sandbox({ "a.cap": capture("0 tap 0x3b, 500 tap 0x3c, 1000 tap ok") });
  await using wonderd = await liveReplay(sandbox);
  await learn(sandbox, wonderd, "--layout sofa", ["0x3b", "zap", "z"]);
  assert.doesNotMatch(await learn(sandbox, wonderd, "--layout sofa", ["0x3c", "zip", "y"]), /warning/);
  const { stdout, stderr } = await sandbox.run("replay a.cap --format text --events press,key");
  assert.deepEqual([stdout.match(/^\w+$|KEY_\w+(?= down)/gm).join(" "), stderr], [
    "zap KEY_Z zip KEY_Y ok KEY_ENTER",
    "",
  ]);
});

Deno.test("on a full disk, learn and import name the file and leave nothing", async () => {
  using sandbox = new Sandbox({ "lircd.conf": LIRCD_CONF, "k/.keep": "" });
  await using wonderd = await liveReplay(sandbox);
  const onFullDisk = (args) =>
    sandbox.program([
      ...["unshare", "--mount", "sh", "-c"],
      'mount -t tmpfs -o size=4k none k && head -c 4096 /dev/zero > k/filler && "$@"; ls -A k',
      ...["sh", ...sandbox.command, ...args.split(" ")],
    ]);
  const learning = onFullDisk("learn --socket control --keymaps k");
  await learning.says(/to finish/);
  await wonderd.feed("0 tap ok");
  await learning.says(/Its action/);
  await learning.write("space\n");
  for (const program of [learning, onFullDisk("import lircd.conf --into k")]) {
    const { stdout, stderr } = await program.finish();
    assert.match(stderr, /wonderd: k\/[\w-]+\.toml: cannot write it: No space left/);
    assert.equal(stdout, "filler\n");
  }
});

Deno.test("learn binds for the application that is named, or that has a binding of its own", async () => {
  using sandbox = new Sandbox({ "k/a.toml": `[apps.mpv]\nok = "a"` });
  await using wonderd = await liveReplay(sandbox, "--keymaps k");
  assert.match(
    await learn(sandbox, wonderd, "--app xterm", ["up", "x"]),
    / up = "KEY_X", in \[apps.xterm\]\n\nPress/,
  );
  await sandbox.run("ctl focus mpv --socket control");
  assert.match(
    await learn(sandbox, wonderd, "", ["ok", "y"]),
    /, in mpv: "KEY_A"[^]* ok = "KEY_Y", in \[apps.mpv\]\n\nPress/,
  );
});
