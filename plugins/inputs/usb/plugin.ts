import type { InputPlugin } from "../../../core/plugin.ts";
import { isUsbId } from "../../linux/device_ids.ts";
import { examineReceivers } from "./checks.ts";
import { Finder } from "./finder.ts";
import { readUsbIds, udevMatch } from "./ids.ts";

/** Takes receivers from the kernel's drivers, and reads them through usbfs. */
export const usb: InputPlugin = {
  kind: "input",
  name: "usb",
  options: {
    "usb-id": { value: "ID", summary: "also claim this unconfirmed receiver, such as 0bc7:0007; repeatable" },
  },
  faultOf({ usbIds }) {
    if (Array.isArray(usbIds) && usbIds.every(isUsbId)) return undefined;
    return 'a device needs usbIds, in lower case, such as ["0bc7:0004"]';
  },
  prepare(invocation) {
    const { app, log } = invocation;
    const ids = readUsbIds(invocation);
    return {
      needs: { udev: Array.from(ids, udevMatch), service: ["DeviceAllow=char-usb_device rw"] },
      examine: (daemon) => examineReceivers(app, ids, daemon),
      start: (host) => new Finder({ ids, devices: app.devices, host, log }),
    };
  },
};
