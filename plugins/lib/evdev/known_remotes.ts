import type { App } from "../../../core/app.ts";
import { modelsOf } from "../../../core/daemon/keymap_settings.ts";
import { pluginFor } from "../linux/device_ids.ts";
import { type InputDevice, isNamed, listInputDevices } from "./input_devices.ts";

/** The input devices here that can be nothing but a remote. An HDMI port is there whether or not anyone means to use it. */
export function knownRemotes(app: App): InputDevice[] {
  const { safePatterns } = modelsOf(app);
  return listInputDevices().filter((device) =>
    device.info.bus !== "cec" && isNamed(safePatterns, device) && !pluginFor(device.info.id, app.devices)
  );
}
