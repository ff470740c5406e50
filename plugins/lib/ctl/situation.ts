/** What the user most likely means, from the options, from a press, or from what the running wonderd has. */
import type { App, DaemonStatus, Invocation } from "../../../core/app.ts";
import { parseChannel } from "../../../core/daemon/filters.ts";
import { readLayoutChoices } from "../../../core/daemon/keymap_settings.ts";
import type { ButtonEvent } from "../../../core/events.ts";
import type { DeviceName } from "../../../core/keymap/devices.ts";
import type { Situation } from "../../../core/keymap/selection.ts";
import { deviceNamed, framePlugin } from "../evdev/input_devices.ts";

type Attached = DaemonStatus["receivers"][number];

function nameOf({ id, product, bus }: Attached): DeviceName {
  return { id, product, ...bus && { bus } };
}

/** The remotes that have been heard, and then those that the receivers are sold with. */
export function remotesOf(receivers: readonly Attached[], devices: App["devices"]): Situation[] {
  return [
    ...receivers.flatMap((receiver) =>
      receiver.remotes.map(({ remote, model, channel }) => ({
        layout: model ?? remote,
        channel,
        device: nameOf(receiver),
      }))
    ),
    ...receivers.map((receiver) => ({
      usual: devices.find(({ name }) => name === receiver.device)?.layouts[0]?.name,
      device: nameOf(receiver),
    })),
  ];
}

/** The remote that the options name, or else the one that wonderd has. */
export function likelyRemote(invocation: Invocation, status: DaemonStatus | undefined): Situation {
  const { app, options } = invocation;
  const choice = readLayoutChoices(invocation).at(-1);
  const device = deviceNamed(options);
  const channel = options.has("channel") ? parseChannel(options.get("channel")!) : choice?.channel;
  if (choice || device) {
    return { layout: choice?.name, usual: framePlugin(app.devices)?.layouts[0]?.name, channel, device };
  }
  const remotes = remotesOf(status?.receivers ?? [], app.devices);
  const likely = remotes.find((remote) => (channel ?? remote.channel) === (remote.channel ?? channel));
  return { ...likely, channel: channel ?? likely?.channel };
}

export function situationOf(press: ButtonEvent, status: DaemonStatus | undefined): Situation {
  const { remote, model, channel, mode, app } = press;
  const receiver = status?.receivers.find(({ receiver }) => receiver === press.receiver);
  return {
    layout: model ?? remote,
    channel,
    device: receiver && nameOf(receiver),
    mode,
    window: app ? { app, title: "" } : undefined,
  };
}

/** That of the running wonderd, so that what is shown is what the remote does. Without one, an application calls for its own. */
export function likelyPreset(
  { app, options }: Invocation,
  status: DaemonStatus | undefined,
): string | undefined {
  return status?.preset ?? (options.has("app") ? app.presets.automatic : undefined);
}
