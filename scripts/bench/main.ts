/** `deno task bench`: prints the table of docs/performance.md, and fails if a figure misses its limit. */
import { columns } from "../../core/words.ts";
import { succeed } from "../rig/program.ts";
import type { GuestFigures, Memory } from "./figures.ts";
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

/** `ours` against `theirs`, as a row's cells. */
function ratio(ours: number, theirs: number, show: (value: number) => string, limit?: number): string[] {
  const text = `${show(ours)}, ${(ours / theirs).toFixed(2)}x of ${show(theirs)}`;
  return limit ? [text, ...verdict(`${limit}x`, ours / theirs <= limit)] : [text];
}

function verdict(limit: string, met: boolean): string[] {
  if (!met) Deno.exitCode = 1;
  return [limit, met ? "met" : "MISSED"];
}

function latencies(name: "median" | "first" | "p99"): string[] {
  return [kernel, lircd, wonderd].map((driver) => `${driver[name].toFixed(0)} µs`);
}

function memory(name: keyof Memory, limit?: number): string[] {
  return [
    `${name} memory`,
    "",
    mib(lircd.memory[name]),
    ...ratio(wonderd.memory[name], empty.memory[name], mib, limit),
  ];
}

console.log(columns([
  ["", "kernel", "lircd", "wonderd", "limit"],
  [
    "report to evdev, median",
    ...latencies("median"),
    ...verdict("below lircd", wonderd.median < lircd.median),
  ],
  ["first press", ...latencies("first"), ...verdict("1 ms", wonderd.first <= 1000)],
  ["99th percentile", ...latencies("p99"), ...verdict("1 ms", wonderd.p99 <= 1000)],
  [
    "wake-ups in an idle minute",
    "",
    `${lircd.wakeUps}`,
    `${wonderd.wakeUps}`,
    ...verdict("0", wonderd.wakeUps === 0),
  ],
  memory("resident", 1.5),
  memory("anonymous"),
  memory("peak"),
  ["start", "", "", ...ratio(startMs, empty.runMs, (ms) => `${ms.toFixed(0)} ms`, 3)],
  [
    "replay of 10x, time",
    "",
    "",
    ...ratio(long.seconds, short.seconds, (seconds) => `${seconds.toFixed(2)} s`, 11),
  ],
  ["replay of 10x, memory", "", "", ...ratio(long.peakKiB, short.peakKiB, mib, SAME_MEMORY)],
]));
