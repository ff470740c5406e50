import type { ReceiverInfo } from "../plugin.ts";
import type { KeymapFile } from "./model.ts";
import { matchesPattern } from "./windows.ts";

/** What a device can be named by. */
export type DeviceName = Pick<ReceiverInfo, "id" | "product" | "bus">;

/** An id in its usual form, however another tool prints it: `0x1915:0x1001`, `171:427`. Other words stay as they are. */
export function usualId(word: string): string {
  const halves = /^(?:0x)?([\da-f]{1,4})\s*:\s*(?:0x)?([\da-f]{1,4}|\*)$/i.exec(word.trim())?.slice(1);
  return halves?.map((half) => half === "*" ? half : half.toLowerCase().padStart(4, "0")).join(":") ?? word;
}

export function matchesDevice(patterns: readonly string[], { id, product, bus }: DeviceName): boolean {
  const words = [id, product, ...bus ? [`bus:${bus}`] : []];
  return patterns.some((pattern) =>
    // Most are plain ids, and those of all models are tried at a remote's first press.
    /^[\da-f]{4}:[\da-f]{4}$/.test(pattern)
      ? pattern === id || pattern === product
      : matchesPattern(usualId(pattern), id) || words.some((word) => matchesPattern(pattern, word))
  );
}

export function isIdPattern(word: string): boolean {
  return /^[\da-f*?]{1,4}:[\da-f*?]{1,4}$/i.test(word);
}

/** How closely a pattern singles a device out: an id or a name more than a wildcard, and that more than a bus. */
export function closenessOf(pattern: string): number {
  if (/^bus:/i.test(pattern)) return 0;
  return /[*?]/.test(pattern) ? 1 : 2;
}

/** Where no device is in question, a file for one counts only if it has a layout, which then stands for the device. */
export function isForDevice({ devices, layout }: KeymapFile, device: DeviceName | undefined): boolean {
  if (!devices) return true;
  return device ? matchesDevice(devices, device) : layout !== undefined;
}
