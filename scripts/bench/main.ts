/** `deno task bench`: prints the tables of docs/performance.md, and fails if a figure misses its limit. */
import { columns } from "../../core/messages/words.ts";
import { succeed } from "../rig/program.ts";
import type { GuestFigures } from "./figures.ts";
import { pointerMisses } from "./pointer.ts";
import { measureLargestFolderKiB, measureReloadMs } from "./reload.ts";

/** The heap of a garbage collector rises and falls by about this much, in KiB. */
const FLAT = 2048;

const reloadMs = await measureReloadMs();
const largestKiB = await measureLargestFolderKiB();
const output = await succeed(["scripts/vm.sh", "deno", "run", "-A", "scripts/bench/guest.ts"]);
const figures: GuestFigures = JSON.parse(output.trim().split("\n").at(-1)!);
const { kernel, lircd, wonderd, inputDevice: input, startMs, endurance, pointer } = figures;

function mib(kib: number): string {
  return `${(kib / 1024).toFixed(1)} MiB`;
}

function verdict(limit: string, met: boolean): string[] {
  if (!met) Deno.exitCode = 1;
  return [limit, met ? "met" : "MISSED"];
}

function latencies(name: "median" | "first" | "afterIdle"): string[] {
  return [kernel, lircd, wonderd].map((driver) => `${driver[name].toFixed(0)} µs`);
}

const growth = Math.max(...endurance.slice(5)) - Math.max(...endurance.slice(0, 5));

console.log(columns([
  ["", "kernel", "lircd", "wonderd", "limit"],
  [
    "report to evdev, median",
    ...latencies("median"),
    ...verdict("below lircd", wonderd.median < lircd.median),
  ],
  ["first press", ...latencies("first"), ...verdict("1 ms", wonderd.first < 1000)],
  ["after ten idle minutes", ...latencies("afterIdle"), ...verdict("1 ms", wonderd.afterIdle < 1000)],
  [
    "wake-ups in an idle minute",
    "",
    `${lircd.wakeUps}`,
    `${wonderd.wakeUps}`,
    ...verdict("0", wonderd.wakeUps === 0),
  ],
  [
    "an input device, median",
    "",
    `${input.lircd.median.toFixed(0)} µs`,
    `${input.wonderd.median.toFixed(0)} µs`,
    ...verdict("lircd's", input.wonderd.median <= input.lircd.median),
  ],
  [
    "its wake-ups",
    "",
    `${input.lircd.wakeUps}`,
    `${input.wonderd.wakeUps}`,
    ...verdict("0", input.wonderd.wakeUps === 0),
  ],
  ["anonymous memory", "", mib(lircd.anonymous), mib(wonderd.anonymous)],
  ["its growth in the second 50,000 presses", "", "", mib(growth), ...verdict(mib(FLAT), growth <= FLAT)],
  ["start", "", "", `${startMs.plain.toFixed(0)} ms`, ...verdict("500 ms", startMs.plain <= 500)],
  ["start with auto and a desktop", "", "", `${startMs.connected.toFixed(0)} ms`],
  ["a press waits for a reload", "", "", `${reloadMs.toFixed(0)} ms`, ...verdict("50 ms", reloadMs <= 50)],
  ["the largest folder", "", "", mib(largestKiB), ...verdict("1 GiB", largestKiB <= 1024 * 1024)],
]));
console.log(`\nanonymous memory after each 10,000 presses: ${endurance.map(mib).join(", ")}\n\nthe pointer`);
const misses = pointerMisses(pointer);
console.log(
  columns(
    Object.entries(pointer).map((
      [name, value],
    ) => [name, `${+value.toFixed(2)}`, ...verdict("", !misses.includes(name))]),
  ),
);
