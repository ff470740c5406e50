import type { ReceiverInfo } from "../plugin.ts";
import type { KeymapFile } from "./model.ts";
import { matchesPattern } from "./windows.ts";

/** What a device can be named by. */
export type DeviceName = Pick<ReceiverInfo, "id" | "product">;

export function matchesDevice(patterns: readonly string[], { id, product }: DeviceName): boolean {
  return patterns.some((pattern) => matchesPattern(pattern, id) || matchesPattern(pattern, product));
}

/** Where no device is in question, a file for one counts only if it has a layout, which then stands for the device. */
export function isForDevice({ devices, layout }: KeymapFile, device: DeviceName | undefined): boolean {
  if (!devices) return true;
  return device ? matchesDevice(devices, device) : layout !== undefined;
}
