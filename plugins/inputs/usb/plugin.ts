import type { InputPlugin } from "../../../core/app.ts";
import { namedDevices } from "../../lib/evdev/input_devices.ts";
import { isUsbId, usbMatch } from "../../lib/linux/device_ids.ts";
import { examineReceivers } from "./checks.ts";
import { Finder } from "./finder.ts";
import { readUsbIds } from "./ids.ts";

/** Takes receivers from the kernel's drivers, and reads them through usbfs. */
export const usb: InputPlugin = {
  kind: "input",
  name: "usb",
  options: {
    "usb-id": { value: "ID", summary: "also try this unconfirmed receiver, such as 0bc7:0007; repeatable" },
  },
  faultOf({ usbIds }) {
    if (Array.isArray(usbIds) && usbIds.every(isUsbId)) return undefined;
    return 'a device needs usbIds, in lower case, such as ["0bc7:0004"]';
  },
  prepare(invocation) {
    const { app, options, log } = invocation;
    const named = namedDevices(options);
    const ids = readUsbIds(invocation);
    return {
      needs: () => ({ udev: Array.from(ids, usbMatch), service: ["DeviceAllow=char-usb_device rw"] }),
      waking: () => Array.from(ids, usbMatch),
      examine: (daemon) =>
        examineReceivers(app, ids, named.length > 0 ? named : daemon?.devices ?? [], daemon),
      start: (host) => new Finder({ ids, named, devices: app.devices, host, log }),
    };
  },
};
