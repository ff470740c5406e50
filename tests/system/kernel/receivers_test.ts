import assert from "node:assert/strict";
import { sleep } from "../../../core/time/wait.ts";
import { play } from "../../../scripts/rig/guest.ts";
import { wallMicroseconds } from "../../../scripts/rig/libc.ts";
import { until } from "../../../scripts/rig/wait.ts";
import { jsonLines } from "../../support/cli.ts";
import { Guest, QUIET_MS } from "../../support/guest.ts";
import { assertAgreesWithKernel, readEvdev } from "../../support/kernel_agreement.ts";
import { readCapture, sample } from "../../support/simulation.ts";

const CLASSIC = ["80 01 00 20 14", "80 01 00 20 14 20 20 20"];
const PLUS = ["80 05 1b 15 14 20 24 15", "83 03", "84 d7 20"];

for (
  const [name, driver] of [["remote-wonder-mixed", "ati_remote"], ["remote-wonder-2-mixed", "ati_remote2"]]
) {
  Deno.test(`${name} gives the kernel driver's events, and SIGTERM gives that driver its receiver back`, async () => {
    await using guest = new Guest();
    const capture = readCapture(sample(`kernel/${name}.cap`));
    const { receiver, wonderd, device } = await guest.daemon("--preset kernel", { id: capture[0].info.id });
    const start = wallMicroseconds();
    await play(receiver, capture);
    await sleep(QUIET_MS);
    const events = device.events.map((event) => ({ ...event, t: (event.at - start) / 1000 }));
    assertAgreesWithKernel(capture, events, readEvdev(sample(`kernel/${name}.evdev`)));
    assert.equal((await wonderd.stop()).code, 0);
    assert.equal(receiver.driver, driver);
  });
}

Deno.test("with no receiver it says so once, then takes several as they come, each with its start-up writes", async () => {
  await using guest = new Guest();
  const wonderd = guest.start("--usb-id 0bc7:0007 --output stdout --events press");
  await wonderd.says(/no receiver found/);
  const receivers = [];
  for (
    const info of [
      { id: "0bc7:0008" },
      { id: "0bc7:0006", manufacturer: "X10 WTI", product: "RF receiver", wakeup: true },
      { id: "0bc7:0007" },
      { id: "0471:0602" },
    ]
  ) {
    receivers.push(await guest.plug(info));
    await guest.claimed(receivers.at(-1));
  }
  assert.deepEqual(receivers[0].written.slice(-5), [...CLASSIC, ...PLUS]);
  assert.deepEqual(receivers[1].written.slice(-2), CLASSIC);
  assert.deepEqual(receivers[2].written, CLASSIC);
  assert.equal(receivers[3].written.at(-1), "control 41 20 value 0");
  for (const receiver of receivers) await guest.press(receiver, undefined, "0 tap ok");
  const heard = jsonLines(wonderd.stdout).map(({ receiver, remote }) => `${receiver} ${remote}`);
  assert.deepEqual(heard, ["1 firefly", "2 medion-or2x", "3 remote-wonder", "4 remote-wonder-2"]);
  assert.equal(wonderd.stderr.match(/no receiver/g).length, 1);
});

Deno.test("--init overrides the start-up writes", async () => {
  await using guest = new Guest();
  assert.deepEqual((await guest.daemon("--init classic")).receiver.written, CLASSIC);
});

Deno.test("a Remote Wonder II receiver is programmed for one channel, also when ctl changes the filter", async () => {
  await using guest = new Guest();
  const { receiver, device } = await guest.daemon("--channels 3", { id: "0471:0602" });
  assert.equal(await guest.press(receiver, device, "0 tap a, 200 tap b @3"), "B");
  await guest.ctl(["channels", "1,3"]);
  await guest.ctl(["modes", "aux1"]);
  assert.equal(await guest.press(receiver, device, "0 tap a, 200 tap aux1, 400 tap b"), "PROG1 B");
  assert.deepEqual(receiver.written, ["control 41 20 value 3", "control 41 20 value 0"]);
});

Deno.test("replaying a recording gives the events of the live run, and it keeps what could not be decoded", async () => {
  await using guest = new Guest();
  const input =
    "0 tap ok, 400 0 20 89 f6 24 63, 500 0 error 71, 700 hold up 730 @2, 2000 pad left 100, 2500 unplug, 3000 plug, 6000 tap a";
  // Whether a hold or a repeat due at the same time comes first hangs on a millisecond, which two runs do not share.
  const events = "--events press,release,key,motion,receiver";
  const essence = (text) => jsonLines(text).map(({ t: _t, ...event }) => event);
  const { receiver, wonderd } = await guest.daemon(`--output stdout ${events}`);
  await guest.press(receiver, undefined, input);
  const live = essence((await wonderd.stop()).stdout);

  const recorder = guest.start("record a.cap");
  await guest.claimed(receiver);
  await guest.press(receiver, undefined, input);
  assert.equal((await recorder.stop("SIGINT")).code, 0);
  assert.equal(receiver.driver, "ati_remote");
  assert.match(
    guest.read("a.cap"),
    /^receiver 0bc7:0004 manufacturer="X10 [^]* 0 20 89 f6 24 63\n\d+ 0 error 71\n/m,
  );
  assert.ok(live.length > 20);
  assert.deepEqual(essence((await guest.run(`replay a.cap ${events}`)).stdout), live);
  assert.match((await guest.run("record a.cap")).stderr, /already exists/);
});

Deno.test("learn takes the receiver itself when no wonderd runs", async () => {
  await using guest = new Guest();
  const { receiver, wonderd: learn } = await guest.daemon("learn");
  await guest.press(receiver, undefined, "0 tap tv @4");
  await learn.says(/tv \(remote-wonder 0x03\) on channel 4: "KEY_MEDIA" \(preset desktop\)/);
  await learn.write("alt+f2\n");
  assert.equal((await learn.finish()).code, 0);
  assert.match(guest.read(`${guest.keymaps}/learned.toml`), /^tv = "KEY_LEFTALT\+KEY_F2"$/m);
  await until("the kernel's driver", () => receiver.driver === "ati_remote");
});

Deno.test("a recording that fills the disk says so, and ends in a whole line", async () => {
  await using guest = new Guest({ "disk/.keep": "" });
  await guest.shell("mount -t tmpfs -o size=4k none disk");
  const { receiver, wonderd: recorder } = await guest.daemon("record disk/a.cap");
  await guest.press(receiver, undefined, "0 hold ok 12000");
  const { code, stderr } = await recorder.finish();
  const text = guest.read("disk/a.cap");
  await guest.shell("umount disk");
  assert.deepEqual([code, /disk\/a.cap: cannot write it: No space/.test(stderr)], [1, true]);
  assert.match(text, / 14 f3 1e 00\n$/);
});
