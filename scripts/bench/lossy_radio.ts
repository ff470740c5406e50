/** Synthetic presses over a radio link that loses reports, and the score of what was made of them. */
import { burst, type ReportLine, x10Report } from "../rig/reports.ts";

export interface TruePress {
  readonly first: number;
  readonly last: number;
  readonly scancode: number;
}

const SCANCODES = [0x08, 0x09, 0x1a, 0x1d, 0x1e, 0x1f, 0x22];

/** A 32-bit counter through MurmurHash3's finaliser: numbers from 0 to 1. */
function seededRandom(seed: number): () => number {
  let counter = Math.imul(seed, 0x632be5ab);
  return () => {
    let bits = counter = counter + 0x9e3779b9 | 0;
    bits = Math.imul(bits ^ bits >>> 16, 0x85ebca6b);
    bits = Math.imul(bits ^ bits >>> 13, 0xc2b2ae35);
    return ((bits ^ bits >>> 16) >>> 0) / 2 ** 32;
  };
}

/** 300 presses: holds, single taps, and runs of quick taps on one button. Each report is lost by the given chance. */
export function lossyCapture(seed: number, loss: number): { reports: ReportLine[]; presses: TruePress[] } {
  const random = seededRandom(seed);
  const between = (low: number, high: number): number => low + Math.floor(random() * (high - low + 1));
  const reports: ReportLine[] = [];
  const presses: TruePress[] = [];
  for (let t = 0; presses.length < 300; t += between(330, 750)) {
    const scancode = SCANCODES[between(0, SCANCODES.length - 1)]!;
    const kind = random();
    const lengths: number[] = kind < 0.3 ? [between(14, 45)] : Array(kind < 0.62 ? 1 : between(2, 4)).fill(5);
    for (const length of lengths.slice(0, 300 - presses.length)) {
      const sent = burst(t, x10Report(scancode), length);
      presses.push({ first: t, last: sent.at(-1)!.t, scancode });
      reports.push(...sent.filter(() => random() >= loss));
      t = sent.at(-1)!.t + between(112, 245);
    }
  }
  return { reports, presses };
}

/** False plus missed presses. A press that is heard lies within the true one. */
export function errorsIn(
  heard: readonly { t: number; scancode: number }[],
  truth: readonly TruePress[],
): number {
  const found = truth.filter(({ first, last, scancode }) =>
    heard.some((press) => press.scancode === scancode && press.t >= first && press.t <= last)
  );
  return heard.length + truth.length - 2 * found.length;
}
