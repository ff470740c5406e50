import assert from "node:assert/strict";
import { sleep } from "../../../core/time/wait.ts";
import { libc, O_RDWR, open } from "../../../plugins/lib/linux/libc.ts";
import { play } from "../../../scripts/rig/guest.ts";
import { stepWallClock } from "../../../scripts/rig/libc.ts";
import { until } from "../../../scripts/rig/wait.ts";
import { Guest, keysOf } from "../../support/guest.ts";
import { script } from "../../support/scenario.ts";

const HELD = { "k/a.toml": `[keys]\nok = { key = "ctrl+x", repeat = "hold" }` };
const USBDEVFS_RESET = 0x5514;
const EPIPE = 32, EPROTO = 71;

Deno.test("unplugging ends a hold and a drag, and the receiver works when it comes back", async () => {
  await using guest = new Guest(HELD);
  const { receiver, device } = await guest.daemon("--keymaps k");
  assert.equal(
    await guest.press(receiver, device, "0 down mouse_left, 150 pad left 200, 400 hold ok 400, 820 unplug"),
    "+BTN_LEFT +LEFTCTRL +X -BTN_LEFT -X -LEFTCTRL",
  );
  receiver.plug();
  await guest.claimed(receiver);
  // The kernel's driver sent its two writes before our five.
  assert.equal(receiver.written.length, 7);
  assert.equal(await guest.press(receiver, device, "0 tap a"), "A");
});

Deno.test("100 replugs leak no descriptor", async () => {
  await using guest = new Guest();
  const { receiver, wonderd, device } = await guest.daemon();
  const before = wonderd.descriptors;
  for (let round = 0; round < 100; round++) {
    receiver.unplug();
    await until("the device to go", () => receiver.driver === undefined);
    receiver.plug();
    await guest.claimed(receiver);
  }
  assert.equal(await guest.press(receiver, device, "0 tap a"), "A");
  assert.equal(wonderd.descriptors, before);
  assert.doesNotMatch(wonderd.stderr, /failed:|cannot/);
});

Deno.test("removing one of two receivers leaves the other's keys alone", async () => {
  await using guest = new Guest();
  const { receiver, device } = await guest.daemon();
  const second = await guest.plug();
  await guest.claimed(second);
  assert.equal(await guest.press(receiver, device, "0 down mouse_left"), "+BTN_LEFT");
  assert.equal(
    await guest.press(second, device, "0 down mouse_left, 100 down mouse_right, 300 unplug"),
    "BTN_RIGHT",
  );
  assert.equal(await guest.press(receiver, device, "0 up mouse_left"), "-BTN_LEFT");
});

Deno.test("failing transfers and a stalled endpoint are got over without a busy loop", async () => {
  await using guest = new Guest();
  const { receiver, wonderd, device } = await guest.daemon();
  assert.equal(
    await guest.press(receiver, device, "0 tap a, 60 0 error 84, 500 0 error 75, 500 tap b"),
    "A B",
  );
  for (const errno of [EPIPE, EPROTO]) {
    receiver.failing = errno;
    receiver.report(0, []);
    await sleep(10_000);
    if (errno === EPIPE) assert.deepEqual([receiver.failing, receiver.written.at(-1)], [0, "clear halt"]);
    receiver.failing = 0;
    assert.equal(await guest.press(receiver, device, "1500 tap c"), "C");
  }
  assert.ok(receiver.failedReads > 10 && receiver.failedReads < 30, `${receiver.failedReads} failed reads`);
  assert.ok(wonderd.stderr.split("\n").length < 10);
});

Deno.test("after a device reset, or transfers ended as at a suspend, the receiver is started up again", async () => {
  await using guest = new Guest();
  const { receiver, device } = await guest.daemon();
  const reset = async () => {
    const fd = open(receiver.node, O_RDWR);
    assert.equal(await libc().ioctlLater(fd, USBDEVFS_RESET, null), 0);
    libc().close(fd);
  };
  for (const interrupt of [reset, () => receiver.report(0, [], 108)]) {
    assert.equal(await guest.press(receiver, device, "0 down mouse_left"), "+BTN_LEFT");
    receiver.written = [];
    await interrupt();
    await until("the start-up writes", () => receiver.written.includes("84 d7 20"));
    assert.equal(await guest.press(receiver, device, "0 tap a"), "-BTN_LEFT A");
  }
});

Deno.test("a step of the wall clock changes no repeat and no release", async () => {
  await using guest = new Guest({
    "k/a.toml":
      `[keys]\nok = { key = "x", repeat = { delay = 1000, interval = 1000 } }\na = { key = "a", repeat = "hold" }`,
  });
  const { receiver, device } = await guest.daemon("--keymaps k");
  for (const days of [-1, 2]) {
    const holding = guest.press(receiver, device, "0 hold ok 3500, 100 hold a 3300 @2");
    await sleep(1500);
    stepWallClock(days * 86_400);
    assert.equal(await holding, "X +A X X X -A");
  }
});

Deno.test("being held up during a tap or a hold doubles no press", async () => {
  await using guest = new Guest();
  const { receiver, wonderd, device } = await guest.daemon();
  for (const [input, stopAt] of [["0 tap a", 60], ["0 hold a 1500", 500]]) {
    const pressing = guest.press(receiver, device, input);
    await sleep(stopAt);
    wonderd.child.kill("SIGSTOP");
    await sleep(350);
    wonderd.child.kill("SIGCONT");
    assert.equal(await pressing, "A");
  }
});

for (const signal of ["SIGTERM", "SIGINT", "SIGKILL"]) {
  Deno.test(`${signal} leaves no key down, and wonderd can be started again`, async () => {
    await using guest = new Guest(HELD);
    const { receiver, wonderd, device } = await guest.daemon("--keymaps k");
    const holding = guest.press(receiver, undefined, "0 hold ok 1000");
    await until("the chord", () => keysOf(device.events) === "+LEFTCTRL +X");
    const { code } = await wonderd.stop(signal);
    await holding;
    if (signal === "SIGKILL") {
      // The device goes with the process, and a key cannot be down on a device that is gone.
      assert.equal(device.attribute("name"), undefined);
    } else {
      assert.deepEqual([code, receiver.driver, keysOf(device.events)], [
        0,
        "ati_remote",
        "+LEFTCTRL X -LEFTCTRL",
      ]);
    }
    guest.start("");
    await guest.claimed(receiver);
    await sleep(1000);
    assert.equal(await guest.press(receiver, await guest.device(), "0 tap a"), "A");
  });
}

Deno.test("a held receiver gives one line with the remedy, and is taken over once it is free", async () => {
  await using guest = new Guest();
  const { receiver, wonderd: first, device } = await guest.daemon();
  assert.match((await guest.run("")).stderr, /^wonderd: another wonderd is already running.*\n$/);
  const second = guest.start("--socket other --output stdout --format text");
  await second.says(/holds it/);
  assert.equal(await guest.press(receiver, device, "3000 tap a"), "A");
  assert.match(second.stderr, /^wonderd: receiver 0bc7:0004 .*another program holds it; stop that one.*\n$/);
  assert.match((await guest.run("doctor")).stdout, /ok +receiver 0bc7:0004 .*wonderd has it/);
  assert.match(
    (await guest.run("doctor --socket other")).stdout,
    new RegExp(`FAIL .*holds it\n +-> sudo kill ${first.child.pid}\n`),
  );
  await first.stop();
  await guest.claimed(receiver);
  await guest.press(receiver, undefined, "0 tap b");
  assert.equal(second.stdout, "b\n");
});

Deno.test("missing permission gives one line with the remedy, and permission that comes late is used", async () => {
  await using guest = new Guest();
  Deno.chownSync(guest.root, 65534, 65534);
  const nobody = { uid: 65534, gid: 65534, env: { DENO_DIR: guest.path(".deno") } };
  const refused = await guest.run("", nobody);
  assert.equal(refused.code, 1);
  assert.match(
    refused.stderr,
    /^wonderd: no permission to write to \/dev\/uinput; run `sudo wonderd setup`.*\n$/,
  );

  const receiver = await guest.plug();
  assert.match(
    (await guest.run("doctor", nobody)).stdout,
    /kernel's ati_remote has it[^]*FAIL .*no permission to open it\n +-> sudo wonderd setup\n[^]*FAIL .*uinput/,
  );
  const wonderd = guest.start("--output stdout", nobody);
  await wonderd.says(/no permission/);
  await sleep(5000);
  assert.match(
    wonderd.stderr,
    /^wonderd: receiver .*no permission to open it; run `sudo wonderd setup`.*\n$/,
  );
  Deno.chmodSync(receiver.node, 0o666);
  await guest.claimed(receiver);

  // As with udev, the permission follows the node by a moment, and that is not worth a word.
  const second = await guest.plug();
  await sleep(400);
  Deno.chmodSync(second.node, 0o666);
  await guest.claimed(second);
  await sleep(3000);
  assert.equal(wonderd.stderr.match(/no permission/g).length, 1);
});

Deno.test("root refuses the commands in a less privileged user's file", async () => {
  await using guest = new Guest({ "k/a.toml": `[keys]\nok = { run = "touch ran" }` });
  Deno.chownSync(guest.path("k/a.toml"), 65534, 65534);
  const { receiver, wonderd, device } = await guest.daemon("--keymaps k");
  assert.equal(await guest.press(receiver, device, "0 tap ok"), "ENTER");
  assert.match(wonderd.stderr, /commands are refused here, because \S+ belongs to another user/);
  assert.ok(!guest.has("ran"));
  Deno.chownSync(guest.path("k/a.toml"), 0, 0);
  await wonderd.says(/reloaded/);
  await guest.press(receiver, undefined, "0 tap ok");
  await until("the command", () => guest.has("ran"));
});

Deno.test("stalled readers and a dead xdotool hold up neither uinput nor the exit", async () => {
  // Each press types 1000 characters, which is some 200 KB of events.
  const typing = `{ text = "${"x".repeat(1000)}" }`;
  await using guest = new Guest({
    "k/a.toml": `[keys]\nok = ${typing}\nup = ${typing}`,
    "bin/xdotool": "#!/bin/sh\nread -r line\n",
  });
  Deno.chmodSync(guest.path("bin/xdotool"), 0o755);
  const env = { DISPLAY: ":none", PATH: guest.path("bin") };
  const args = "--keymaps k --output uinput,stdout,lircd,xdotool --lircd-socket lircd";
  const { receiver, wonderd, device } = await guest.daemon(args, { stalled: true, env });
  using _stalledClient = await Deno.connect({ transport: "unix", path: guest.path("lircd") });
  await guest.shell("chmod -x bin/xdotool");
  await guest.press(
    receiver,
    undefined,
    Array.from({ length: 9 }, (_, n) => `${n * 300} tap ${n % 2 ? "ok" : "up"}`).join("\n"),
  );
  await wonderd.says(/standard output is not being read; dropping/);
  await wonderd.says(/lircd client is not reading; dropping/);
  await sleep(9000 * 5);
  device.events.length = 0;
  assert.equal(await guest.press(receiver, device, "0 tap a"), "A");
  assert.match(wonderd.stderr, /xdotool is not running; dropped/);
  assert.equal((await wonderd.stop()).code, 0);
  assert.equal(receiver.driver, "ati_remote");
});

Deno.test("errors that lie far apart never stop the reading for long", async () => {
  await using guest = new Guest();
  const { receiver, device } = await guest.daemon();
  const errors = Array.from({ length: 15 }, (_, n) => `${n * 2000} 0 error 71`).join("\n");
  await play(receiver, script(errors));
  await sleep(200);
  assert.ok(receiver.listening);
  assert.equal(await guest.press(receiver, device, "0 tap a"), "A");
});

Deno.test("a failed start-up write drops no other, is told of, and is tried again", async () => {
  await using guest = new Guest();
  const receiver = await guest.plug();
  receiver.refusing = "80 01 00 20 14";
  const wonderd = guest.start("");
  await wonderd.says(/refused a start-up write; trying again/);
  assert.ok(receiver.written.includes("84 d7 20"));
  receiver.refusing = undefined;
  await wonderd.says(/has started up now/);
  assert.doesNotMatch(await guest.ctl(["status"]), /start-up/);

  receiver.refusing = "83 03";
  receiver.report(0, [], 108);
  await wonderd.says(/replug it/);
  assert.match(await guest.ctl(["status"]), /start-up +failed: it refused/);
  assert.match((await guest.run("doctor")).stdout, /FAIL .*refused a start-up write/);
});
