import type { Platform } from "../../core/platform.ts";
import { findKeyboard } from "./keyboard_settings.ts";
import { canReadAndWrite } from "./libc.ts";
import { trimMemory } from "./memory.ts";
import { processHolding } from "./processes.ts";
import { listUsbDevices, namesIn, USB_NODES } from "./sysfs.ts";
import { openUsbDevice } from "./usb_connection.ts";
import { watch } from "./watch.ts";
import { loadKeyboard } from "./xkb.ts";

/** Device nodes show all that matters: they come and go, udev sets their permissions, and programs close them. */
function usbFolders(): string[] {
  return [USB_NODES, ...namesIn(USB_NODES).map((bus) => `${USB_NODES}/${bus}`)];
}

export const linux: Platform = {
  usb: { list: listUsbDevices, open: openUsbDevice, watch: (changed) => watch(usbFolders, changed) },
  watch,
  findKeyboard,
  loadKeyboard,
  canReadAndWrite,
  processHolding,
  trimMemory,
};
