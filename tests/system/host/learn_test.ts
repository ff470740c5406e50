import assert from "node:assert/strict";
import { capture, liveReplay, Sandbox } from "../../support/cli.ts";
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
