/** Latencies are in microseconds. */
export interface DriverFigures {
  readonly median: number;
  readonly first: number;
  readonly p99: number;
  readonly wakeUps: number;
  readonly memory: Memory;
}

/** In KiB. */
export interface Memory {
  readonly resident: number;
  /** The part that is no file's copy. */
  readonly anonymous: number;
  readonly peak: number;
}

export interface GuestFigures {
  readonly empty: { readonly runMs: number; readonly memory: Memory };
  readonly startMs: number;
  readonly kernel: DriverFigures;
  readonly lircd: DriverFigures;
  readonly wonderd: DriverFigures;
}

/** By nearest rank. */
export function percentile(values: readonly number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * percent / 100) - 1]!;
}
