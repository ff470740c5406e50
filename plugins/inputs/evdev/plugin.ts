import type { InputPlugin, RunningInput } from "../../../core/app.ts";
import { isIdPattern } from "../../../core/keymap/devices.ts";
import { framePlugin, listInputDevices, namedDevices } from "../../lib/evdev/input_devices.ts";
import { usbMatch } from "../../lib/linux/device_ids.ts";
import { examineDevices } from "./checks.ts";
import { DeviceFinder } from "./finder.ts";
import { READ_NODES, udevMatches } from "./udev.ts";
import { Wanted } from "./wanted.ts";

const NOTHING: RunningInput = { close: () => Promise.resolve() };

const WAKING = "--wake serves a --device only if it is on USB, and is named by its id or plugged in now; " +
  "Bluetooth, infrared and CEC have wake-up settings of their own";

/** Grabs the kernel's input devices that the user names, and no others. */
export const evdev: InputPlugin = {
  kind: "input",
  name: "evdev",
  options: {
    device: {
      value: "ID|NAME",
      summary:
        'also serve this input device, as listed by `wonderd devices`; the word "known" selects every known remote; repeatable',
    },
  },
  prepare({ app, options, log }) {
    const words = namedDevices(options);
    const plugin = framePlugin(app.devices);
    const wanted = new Wanted(app, words);
    const isUsed = words.length > 0;
    let hasEscaped = false;
    return {
      passesKeys: isUsed,
      needs: () =>
        isUsed
          ? { udev: udevMatches(wanted, listInputDevices()), service: ["DeviceAllow=char-input rw"] }
          : {},
      reserved: () => isUsed ? READ_NODES : [],
      examine: (daemon, mayGrab) => examineDevices(app, wanted, daemon, mayGrab),
      waking(): string[] {
        if (isUsed) log.info(WAKING);
        const present = listInputDevices().filter((device) => wanted.has(device)).map(({ info }) => info.id);
        const ids = [...wanted.named, ...wanted.known, ...present].filter((id) =>
          isIdPattern(id) && !/^000[01]:/.test(id)
        );
        return [...new Set(ids)].map(usbMatch);
      },
      start(host): RunningInput {
        if (!isUsed || !plugin || hasEscaped) return NOTHING;
        return new DeviceFinder({ wanted, plugin, host, log, escaped: () => hasEscaped = true });
      },
    };
  },
};
