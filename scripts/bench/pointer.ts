/** What a person sees of a pointer, from the times and sizes of its moves. */
import { burst, type ReportLine, x10Report } from "../rig/reports.ts";

export interface Move {
  readonly t: number;
  readonly dx: number;
}

/** The reports of a push to the right (1) or the left (-1). */
export type Pad = (start: number, direction: 1 | -1, reports: number) => ReportLine[];

export const x10Pad: Pad = (start, direction, reports) =>
  burst(start, x10Report(direction > 0 ? 0x71 : 0x70), reports);

/** It accelerates by itself. */
export const wonder2Pad: Pad = (start, direction, reports) =>
  Array.from({ length: reports }, (_, index) => ({
    kind: "report",
    t: start + index * 37,
    usbInterface: 0,
    bytes: Uint8Array.of(0x04, direction * Math.min(1 + (index >> 1), 15), 0),
  }));

export interface PointerFigures {
  readonly movesPerSecond: number;
  readonly crossingMs: number;
  readonly tapPixels: number;
  readonly tapAfterPushPixels: number;
  readonly stopMs: number;
  /** The longest time without a move, when a report is lost at speed. */
  readonly pauseAtLossMs: number;
  /** How far that push went, against one without the loss. */
  readonly distanceAtLoss: number;
}

const SCREEN_WIDTH = 1920;
const LONG_PUSH = 60;
const AT_SPEED_MS = 1200;

function distance(moves: readonly Move[]): number {
  return moves.reduce((sum, { dx }) => sum + dx, 0);
}

/** `play` gives the moves for some reports, on their time. */
export async function measurePointer(
  pad: Pad,
  play: (reports: ReportLine[]) => Move[] | Promise<Move[]>,
): Promise<PointerFigures> {
  const push = pad(0, 1, LONG_PUSH);
  const end = push.at(-1)!.t;
  const clean = await play(push);
  const lossy = (await play(push.toSpliced(LONG_PUSH - 15, 1))).filter(({ t }) => t >= AT_SPEED_MS);
  const atSpeed = clean.filter(({ t }) => t >= AT_SPEED_MS);
  const reversed = await play([...push, ...pad(end + 48, -1, 5)]);
  return {
    movesPerSecond: atSpeed.filter(({ t }) => t < AT_SPEED_MS + 1000).length,
    crossingMs: clean.find((_, index) => distance(clean.slice(0, index + 1)) >= SCREEN_WIDTH)?.t ?? Infinity,
    tapPixels: distance(await play(pad(0, 1, 5))),
    tapAfterPushPixels: -distance(reversed.filter(({ dx }) => dx < 0)),
    stopMs: clean.at(-1)!.t - end,
    pauseAtLossMs: Math.max(...lossy.slice(1).map(({ t }, index) => t - lossy[index]!.t)),
    distanceAtLoss: distance(lossy) / distance(atSpeed),
  };
}

/** The figures that miss their limits. */
export function pointerMisses(figures: PointerFigures): string[] {
  const isNudge = (pixels: number): boolean => pixels >= 1 && pixels <= 12;
  const met: Record<keyof PointerFigures, boolean> = {
    movesPerSecond: figures.movesPerSecond >= 100,
    crossingMs: figures.crossingMs <= 2000,
    tapPixels: isNudge(figures.tapPixels),
    tapAfterPushPixels: isNudge(figures.tapAfterPushPixels),
    stopMs: figures.stopMs <= 60,
    pauseAtLossMs: figures.pauseAtLossMs <= 40,
    distanceAtLoss: figures.distanceAtLoss >= 0.98,
  };
  return Object.entries(met).flatMap(([name, isMet]) => isMet ? [] : name);
}
