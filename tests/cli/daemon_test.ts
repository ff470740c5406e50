/** The daemon without a receiver. tests/system has it with one. */
import assert from "node:assert/strict";
import { lines } from "../../core/io/text.ts";
import { ControlClient } from "../../plugins/lib/ctl/client.ts";
import { isListening } from "../../plugins/lib/linux/unix_server.ts";
import { until } from "../../scripts/rig/wait.ts";
import { liveReplay, Sandbox } from "../support/cli.ts";

async function daemon(sandbox, args = "") {
  const program = sandbox.start(`--output stdout --preset none ${args}`);
  await program.says(/no receiver found|using receiver/);
  await until("its socket", () => isListening(sandbox.path("wonderd/control")));
  return program;
}

Deno.test("the folder is live, however a file is saved", async () => {
  using sandbox = new Sandbox();
  await using wonderd = await daemon(sandbox, "--keymaps later/on/keymaps");
  const after = async (line, key) => {
    assert.equal(
      (await sandbox.shell(`k=later/on/keymaps; bind() { printf '[keys]\\nok = "%s"\\n' $1; }; ${line}`))
        .code,
      0,
    );
    await until(`${key} after ${line}`, async () => (await sandbox.run("ctl get ok")).stdout.includes(key));
  };
  await after("mkdir -p $k; bind a > $k/a.toml", "KEY_A");
  await after("bind b > $k/a.toml", "KEY_B");
  await after("bind c > $k/.tmp; mv $k/.tmp $k/a.toml", "KEY_C");
  await after("mv $k/a.toml $k/a.toml~; bind d > $k/a.toml", "KEY_D");
  await after("bind e > $k/0.toml; mv $k/0.toml $k/z.toml", "KEY_E");
  await after("rm $k/z.toml", "KEY_D");
  await after("mkdir elsewhere; bind f > elsewhere/x; ln -s ../../../elsewhere/x $k/link.toml", "KEY_F");
  await after("bind g > elsewhere/x", "KEY_G");
  await after("bind h > elsewhere/y; mv elsewhere/y elsewhere/x", "KEY_H");
  await after("rm elsewhere/x", "KEY_D");
  await after("bind i > elsewhere/x", "KEY_I");
  await after("mv later sooner", "unbound");
  await after(
    "mkdir -p later v1/keymaps v2/keymaps; bind j > v1/keymaps/a.toml; ln -s ../v1 later/on",
    "KEY_J",
  );
  await after("bind k > v2/keymaps/a.toml; ln -sfn ../v2 later/on", "KEY_K");
  assert.doesNotMatch(wonderd.stderr, /error/);
});

Deno.test("a bad file keeps its last good version, and at start-up is left out", async () => {
  using sandbox = new Sandbox({ "k/a.toml": `[keys]\nok = "a"`, "k/b.toml": "[broken" });
  await using wonderd = await daemon(sandbox, "--keymaps k");
  assert.match(wonderd.stderr, /b.toml:1:\d+: error[^]*going on without the faulty/);
  sandbox.write("k/a.toml", `[keys]\nok = "entr"`);
  await wonderd.says(/a.toml:2:6: error[^]*last good version stays/);
  wonderd.child.kill("SIGHUP");
  assert.match((await sandbox.run("ctl get ok")).stdout, /KEY_A/);
  assert.match((await sandbox.run("ctl status")).stdout, /faulty +k\/a.toml/);
  const reload = await sandbox.run("ctl reload");
  assert.equal(reload.code, 1);
  assert.match(reload.stderr, /a.toml:2:6/);
  assert.equal(wonderd.stderr.match(/b.toml:1/g).length, 1);
});

Deno.test("a second wonderd leaves the first alone, but a killed one's socket is taken over", async () => {
  using sandbox = new Sandbox();
  const first = await daemon(sandbox);
  assert.equal(Deno.statSync(sandbox.path("wonderd/control")).mode & 0o777, 0o600);
  const second = await sandbox.run("--output stdout");
  assert.equal(second.code, 1);
  assert.match(second.stderr, /^wonderd: another wonderd is already running.*\n$/);
  assert.equal(JSON.parse((await sandbox.run("ctl status --json")).stdout).pid, first.child.pid);
  await first.stop("SIGKILL");
  assert.equal((await (await daemon(sandbox)).stop()).code, 0);
  assert.ok(!sandbox.has("wonderd/control"));
});

Deno.test("the control socket answers nonsense with an error, and hangs up on an endless line", async () => {
  using sandbox = new Sandbox();
  await using _wonderd = await daemon(sandbox);
  using connection = await Deno.connect({ transport: "unix", path: sandbox.path("wonderd/control") });
  await connection.write(
    new TextEncoder().encode(`hello\n{"command":{}}\n{"command":"reload"}\r\n${"x".repeat(17_000)}`),
  );
  const answers = await Array.fromAsync(lines(connection, 1000), (line) => JSON.parse(line));
  assert.deepEqual(answers.map(({ ok }) => ok), [false, false, true, false]);
  assert.match(answers[3].error, /longer than 16384/);
  assert.equal((await sandbox.run("ctl status")).code, 0);
});

Deno.test("ctl follow prints events until wonderd ends", async () => {
  using sandbox = new Sandbox();
  const wonderd = await liveReplay(sandbox);
  const follower = sandbox.start("ctl follow --socket control --format text");
  await until("a press", async () => follower.stdout !== "" || void await wonderd.feed("0 tap ok"));
  await wonderd.stop();
  const { code, stdout } = await follower.finish();
  assert.equal(code, 0);
  assert.match(stdout, /^(ok\n)+$/);
  assert.match((await sandbox.run("ctl status --socket control")).stderr, /wonderd is not running/);
});

Deno.test("one client too many is told so", async () => {
  using sandbox = new Sandbox();
  await using _wonderd = await liveReplay(sandbox);
  using clients = new DisposableStack();
  for (let n = 0; n < 64; n++) {
    clients.use(await Deno.connect({ transport: "unix", path: sandbox.path("control") }));
  }
  assert.match((await sandbox.run("ctl status --socket control")).stderr, /has 64 clients already; end some/);
});

Deno.test("a follower that mutes all but the pointer hears buttons and clicks, until it leaves", async () => {
  using sandbox = new Sandbox();
  await using wonderd = await liveReplay(sandbox, "--preset desktop --events key --format text");
  const follower = await ControlClient.connect(sandbox.path("control"));
  await follower.ask({ command: "follow", args: [], mute: true, pointer: true });
  await wonderd.feed("0 tap ok, 400 down mouse_left, 600 up mouse_left, 900 tap power");
  const heard = [];
  for await (const { state, button, key, value } of follower.events()) {
    if (state === "press" || value === 1) heard.push(button ?? key);
    if (state === "release" && button === "power") break;
  }
  follower.close();
  assert.deepEqual(heard, ["ok", "mouse_left", "BTN_LEFT", "power"]);
  await until("a key", async () => /ENTER/.test(wonderd.stdout) || void await wonderd.feed("0 tap ok"));
});
