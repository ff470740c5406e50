import type { PointerFigures } from "./pointer.ts";

/** Twenty of them lie above the 99th percentile. */
export const TAPS = 2000;
/** The peers' figures settle sooner. */
export const PEER_TAPS = 500;
/** V8 is still compiling during these, which so many later taps would hide. */
export const EARLY_TAPS = 200;

/** In microseconds. */
export interface Latency {
  readonly median: number;
  readonly p99: number;
  readonly earlyP99: number;
  readonly worst: number;
}

export interface InputDeviceFigures extends Latency {
  readonly wakeUps: number;
  /** When idle, the memory that is no file's copy, and so cannot be dropped, in KiB. */
  readonly anonymous: number;
}

export interface RadioFigures extends InputDeviceFigures {
  readonly first: number;
  readonly afterIdle: number;
}

export interface StartFigures {
  readonly ms: number;
  readonly anonymous: number;
}

/** By the names of the guest's parts. A bare latency is in microseconds. */
export interface GuestFigures {
  readonly start: StartFigures;
  /** The same with more programs built in. */
  readonly programs: StartFigures;
  readonly firstPress: number;
  readonly inputDevice: InputDeviceFigures;
  readonly bluetooth: { readonly press: number; readonly sinceConnecting: number };
  readonly processes: Latency;
  readonly reload: number;
  readonly pointer: PointerFigures;
  /** Anonymous memory after each tenth of many presses. */
  readonly endurance: readonly number[];
  readonly radio: RadioFigures;
  readonly inputPeers: Readonly<Record<"keyd" | "lircd" | "relay", InputDeviceFigures>>;
  readonly radioPeers: Readonly<Record<"kernel" | "lircd", RadioFigures>>;
}

/** By nearest rank. */
function percentile(values: readonly number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * percent / 100) - 1]!;
}

export function median(values: readonly number[]): number {
  return percentile(values, 50);
}

export function summarise(latencies: readonly number[]): Latency {
  return {
    median: median(latencies),
    p99: percentile(latencies, 99),
    earlyP99: percentile(latencies.slice(0, EARLY_TAPS), 99),
    worst: Math.max(...latencies),
  };
}
