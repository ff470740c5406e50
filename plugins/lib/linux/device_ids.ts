/** Devices are known by a vendor and a product, such as `0bc7:0004`. */
import type { DevicePlugin } from "../../../core/plugin.ts";

export function isUsbId(text: string): boolean {
  return /^[\da-f]{4}:[\da-f]{4}$/.test(text);
}

/** The start of a udev rule for USB devices with this id. */
export function usbMatch(id: string): string {
  const [vendor, product] = id.toLowerCase().split(":");
  return `SUBSYSTEM=="usb", ENV{DEVTYPE}=="usb_device", ATTR{idVendor}=="${vendor}", ATTR{idProduct}=="${product}"`;
}

/** The plugin that can drive a receiver. Outside plugins come last in the list, and so have the first say. */
export function pluginFor(id: string, devices: Iterable<DevicePlugin>): DevicePlugin | undefined {
  return [...devices].findLast((plugin) =>
    plugin.usbIds?.includes(id) || plugin.unconfirmedUsbIds?.includes(id)
  );
}
