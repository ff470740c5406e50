/** Under systemd, udev and logind, on the real clock. */
import assert from "node:assert/strict";
import { Evdev } from "../../../scripts/rig/evdev.ts";
import { HidRemote } from "../../../scripts/rig/hid_remote.ts";
import { succeed } from "../../../scripts/rig/program.ts";
import { until } from "../../../scripts/rig/wait.ts";
import { Guest } from "../../support/guest.ts";
import { assertRemoteWorks, logIn, sh } from "../../support/systemd.ts";

async function assertOnlyNamedDeviceIsOpened(guest) {
  await HidRemote.prepare();
  using named = new HidRemote();
  using other = new HidRemote({ name: "Sofa Remote II", uniq: "2" });
  await until("the device", async () => /Sofa Remote"/.test(await sh("wonderd ctl status")));
  await sh("udevadm settle");
  const opened = await Promise.all(
    named.nodes.map(async (node) => [node.attribute("name"), (await sh(`stat -c %G ${node.node}`)).trim()]),
  );
  assert.equal(other.nodes.length * 2, opened.length);
  for (const [name, group] of opened) assert.equal(group, name.includes("II") ? "input" : "wonderd", name);
  const device = await guest.device();
  await until("its OK", () => {
    named.consumer(0x41);
    named.consumer(0);
    return device.events.some(({ code }) => code === 28);
  });
}

async function undo(receiver) {
  await sh("wonderd setup --undo");
  await until(
    "the kernel's driver",
    () => receiver.driver === "ati_remote" && !Evdev.named("wonderd remote"),
  );
  assert.equal(
    await sh(
      "find /etc/systemd /etc/*.d /etc/udev /usr/local/{bin,lib/wonderd,share} /home/*/.config/systemd -name '*wonderd*' 2>/dev/null; true",
    ),
    "",
  );
}

Deno.test("the hardened system service drives a receiver under its own account, also after a replug", async () => {
  await using guest = new Guest();
  const receiver = await guest.plug();
  // The LIRC tests need Debian's lirc, whose socket wonderd would rightly not take over.
  await sh("systemctl disable --now lircd.socket lircd.service");
  const setup = await guest.run([
    "setup",
    "--system",
    "--output",
    "uinput,lircd,exec",
    "--device",
    "sofa remote",
  ]);
  assert.equal(setup.code, 0, setup.stderr);
  await assertRemoteWorks(guest, receiver, "wonderd");
  await assertOnlyNamedDeviceIsOpened(guest);
  assert.match(
    await sh(`udevadm info ${Evdev.named("wonderd remote").node}`),
    /ID_INPUT_KEY=1[^]*ID_INPUT_MOUSE=1|ID_INPUT_MOUSE=1[^]*ID_INPUT_KEY=1/,
  );
  receiver.unplug();
  await until("the device to go", () => receiver.driver === undefined);
  receiver.plug();
  await assertRemoteWorks(guest, receiver, "wonderd");
  assert.match(await sh("wonderd ctl status"), /receiver 1 +0bc7:0004/);
  assert.equal(await sh("stat -c '%a %U' /run/lirc/lircd"), "660 wonderd\n");
  await undo(receiver);
});

Deno.test("the README's setup gives an unprivileged user at the seat a working remote at once", async () => {
  await using guest = new Guest();
  const receiver = await guest.plug({ id: "0bc7:0004", wakeup: true });
  await using asViewer = await logIn("viewer");
  await succeed(["sh", "scripts/setup.sh", "--wake"], { env: { SUDO_USER: "viewer" } });
  await assertRemoteWorks(guest, receiver, "viewer");
  const findings = await asViewer("wonderd doctor");
  assert.match(findings, /^(ok .*\n)+$/);
  assert.match(findings, /it wakes the machine/);

  // The desktop comes up after the service, and a keymap is dropped in.
  guest.write("mine.toml", `[keys]\nok = { run = "echo $DISPLAY > ~/display" }`);
  Deno.chmodSync(guest.root, 0o755);
  await asViewer(
    `systemctl --user set-environment DISPLAY=:42; mkdir -p ${guest.keymaps}; cp ${
      guest.path("mine.toml")
    } ${guest.keymaps}`,
  );
  await until("the keymap", async () => /mine.toml/.test(await asViewer("wonderd ctl status")));
  await guest.press(receiver, undefined, "0 0 14 f3 1e 00");
  await until("the command", async () => await sh("cat /home/viewer/display 2>&1; true") === ":42\n");

  assert.match(await sh("id viewer"), /wonderd/);
  await sh("wonderd setup --system");
  assert.doesNotMatch(await sh("id viewer"), /wonderd/);
  await undo(receiver);
});
