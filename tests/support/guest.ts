/** The bundle, a virtual receiver and the input device between them, under the real kernel. */
import assert from "node:assert/strict";
import { keyName } from "../../core/keys/keycodes.ts";
import { sleep } from "../../core/time/wait.ts";
import { Evdev } from "../../scripts/rig/evdev.ts";
import { GUEST_ENV, loadKernelDrivers, play, WONDERD } from "../../scripts/rig/guest.ts";
import { VirtualReceiver } from "../../scripts/rig/virtual_receiver.ts";
import { until } from "../../scripts/rig/wait.ts";
import { Sandbox } from "./cli.ts";
import { script } from "./scenario.ts";

/** Longer than any release takes to be made up. */
export const QUIET_MS = 600;

export function keysOf(events) {
  return events.filter(({ type }) => type === "key").map(({ code, value }) =>
    "-+*"[value] + keyName(code).replace("KEY_", "")
  )
    .join(" ").replace(/\+(\w+) -\1\b/g, "$1");
}

export class Guest extends Sandbox {
  command = WONDERD;
  receivers = [];
  programs = [];

  get env() {
    return { ...super.env, ...GUEST_ENV };
  }

  program(command, options) {
    const program = super.program(command, options);
    this.programs.push(program);
    return program;
  }

  /** The kernel's driver binds first, as on a real machine. */
  async plug(info = { id: "0bc7:0004" }) {
    await loadKernelDrivers();
    const receiver = new VirtualReceiver(info);
    this.receivers.push(receiver);
    receiver.plug();
    await until("a driver", () => receiver.driver && receiver.written.length > 0);
    return receiver;
  }

  async claimed(receiver) {
    await until(
      () => `the claim: ${this.programs.map(({ stderr }) => stderr)}`,
      () => receiver.driver === "usbfs" && receiver.listening,
    );
    await sleep(100);
  }

  async device(name = "wonderd remote", other = undefined) {
    return (await until(name, () => Evdev.named(name)?.sysfs !== other?.sysfs && Evdev.named(name))).listen();
  }

  /** Plugs a receiver in, starts wonderd, and opens its device. */
  async daemon(args = "", { id = "0bc7:0004", ...options } = {}) {
    const receiver = await this.plug({ id });
    receiver.written = [];
    const wonderd = this.start(args, options);
    await this.claimed(receiver);
    await sleep(1000);
    return { receiver, wonderd, device: Evdev.named("wonderd remote")?.listen() };
  }

  /** Plays a scenario's input, and returns the keys that the device has given since the last call. */
  async press(receiver, device, input) {
    await play(
      receiver,
      script(input, { remote: receiver.info.id === "0471:0602" ? "remote-wonder-2" : undefined }),
    );
    await sleep(QUIET_MS);
    return keysOf(device?.events.splice(0) ?? []);
  }

  async ctl(args) {
    const { code, stdout, stderr } = await this.run(["ctl", ...args]);
    assert.equal(code, 0, stderr);
    return stdout;
  }

  async [Symbol.asyncDispose]() {
    for (const program of this.programs) await program[Symbol.asyncDispose]();
    for (const receiver of this.receivers) receiver.unplug();
    await sleep(1000);
    this[Symbol.dispose]();
  }
}
