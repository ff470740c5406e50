/** `deno task bench`: prints the table of docs/performance.md, and fails if a figure misses its limit. */
import { columns } from "../../core/words.ts";
import { succeed } from "../rig/program.ts";
import type { DriverFigures, GuestFigures } from "./figures.ts";
import { measureReplay } from "./replay.ts";

/** "The same memory", given that a garbage collector's peak wanders. */
const SAME_MEMORY = 1.1;

const short = await measureReplay(100_000);
const long = await measureReplay(1_000_000);
const output = await succeed(["scripts/vm.sh", "deno", "run", "-A", "scripts/bench/guest.ts"]);
const { empty, startMs, kernel, lircd, wonderd }: GuestFigures = JSON.parse(
  output.trim().split("\n").at(-1)!,
);

const mib = (kib: number): string => `${(kib / 1024).toFixed(1)} MiB`;
const times = (ratio: number): string => `${ratio.toFixed(2)}x`;
const latency = (name: keyof DriverFigures): string[] =>
  [kernel, lircd, wonderd].map((driver) => `${driver[name].toFixed(0)} µs`);
const [memory, start] = [wonderd.residentKiB / empty.residentKiB, startMs / empty.runMs];
const [replayTime, replayMemory] = [long.seconds / short.seconds, long.peakKiB / short.peakKiB];

const rows: [cells: string[], met: boolean][] = [
  [["report to evdev, median", ...latency("median"), "below lircd"], wonderd.median < lircd.median],
  [["first press", ...latency("first"), "1 ms"], wonderd.first <= 1000],
  [["99th percentile", ...latency("p99"), "1 ms"], wonderd.p99 <= 1000],
  [["wake-ups in an idle minute", "", `${lircd.wakeUps}`, `${wonderd.wakeUps}`, "0"], wonderd.wakeUps === 0],
  [[
    "resident memory",
    "",
    mib(lircd.residentKiB),
    `${mib(wonderd.residentKiB)}, ${times(memory)} of ${mib(empty.residentKiB)}`,
    "1.5x",
  ], memory <= 1.5],
  [
    ["start", "", "", `${startMs.toFixed(0)} ms, ${times(start)} of ${empty.runMs.toFixed(0)} ms`, "3x"],
    start <= 3,
  ],
  [[
    "replay of 10x, time",
    "",
    "",
    `${long.seconds.toFixed(2)} s, ${times(replayTime)} of ${short.seconds.toFixed(2)} s`,
    "11x",
  ], replayTime <= 11],
  [[
    "replay of 10x, memory",
    "",
    "",
    `${mib(long.peakKiB)}, ${times(replayMemory)} of ${mib(short.peakKiB)}`,
    `${SAME_MEMORY}x`,
  ], replayMemory <= SAME_MEMORY],
];
console.log(
  columns([
    ["", "kernel", "lircd", "wonderd", "limit"],
    ...rows.map(([cells, met]) => [...cells, met ? "met" : "MISSED"]),
  ]),
);
Deno.exit(rows.every(([, met]) => met) ? 0 : 1);
