/** What the remotes put on the air, for tests and the benchmark. */
import type { CaptureLine } from "../../plugins/inputs/capture/format.ts";

export type ReportLine = Extract<CaptureLine, { kind: "report" }>;

export function x10Report(code: number, channel = 1, kind = 0x14): Uint8Array {
  const channelByte = (channel - 1) << 4;
  return Uint8Array.of(kind, code + channelByte + 0xd5, code, channelByte);
}

/** When a burst's report comes: the steps are 48 and 40 ms by turns. */
export function burstOffset(index: number): number {
  return index * 44 + (index % 2 ? 4 : 0);
}

/** Five reports are a tap. */
export function burst(start: number, bytes: Uint8Array, reports = 5): ReportLine[] {
  return Array.from(
    { length: reports },
    (_, index) => ({ kind: "report", t: start + burstOffset(index), usbInterface: 0, bytes }),
  );
}
