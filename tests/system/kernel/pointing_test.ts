import assert from "node:assert/strict";
import { ControlClient } from "../../../plugins/lib/ctl/client.ts";
import { Evdev } from "../../../scripts/rig/evdev.ts";
import { until } from "../../../scripts/rig/wait.ts";
import { connect, Guest, start, tap } from "../../support/guest.ts";

// HID usages
const SELECT = 0x41, A = 0x04;

Deno.test("an air mouse's click may begin the pointing, which then lets only clicks through, on the same device", async () => {
  await using guest = new Guest();
  using remote = await connect();
  const { device, keys } = await start(guest, "--device 1915:1001 --socket control");
  remote.mouse(1, 0, 0);
  await until("the click", () => device.events.some(({ type }) => type === "key"));
  const follower = await ControlClient.connect(guest.path("control"));
  await follower.ask({ command: "follow", args: [], mute: true, pointer: true });
  remote.mouse(0, 0, 0);
  await tap(remote, "consumer", SELECT);
  await tap(remote, "keyboard", A);
  remote.mouse(2, 5, 0);
  await until("the motion", () => device.events.some(({ type }) => type === "rel"));
  follower.close();
  remote.mouse(0, 0, 0);
  assert.equal(await keys(), "BTN_LEFT BTN_RIGHT");
  await tap(remote, "consumer", SELECT);
  assert.equal(await keys(), "ENTER");
  assert.equal(Evdev.named("wonderd remote").sysfs, device.sysfs);
});
