import { ControlClient } from "../control/client.ts";
import { sessionKind } from "../desktop_session.ts";
import { reasonOf } from "../errors.ts";
import { print } from "../io/write.ts";
import { isButton, MAX_X11_KEYCODE } from "../keycodes.ts";
import { capabilitiesOf } from "../keymap/capabilities.ts";
import { isError } from "../keymap/problems.ts";
import type { KeymapStore } from "../keymap/store.ts";
import { orGiveUp } from "../pacer.ts";
import type { UsbDevice } from "../platform.ts";
import type { Finding, Plugin } from "../plugin.ts";
import { describeDevice } from "../usb/claim.ts";
import { count, printable, shellWord } from "../words.ts";
import type { Command, Invocation } from "./app.ts";
import { readUsbIds } from "./device_settings.ts";
import { chooseKeyboard, type KeyboardChoice } from "./keyboard.ts";
import { missingFolder, openStore } from "./keymap_settings.ts";
import { chosenOutputs, preferredPreset } from "./session.ts";

const LABELS = { ok: "ok  ", warning: "warn", failure: "FAIL" } as const;

const MAX_FILES_NAMED = 8;

interface Daemon {
  readonly finding: Finding;
  readonly pid?: unknown;
  readonly receivers?: readonly { readonly id: string; readonly fault?: string }[];
}

async function examineDaemon({ options }: Invocation): Promise<Daemon> {
  try {
    const client = await ControlClient.connect(options.get("socket"));
    if (!client) {
      return {
        finding: {
          status: "warning",
          text: "wonderd is not running",
          remedy: "systemctl --user restart wonderd, or if it is not installed: sudo wonderd setup",
        },
      };
    }
    const { pid, receivers } = await client.ask({ command: "status", args: [] });
    return {
      finding: { status: "ok", text: `wonderd is running (pid ${pid})` },
      pid,
      receivers: receivers as NonNullable<Daemon["receivers"]>,
    };
  } catch (error) {
    return { finding: { status: "warning", text: reasonOf(error), remedy: "sudo wonderd doctor" } };
  }
}

function examineHolder({ app }: Invocation, device: UsbDevice, daemon: Daemon): Finding {
  const name = describeDevice(device);
  if (device.holder !== "program") {
    const text = device.holder ? `the kernel's ${device.holder} has it until wonderd starts` : "it is free";
    return { status: "ok", text: `${name}: ${text}` };
  }
  const process = app.platform.processHolding(device.node);
  if (process && process.pid === daemon.pid) return { status: "ok", text: `${name}: wonderd has it` };
  if (!process) {
    return {
      status: "failure",
      text: `${name}: another user's program holds it`,
      remedy: "sudo wonderd doctor",
    };
  }
  const remedy = process.name === "lircd"
    ? "sudo systemctl disable --now lircd.socket lircd.service"
    : `sudo kill ${process.pid}`;
  return {
    status: "failure",
    text: `${name}: ${printable(process.name)} (pid ${process.pid}) holds it`,
    remedy,
  };
}

function examineWakeUp(device: UsbDevice): Finding {
  const name = describeDevice(device);
  if (!device.wakeup) return { status: "ok", text: `${name}: it has no means to wake the machine` };
  if (device.mayWake) return { status: "ok", text: `${name}: it wakes the machine` };
  return { status: "ok", text: `${name}: it could wake the machine, after \`sudo wonderd setup --wake\`` };
}

function examineStartUps({ receivers = [] }: Daemon): Finding[] {
  return receivers.filter(({ fault }) => fault).map(({ id, fault }) => ({
    status: "failure",
    text: `receiver ${id}: ${fault}, so a remote may stay silent`,
    remedy:
      "replug it; if that does not help and you have no Remote Wonder Plus: sudo wonderd setup --init classic",
  }));
}

function examineReceivers(invocation: Invocation, daemon: Daemon): Finding[] {
  const { devices, platform } = invocation.app;
  const claimed = readUsbIds(invocation);
  const found = platform.usb.list(
    new Set([...claimed, ...devices.flatMap((plugin) => plugin.unconfirmedUsbIds ?? [])]),
  );
  if (found.length === 0) {
    return [{
      status: "failure",
      text: "no receiver is plugged in",
      remedy: "plug one in, and see that it shows in: lsusb",
    }];
  }
  return found.flatMap((device): Finding[] => {
    const name = describeDevice(device);
    if (!claimed.has(device.id) && device.holder !== "program") {
      return [{
        status: "failure",
        text: `${name}: unconfirmed, so not claimed`,
        remedy: `sudo wonderd setup --usb-id ${device.id}`,
      }];
    }
    const access: Finding = platform.canReadAndWrite(device.node)
      ? { status: "ok", text: `${name}: can be opened` }
      : { status: "failure", text: `${name}: no permission to open it`, remedy: "sudo wonderd setup" };
    return [examineHolder(invocation, device, daemon), access, examineWakeUp(device)];
  });
}

function examineSession(store: KeymapStore): Finding {
  const session = sessionKind();
  const hidden = capabilitiesOf(store.keymaps).keys.filter((code) =>
    code > MAX_X11_KEYCODE && !isButton(code)
  );
  if (session === "x11" && hidden.length > 0) {
    const remedy = store.problems.length > 0 ? "wonderd check" : "sudo wonderd setup --preset desktop";
    return {
      status: "warning",
      text: `this is an X11 session, which cannot see ${count(hidden.length, "bound key")}`,
      remedy,
    };
  }
  const kind = { x11: "an X11 session", wayland: "a Wayland session" };
  return { status: "ok", text: `this is ${session ? kind[session] : "no graphical session"}` };
}

function examineKeyboard({ layout, source, fault }: KeyboardChoice): Finding {
  if (!fault) return { status: "ok", text: `the keyboard layout is ${layout.name} (${source})` };
  return {
    status: "warning",
    text: `${fault} (${source})`,
    remedy: "install libxkbcommon, or name the layout with --keyboard",
  };
}

function examineKeymaps(invocation: Invocation, { problems, files }: KeymapStore): Finding[] {
  const missing = missingFolder(invocation);
  if (missing !== undefined) {
    return [{
      status: "warning",
      text: `${missing} does not exist`,
      remedy: `mkdir -p ${shellWord(missing)}`,
    }];
  }
  if (problems.length === 0) {
    return [{ status: "ok", text: `${count(files.length, "keymap")} of your own, without faults` }];
  }
  const remedy = ["wonderd", "check", ...invocation.options.all("keymaps")].map(shellWord).join(" ");
  const worstOfEachFile = Array.from(
    Map.groupBy(problems, ({ at }) => at.file.path).values(),
    (own) => own.find(isError) ?? own[0]!,
  ).sort((a, b) => Number(isError(b)) - Number(isError(a)));
  const findings = worstOfEachFile.slice(0, MAX_FILES_NAMED).map((problem): Finding => ({
    status: isError(problem) ? "failure" : "warning",
    text: `${printable(problem.at.file.path)}:${problem.at.line}: ${problem.message}`,
    remedy,
  }));
  const more = worstOfEachFile.length - findings.length;
  return more > 0
    ? [...findings, { status: "warning", text: `problems in ${count(more, "more file")}`, remedy }]
    : findings;
}

async function examinePlugin(
  plugin: Plugin,
  inUse: boolean,
  { options }: Invocation,
): Promise<readonly Finding[]> {
  try {
    return await orGiveUp(Promise.resolve(plugin.checks?.(inUse, options))) ?? [];
  } catch (error) {
    return [{
      status: "failure",
      text: `the checks of ${plugin.name} failed: ${reasonOf(error)}`,
      remedy: "mend or remove that plugin",
    }];
  }
}

export const command: Command = async (invocation) => {
  const { app } = invocation;
  const outputs = chosenOutputs(invocation, "run");
  const keyboard = await chooseKeyboard(invocation);
  const store = openStore(invocation, { keyboard: keyboard.layout, preset: preferredPreset(outputs) });
  const daemon = await examineDaemon(invocation);
  const plugins = [...app.devices, ...app.outputs]
    .map((plugin) => examinePlugin(plugin, plugin.kind === "device" || outputs.includes(plugin), invocation));
  const findings = [
    daemon.finding,
    ...examineReceivers(invocation, daemon),
    ...examineStartUps(daemon),
    ...(await Promise.all(plugins)).flat(),
    examineSession(store),
    examineKeyboard(keyboard),
    ...examineKeymaps(invocation, store),
  ];
  for (const finding of findings) {
    print(
      `${LABELS[finding.status]}  ${finding.text}${
        finding.status === "ok" ? "" : `\n      -> ${finding.remedy}`
      }`,
    );
  }
  return findings.some((finding) => finding.status === "failure") ? 1 : 0;
};
