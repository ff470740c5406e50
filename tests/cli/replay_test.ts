import assert from "node:assert/strict";
import { capture, jsonLines, liveReplay, Sandbox } from "../support/cli.ts";

/** One move for each report. */
const POINTER = { ".config/wonderd/keymaps/pad.toml": `[keys]\npad = "pointer"` };
const TAPS = capture("0 tap ok, 500 hold volume_up 900, 2000 tap 0x3b");

Deno.test("a replay prints the events as JSON lines, on the capture's time", async () => {
  using sandbox = new Sandbox({ "a.cap": capture("0 tap ok, 900 pad right 1"), ...POINTER });
  const { code, stdout, stderr } = await sandbox.run("replay a.cap");
  assert.deepEqual([code, stderr], [0, ""]);
  const button = {
    type: "button",
    button: "ok",
    scancode: 30,
    remote: "remote-wonder",
    channel: 1,
    mode: "default",
    receiver: 1,
  };
  const receiver = { type: "receiver", receiver: 1, id: "0bc7:0004", device: "ati_remote" };
  assert.deepEqual(jsonLines(stdout), [
    { t: 0, state: "attached", ...receiver },
    { t: 0, state: "press", ...button },
    { t: 0, type: "key", key: "KEY_ENTER", code: 28, value: 1, channel: 1, scancode: 30 },
    { t: 0, type: "key", key: "KEY_ENTER", code: 28, value: 0, channel: 1 },
    { t: 281, state: "release", ...button },
    { t: 900, type: "motion", dx: 1, dy: 0, channel: 1 },
    { t: 900, state: "detached", ...receiver },
  ]);
});

Deno.test("text gives a shell loop one line per press, and --events chooses others", async () => {
  using sandbox = new Sandbox({ "a.cap": TAPS });
  const loop = await sandbox.shell(
    'wonderd replay - --format text < a.cap | while read -r button; do echo "<$button>"; done',
  );
  assert.equal(loop.stdout, "<ok>\n<volume_up>\n<0x3b>\n");
  assert.equal(
    (await sandbox.run("replay a.cap --format text --events release")).stdout,
    "ok release\nvolume_up release\n0x3b release\n",
  );
});

Deno.test("a line is written at once, and a closed pipe ends wonderd quietly", async () => {
  using sandbox = new Sandbox({ "long.cap": capture("0 pad left 2000000") });
  await using open = sandbox.start("replay - --format text");
  await open.write(TAPS);
  await open.says(/0x3b/);
  const { stdout, stderr } = await sandbox.shell(
    'wonderd replay long.cap | head -1; echo "${PIPESTATUS[0]}"',
  );
  assert.match(stdout, /attached.*\n0\n$/);
  assert.equal(stderr, "");
});

Deno.test("a replay waits for a slow reader rather than drop lines", async () => {
  using sandbox = new Sandbox({ "long.cap": capture("0 pad left 2000000"), ...POINTER });
  const { stdout } = await sandbox.shell("wonderd replay long.cap --events motion | (sleep 1; wc -l)");
  assert.equal(Number(stdout), sandbox.read("long.cap").split("\n").length - 2);
});

Deno.test("--realtime gives the same events, and a signal releases what is down", async () => {
  using sandbox = new Sandbox({
    "a.cap": capture("0 tap ok, 300 hold up 500"),
    "drag.cap": capture("0 down mouse_left, 200 pad left 600000"),
  });
  assert.equal(
    (await sandbox.run("replay a.cap --realtime --events key,button")).stdout,
    (await sandbox.run("replay a.cap --events key,button")).stdout,
  );
  const drag = sandbox.start("replay drag.cap --realtime --format text --events key");
  await drag.says(/down/);
  const { code, stdout } = await drag.stop("SIGINT");
  assert.deepEqual([code, stdout], [0, "key BTN_LEFT down\nkey BTN_LEFT up\n"]);
});

Deno.test("a capture as people save it plays like the clean one", async () => {
  const text = `# café\n${TAPS}`;
  const files = {
    "crlf.cap": `\ufeff${text.toUpperCase().replaceAll(" ", " \t").replaceAll("\n", " \r\n").trimEnd()}`,
    "latin.cap": Uint8Array.from(text, (char) => char.charCodeAt(0)),
    "wide.cap": new Uint8Array(Uint16Array.from(`\ufeff${text}`, (char) => char.charCodeAt(0)).buffer),
  };
  using sandbox = new Sandbox(files);
  for (const name of Object.keys(files)) {
    assert.equal((await sandbox.run(`replay ${name} --format text`)).stdout, "ok\nvolume_up\n0x3b\n");
  }
});

Deno.test("a bad capture names its line and the remedy, and leaves no key down", async () => {
  using sandbox = new Sandbox();
  const down = "receiver 0bc7:0004\n50 0 14 4d 78 00\n";
  for (
    const [text, pattern] of [
      ["", /:1: this is not a capture/],
      ["0 0 14", /:1: no receiver has been named/],
      ["receiver 1234:5678", /:1: no plugin drives/],
      ["receiver 0bc7:0004 wakup=yes", /:1: .*did you mean "wakeup"/],
      [`${down}60 0 14 xx`, /:3: "xx" is not a byte/],
      [`${down}\n40 0 ff`, /:4: time goes back/],
      [`${down}60 unplug\n70 0 ff`, /:4: the receiver is unplugged/],
      [`${down}6,5 0 ff`, /:3: "6,5" is not a time/],
    ]
  ) {
    sandbox.write("bad.cap", text);
    const { code, stdout, stderr } = await sandbox.run("replay bad.cap --format text --events key");
    assert.deepEqual([code, stdout], [
      1,
      text.startsWith(down) ? "key BTN_LEFT down\nkey BTN_LEFT up\n" : "",
    ]);
    assert.match(stderr, new RegExp(`^wonderd: bad.cap${pattern.source}.*\n$`));
  }
  assert.match((await sandbox.run("replay none.cap")).stderr, /none.cap: cannot read it: No such file/);
});

Deno.test("oversized files, lines and nesting are refused under a memory cap", async () => {
  using sandbox = new Sandbox({
    "deep/a.toml": `[keys]\nok = ${"[".repeat(100_000)}`,
    "big/a.toml": "",
    "pipe/x": "",
  });
  Deno.truncateSync(sandbox.path("big/a.toml"), 2 ** 33);
  Deno.symlinkSync("/dev/zero", sandbox.path("pipe/a.toml"));
  sandbox.command.splice(2, 0, "--v8-flags=--max-heap-size=32");
  for (
    const [args, pattern] of [
      ["check deep", /a.toml:2:1: error: this nests deeper/],
      ["check big", /larger than 128 KiB/],
      ["check pipe", /not a regular file/],
      ["replay /dev/zero", /:1: the line is longer than 4096/],
      ["import big/a.toml", /larger than 1024 KiB/],
    ]
  ) {
    // The limit on data counts buffers too, which lie outside V8's heap.
    const { code, stderr } = await sandbox.shell(`ulimit -d 1000000; wonderd ${args}`);
    assert.equal(code, 1, stderr);
    assert.match(stderr, pattern);
  }
});

Deno.test("a replay in real time reloads as the daemon does", async () => {
  using sandbox = new Sandbox({ "k/a.toml": "" });
  await using wonderd = await liveReplay(sandbox, "--keymaps k --format text --events key");
  sandbox.write("k/a.toml", `[keys]\nok = "x"`);
  await wonderd.says(/reloaded/);
  wonderd.child.kill("SIGHUP");
  await wonderd.feed("0 tap ok");
  await wonderd.says(/KEY_X down/);
});

Deno.test("without a bus, media actions and notifications say so once, and the remote works on", async () => {
  using sandbox = new Sandbox({
    "k/a.toml": `[keys]\na = [{ media = "play" }, { notify = "x" }]`,
    "a.cap": capture("0 tap a, 300 tap a, 600 tap ok"),
  });
  const { code, stdout, stderr } = await sandbox.run(
    "replay a.cap --realtime --keymaps k --output mpris,notify,stdout --format text",
  );
  assert.deepEqual([code, stdout], [0, "a\na\nok\n"]);
  assert.match(stderr, /^wonderd: media actions do nothing.*\nwonderd: notifications are not shown.*\n$/);
  assert.equal((await sandbox.run("replay a.cap --focus auto")).code, 2);
});

Deno.test("a replay in real time keeps its first presses while the desktop is slow to answer", async () => {
  using sandbox = new Sandbox({
    "a.cap": capture("0 tap ok, 400 tap ok, 800 tap ok"),
    "bin/systemctl": "#!/bin/sh\nsleep 0.6",
  });
  Deno.chmodSync(sandbox.path("bin/systemctl"), 0o755);
  const env = { MANAGERPID: "1", PATH: `${sandbox.path("bin")}:${Deno.env.get("PATH")}` };
  const { stdout } = await sandbox.run("replay a.cap --realtime --focus auto --events press", { env });
  assert.deepEqual(jsonLines(stdout).map(({ t }) => t), [0, 400, 800]);
});
