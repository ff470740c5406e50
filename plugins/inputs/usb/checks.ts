/** What `doctor` says of the receivers. */
import type { App, DaemonStatus } from "../../../core/app.ts";
import { printable } from "../../../core/messages/words.ts";
import type { Finding } from "../../../core/plugin.ts";
import { knownRemotes } from "../../lib/evdev/known_remotes.ts";
import { canReadAndWrite } from "../../lib/linux/libc.ts";
import { processHolding } from "../../lib/linux/processes.ts";
import { staysWithKernel, unconfirmedIds } from "./ids.ts";
import { describeDevice, listUsbDevices, type UsbDevice } from "./sysfs.ts";

function examineHolder(device: UsbDevice, daemon: DaemonStatus | undefined): Finding {
  const name = describeDevice(device);
  if (device.holder !== "program" && daemon) {
    return {
      status: "failure",
      text: `${name}: it is plugged in, but wonderd has not taken it`,
      remedy: "replug it; if that does not help: sudo wonderd setup",
    };
  }
  if (device.holder !== "program") {
    const text = device.holder ? `the kernel's ${device.holder} has it until wonderd starts` : "it is free";
    return { status: "ok", text: `${name}: ${text}` };
  }
  const process = processHolding(device.node);
  if (!process) {
    return {
      status: "failure",
      text: `${name}: another user's program holds it`,
      remedy: "sudo wonderd doctor",
    };
  }
  if (process.pid === daemon?.pid || process.pid === Deno.pid) {
    return { status: "ok", text: `${name}: wonderd has it` };
  }
  return {
    status: "failure",
    text: `${name}: ${printable(process.name)} (pid ${process.pid}) holds it`,
    remedy: process.name === "lircd"
      ? "sudo systemctl disable --now lircd.socket lircd.service"
      : `sudo kill ${process.pid}`,
  };
}

function examineAccess(device: UsbDevice): Finding {
  const name = describeDevice(device);
  if (canReadAndWrite(device.node)) return { status: "ok", text: `${name}: can be opened` };
  return { status: "failure", text: `${name}: no permission to open it`, remedy: "sudo wonderd setup" };
}

function examineWakeUp(device: UsbDevice): Finding {
  const name = describeDevice(device);
  if (!device.wakeup) return { status: "ok", text: `${name}: it has no means to wake the machine` };
  if (device.mayWake) return { status: "ok", text: `${name}: it wakes the machine` };
  return { status: "ok", text: `${name}: it could wake the machine, after \`sudo wonderd setup --wake\`` };
}

function examineStartUps(daemon: DaemonStatus | undefined): Finding[] {
  return (daemon?.receivers ?? []).filter(({ fault }) => fault).map(({ id, fault }) => ({
    status: "failure",
    text: `receiver ${id}: ${fault}, so a remote may stay silent`,
    remedy:
      "replug it; if that does not help and you have no Remote Wonder Plus: sudo wonderd setup --init classic",
  }));
}

export function examineReceivers(
  app: App,
  claimed: ReadonlySet<string>,
  named: readonly string[],
  daemon: DaemonStatus | undefined,
): Finding[] {
  const found = listUsbDevices(new Set([...claimed, ...unconfirmedIds(app)])).filter((device) =>
    !staysWithKernel(device, named)
  );
  // The input devices then have findings of their own.
  if (found.length === 0 && (named.length > 0 || (daemon && knownRemotes(app).length > 0))) return [];
  if (found.length === 0) {
    return [{
      status: "failure",
      text: "no receiver is plugged in",
      remedy: "plug one in, and see that it shows in: lsusb; for another kind of remote: wonderd devices",
    }];
  }
  const examine = (device: UsbDevice): Finding[] => {
    if (claimed.has(device.id) || device.holder === "program") {
      return [examineHolder(device, daemon), examineWakeUp(device), examineAccess(device)];
    }
    const text = `${describeDevice(device)}: unconfirmed, so not claimed`;
    return [{ status: "failure", text, remedy: `sudo wonderd setup --usb-id ${device.id}` }];
  };
  return [...found.flatMap(examine), ...examineStartUps(daemon)];
}
