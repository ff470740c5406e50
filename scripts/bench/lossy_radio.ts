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
    counter = counter + 0x9e3779b9 | 0;
    let bits = Math.imul(counter ^ counter >>> 16, 0x85ebca6b);
    bits = Math.imul(bits ^ bits >>> 13, 0xc2b2ae35);
    return ((bits ^ bits >>> 16) >>> 0) / 2 ** 32;
  };
}

export interface Radio {
  /** The share of reports that is lost. */
  readonly loss: number;
  /** How many are lost in a row, on average. Without it, each is lost independently. */
  readonly burst?: number;
  /** The taps of a run last as long as single ones. Otherwise they are the shortest that the remote makes. */
  readonly slowRuns?: boolean;
  /** Five reports a tap, 48 and 40 ms apart by turns, as in tests/captures. */
  readonly ideal?: boolean;
}

/** A receiver is polled this often. */
const GRID = 8;

/** Returns what says of each report in turn whether it is lost: a chain of two states, with the given means. */
function lossModel({ loss, burst }: Radio, random: () => number): () => boolean {
  const stayLost = burst ? 1 - 1 / burst : loss;
  const getLost = loss * (1 - stayLost) / (1 - loss);
  let lost = false;
  return () => lost = random() < (lost ? stayLost : getLost);
}

/**
 * 300 presses on one remote: holds, single taps, and runs of quick taps on one button. The remote sends every 41 to
 * 46 ms, a tap has 5 to 8 reports, and each lands on the receiver's grid.
 */
export function lossyCapture(seed: number, radio: Radio): { reports: ReportLine[]; presses: TruePress[] } {
  const random = seededRandom(seed);
  const between = (low: number, high: number): number => low + Math.floor(random() * (high - low + 1));
  const isLost = lossModel(radio, random);
  const period = radio.ideal ? 0 : 41 + 5 * random();
  const send = (start: number, scancode: number, length: number): ReportLine[] =>
    burst(start, x10Report(scancode), length)
      .map((line, index) =>
        radio.ideal ? line : { ...line, t: Math.ceil((start + index * period) / GRID) * GRID }
      );
  const tap = (): number => radio.ideal ? 5 : between(5, 8);
  const lengthsOfRun = (): number[] => {
    const kind = random();
    if (kind < 0.3) return [between(14, 45)];
    if (kind < 0.62) return [tap()];
    return Array.from({ length: between(2, 4) }, () => radio.slowRuns ? tap() : 5);
  };

  const reports: ReportLine[] = [];
  const presses: TruePress[] = [];
  for (let t = 0; presses.length < 300; t += between(330, 750)) {
    const scancode = SCANCODES[between(0, SCANCODES.length - 1)]!;
    for (const length of lengthsOfRun().slice(0, 300 - presses.length)) {
      const sent = send(t, scancode, length);
      presses.push({ first: t, last: sent.at(-1)!.t, scancode });
      reports.push(...sent.filter(() => !isLost()));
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
