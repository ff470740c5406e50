import assert from "node:assert/strict";
import { x10Report } from "../../scripts/rig/reports.ts";
import { capture, Sandbox } from "../support/cli.ts";
import { LIRCD_CONF } from "../support/lircd_conf.ts";

Deno.test("an imported layout works on any channel, with the presets", async () => {
  using sandbox = new Sandbox({
    "lircd.conf": LIRCD_CONF,
    "a.cap": capture("0 tap 0x3b @5, 500 tap 0x3c @5, 1000 tap ok"),
    "b.cap": capture("0 0 20 ee 11 38 c7, 500 tap 0x7b"),
  });
  const { code, stderr } = await sandbox.run("import lircd.conf --into k");
  assert.equal(code, 0);
  for (
    const pattern of [
      /:14: left out "Enter".*same scancode as "KEY_OK"/,
      /:15: .*direction of the pad/,
      /:17: .*checksum/,
      /:28: declined "Television".*infrared/,
    ]
  ) {
    assert.match(stderr, pattern);
  }
  const heard = async (file, remote) =>
    (await sandbox.run(`replay ${file} --keymaps k --remote ${remote} --format text --events press,key`))
      .stdout;
  assert.equal(
    await heard("a.cap", "sofa-stick"),
    "volume_up\nkey KEY_VOLUMEUP down\nkey KEY_VOLUMEUP up\nzap\nok\nkey KEY_ENTER down\nkey KEY_ENTER up\n",
  );
  assert.match(await heard("b.cap", "mixed"), /^rewind\n[^]*\nhand\n/);
});

Deno.test("a wheel is told from the mouse buttons by its name", async () => {
  const codes = ["RollUp 0x144D780000", "RollUp2 0x144E790000", "RollDown 0x1445700000"];
  const conf = ["begin remote", "bits 40", "begin codes", ...codes, "end codes", "end remote"].join("\n");
  using sandbox = new Sandbox({ "lircd.conf": conf });
  assert.match(
    (await sandbox.run("import lircd.conf")).stdout,
    /\[layout.buttons\]\n0x70 = "wheel_down".*\n0x78 = "wheel_up".*\n$/,
  );
});

Deno.test("import lists several remotes, prints one, and replaces no file unasked", async () => {
  using sandbox = new Sandbox({ "lircd.conf": LIRCD_CONF, "k/mixed.toml": "# mine" });
  assert.match(
    (await sandbox.run("import lircd.conf")).stdout,
    /^Sofa_Stick +4 buttons +3 left out +1 unbound\nmixed /,
  );
  assert.match((await sandbox.run("import lircd.conf sofa_stick")).stdout, /0x3b = "volume_up" # Vol\+/);
  assert.equal((await sandbox.run("import lircd.conf television")).code, 1);
  assert.match((await sandbox.run("import lircd.conf --into k")).stderr, /mixed.toml already exists/);
  assert.deepEqual([sandbox.read("k/mixed.toml"), sandbox.has("k/sofa-stick.toml")], ["# mine", false]);
  await sandbox.run("import lircd.conf --into k --force");
  assert.match(sandbox.read("k/mixed.toml"), /like = \["x10-rf", "remote-wonder"\]/);
});

Deno.test("a label that is one of the kernel's keys does something, and import names what does not", async () => {
  const labels = ["KEY_PLAYPAUSE", "KEY_EPG", "KEY_KP7", "KEY_EJECTCD", "KEY_F5", "Red/Audio", "Whirl"];
  const codes = labels.map((label, n) => `${label} 0x${x10Report(0x50 + n).toHex()}00`);
  using sandbox = new Sandbox({
    "lircd.conf": ["begin remote", "name r", "bits 40", "begin codes", ...codes, "end codes", "end remote"]
      .join("\n"),
    "a.cap": capture(labels.map((_, n) => `${n * 500} tap 0x5${n}`).join("\n")),
  });
  const { stderr } = await sandbox.run("import lircd.conf --into k");
  assert.match(stderr, /^lircd.conf:11: no preset binds "Whirl"; bind it yourself, as whirl\n.*saved/);
  const { stdout } = await sandbox.run("replay a.cap --keymaps k --remote r --format text --events key");
  assert.equal(stdout.match(/(?<=KEY_)\w+(?= down)/g).join(" "), "PLAYPAUSE BOOKMARKS 7 EJECTCD F5 PROG1");
});
