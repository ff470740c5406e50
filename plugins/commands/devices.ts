import { basename } from "node:path";
import type { App, CommandPlugin, Invocation } from "../../core/app.ts";
import { modelsOf } from "../../core/daemon/keymap_settings.ts";
import { Stopper } from "../../core/daemon/stopper.ts";
import { print } from "../../core/io/write.ts";
import { optional, UserError } from "../../core/messages/errors.ts";
import { columns, printable, shellWord } from "../../core/messages/words.ts";
import { EventNode } from "../inputs/evdev/event_node.ts";
import { Wanted } from "../inputs/evdev/wanted.ts";
import { unconfirmedIds } from "../inputs/usb/ids.ts";
import { listUsbDevices } from "../inputs/usb/sysfs.ts";
import { type InputDevice, KNOWN, listInputDevices, selectorOf } from "../lib/evdev/input_devices.ts";
import { EV_KEY, EV_MSC, kernelEvents } from "../lib/evdev/input_events.ts";
import { pluginFor } from "../lib/linux/device_ids.ts";
const BUSES: Readonly<Partial<Record<number, string>>> = {
  0x03: "USB",
  0x05: "Bluetooth",
  0x06: "virtual",
  0x1e: "HDMI-CEC",
};

/** The model that wonderd takes it for. */
function modelWords(app: App, device: InputDevice): string {
  const model = pluginFor(device.info.id, app.devices) ? undefined : modelsOf(app).recognise(device.info);
  if (!model) return "";
  return `${model.title} (${model.name})${
    new Wanted(app, [KNOWN]).has(device) ? `; --device ${KNOWN} takes it` : ""
  }`;
}

function rowOf(app: App, device: InputDevice): string[] {
  const { info, bus, nodes } = device;
  const words = new Set([selectorOf(info), printable(info.product)].filter(Boolean));
  return [
    Array.from(words, (word) => `--device ${shellWord(word)}`).join(" or "),
    BUSES[bus] ?? "",
    nodes.map(({ path }) => basename(path)).join(" "),
    modelWords(app, device),
  ];
}

function list({ app }: Invocation): void {
  const unconfirmed = unconfirmedIds(app);
  const receivers = listUsbDevices(
    new Set([...app.devices.flatMap(({ usbIds = [] }) => usbIds), ...unconfirmed]),
  )
    .map(({ id, manufacturer, product }) => [
      id,
      printable(`${manufacturer} ${product}`.trim()),
      unconfirmed.includes(id) ? `--usb-id ${id}` : "used without any option",
    ]);
  print(`Radio receivers:\n${columns(receivers, "  ") || "  none"}`);
  print(
    `Input devices:\n${columns(listInputDevices().map((device) => rowOf(app, device)), "  ") || "  none"}`,
  );
}

async function pressOn(node: EventNode): Promise<void> {
  for (let words = await node.read(); words; words = await node.read()) {
    const events = kernelEvents(words);
    // A scan value alone is a button that has no key. With a key that goes up, it is the Enter that started us.
    const keys = events.filter(({ type }) => type === EV_KEY);
    if (keys.some(({ value }) => value === 1)) return;
    if (keys.length === 0 && events.some(({ type }) => type === EV_MSC) && node.keysDown().size === 0) return;
  }
  throw new Error("the device has gone");
}

/** Grabs nothing, and tells only the device, never the key. */
async function identify({ app, log }: Invocation): Promise<void> {
  const nodes = listInputDevices().flatMap((device) => device.nodes.map(({ path }) => ({ device, path })));
  const opened = nodes.flatMap(({ device, path }) =>
    optional(() => ({ device, node: new EventNode(path) })) ?? []
  );
  if (opened.length === 0) {
    throw new UserError(
      nodes.length > 0
        ? "no input device may be read; try again with sudo"
        : "there is no input device; connect the remote first",
    );
  }
  if (opened.length < nodes.length) log.warn("some devices may not be read; with sudo, all are heard");
  log.info("press a button of the remote; one that wonderd or another program has grabbed stays silent");
  const pressed = Promise.any(opened.map(({ device, node }) => pressOn(node).then(() => device)));
  const device = await Promise.race([pressed.catch(() => undefined), new Stopper().stopped]);
  await Promise.all(opened.map(({ node }) => node.close()));
  if (!device) throw new UserError("no button was pressed");
  print(columns([rowOf(app, device)]));
}

export const devices: CommandPlugin = {
  kind: "command",
  name: "devices",
  summary: "list receivers and input devices, and the option that selects each",
  args: [],
  options: () => ({ identify: { summary: "wait for a button, and print the device that it came from" } }),
  async run(invocation) {
    if (invocation.options.has("identify")) await identify(invocation);
    else list(invocation);
    return 0;
  },
};
