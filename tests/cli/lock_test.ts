/** tests/system has the real lockers. */
import assert from "node:assert/strict";
import { until } from "../../scripts/rig/wait.ts";
import { capture, liveReplay, Sandbox } from "../support/cli.ts";

const FILES = { "k/a.toml": `[keys]\na = { open = ["touch", "opened"] }\n[apps.mpv]\nok = "space"` };
const ARGS = "--keymaps k --output stdout,exec --format text --events key";

Deno.test("a process with a locker's name locks the screen from the next press until it ends", async () => {
  using sandbox = new Sandbox(FILES);
  await using wonderd = await liveReplay(sandbox, `--focus auto ${ARGS}`);
  const ok = async () => {
    wonderd.stdout = "";
    await wonderd.feed("0 focus mpv, 0 tap ok");
    return await until("a key", () => /(\w+) up/.exec(wonderd.stdout)?.[1]);
  };
  assert.equal(await ok(), "KEY_SPACE");
  Deno.symlinkSync("/bin/sh", sandbox.path("xtrlock"));
  await using locker = sandbox.program([sandbox.path("xtrlock"), "-c", "echo locked; read pin"]);
  await locker.says(/locked/);
  assert.equal(await ok(), "KEY_ENTER");
  await locker.write("1234\n");
  await locker.child.status;
  assert.equal(await ok(), "KEY_SPACE");
});

Deno.test("a capture replays a lock", async () => {
  const input = "0 focus mpv, 0 lock, 100 tap ok, 500 tap a, 1000 unlock, 1100 tap ok";
  using sandbox = new Sandbox({ ...FILES, "a.cap": capture(input) });
  const { stdout, stderr } = await sandbox.run(`replay a.cap ${ARGS}`);
  assert.deepEqual(stdout.match(/\w+(?= down)/g), ["KEY_ENTER", "KEY_SPACE"]);
  assert.match(stderr, /not opening .*: the screen is locked/);
  assert.ok(!sandbox.has("opened"));
});
