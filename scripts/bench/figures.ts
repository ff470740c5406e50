import type { PointerFigures } from "./pointer.ts";

/** Latencies are in microseconds, and memory is in KiB. */
export interface DriverFigures {
  readonly median: number;
  readonly first: number;
  readonly afterIdle: number;
  readonly wakeUps: number;
  /** The memory that is no file's copy, and so cannot be dropped. */
  readonly anonymous: number;
}

export type InputDeviceFigures = Pick<DriverFigures, "median" | "wakeUps">;

export interface GuestFigures {
  readonly inputDevice: Readonly<Record<"lircd" | "wonderd", InputDeviceFigures>>;
  readonly kernel: DriverFigures;
  readonly lircd: DriverFigures;
  readonly wonderd: DriverFigures;
  /** With the default preset and no desktop, and with `auto`, an X server and a session bus. */
  readonly startMs: Readonly<Record<"plain" | "connected", number>>;
  /** Anonymous memory after each tenth of many presses. */
  readonly endurance: readonly number[];
  readonly pointer: PointerFigures;
}

/** By nearest rank. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length / 2) - 1]!;
}
