/** Latencies are in microseconds. */
export interface DriverFigures {
  readonly median: number;
  readonly first: number;
  readonly p99: number;
  readonly wakeUps: number;
  readonly residentKiB: number;
}

export interface GuestFigures {
  readonly empty: { readonly runMs: number; readonly residentKiB: number };
  readonly startMs: number;
  readonly kernel: DriverFigures;
  readonly lircd: DriverFigures;
  readonly wonderd: DriverFigures;
}

/** By nearest rank. */
export function percentile(values: readonly number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * percent / 100) - 1]!;
}
