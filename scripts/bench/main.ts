/**
 * `deno task bench [PART...]`: prints the figures of docs/performance.md, and fails if one misses its limit. `quick` and
 * `wonderd` each stand for several parts.
 */
import { columns } from "../../core/messages/words.ts";
import { Program, succeed } from "../rig/program.ts";
import { EARLY_TAPS, type GuestFigures, type InputDeviceFigures, type RadioFigures } from "./figures.ts";
import { measureLargestFolderKiB, measureReloadMs } from "./folders.ts";
import { buildWithMorePrograms, MORE_PROGRAMS } from "./more_programs.ts";
import { pointerMisses } from "./pointer.ts";

const ON_HOST = ["hostReload", "largest"];
const QUICK = ["start", "programs", "firstPress", "inputDevice", "bluetooth", "processes", "reload"];
const WONDERD = [...QUICK, "pointer", "endurance", "radio", ...ON_HOST];
const ALL = [...WONDERD, "inputPeers", "radioPeers"];
const GROUPS: Readonly<Record<string, string[]>> = {
  quick: QUICK,
  wonderd: WONDERD,
  programs: ["start", "programs"],
};

const MIB = 1024;
const IDLE_MEMORY = 24 * MIB;
/** The heap of a garbage collector rises and falls by about this much. */
const FLAT = 2 * MIB;

async function runGuest(parts: readonly string[]): Promise<Partial<GuestFigures>> {
  if (parts.length === 0) return {};
  const keyd = parts.includes("inputPeers") ? (await succeed(["scripts/bench/fetch_keyd.sh"])).trim() : "";
  const build = parts.includes("programs") ? await buildWithMorePrograms() : "";
  const command = ["scripts/vm.sh", "deno", "run", "-A", "scripts/bench/guest.ts"];
  const { code, stdout, stderr } = await new Program([
    ...command,
    `--keyd=${keyd}`,
    `--build=${build}`,
    ...parts,
  ]).finish();
  if (build) Deno.removeSync(build, { recursive: true });
  // The parts before a failure still have their figures.
  if (code !== 0) {
    console.error(stdout + stderr);
    Deno.exitCode = 1;
  }
  return Object.assign({}, ...(stdout.match(/^\{".*\}$/gm) ?? []).map((line) => JSON.parse(line)));
}

type Unit = (value: number) => string;
const mib: Unit = (kib) => `${(kib / MIB).toFixed(1)} MiB`;
const micro: Unit = (us) => `${us.toFixed(0)} µs`;
const milli: Unit = (us) => `${(us / 1000).toFixed(1)} ms`;
const percent: Unit = (share) => `${(100 * share).toFixed(1)}%`;

function verdict(met: boolean): string {
  if (!met) Deno.exitCode = 1;
  return met ? "met" : "MISSED";
}

/** The limit is for the last value, which is wonderd's. There is no row if nothing of it was measured. */
function row(title: string, unit: Unit, values: readonly (number | undefined)[], limit?: number): string[][] {
  if (values.every((value) => value === undefined)) return [];
  const own = values.at(-1);
  const outcome = limit === undefined || own === undefined ? [] : [unit(limit), verdict(own <= limit)];
  return [[title, ...values.map((value) => value === undefined ? "" : unit(value)), ...outcome]];
}

function printTable(head: string[], ...rows: string[][][]): void {
  if (rows.flat().length > 0) console.log(`${columns([[...head, "limit"], ...rows.flat()])}\n`);
}

function driverRows(
  drivers: readonly (InputDeviceFigures | undefined)[],
  median?: number,
  early?: number,
): string[][] {
  const each = (name: keyof InputDeviceFigures): (number | undefined)[] =>
    drivers.map((driver) => driver?.[name]);
  return [
    ...row("report to evdev, median", micro, each("median"), median),
    ...row("99th percentile", micro, each("p99")),
    ...row(`that of the first ${EARLY_TAPS} taps`, micro, each("earlyP99"), early),
    ...row("wake-ups in an idle minute", String, each("wakeUps"), 0),
    ...row("anonymous memory when idle again", mib, each("anonymous"), IDLE_MEMORY),
  ];
}

const parts = Deno.args.length === 0 ? ALL : Deno.args.flatMap((name) => GROUPS[name] ?? name);
if (parts.some((name) => !ALL.includes(name))) {
  throw new Error(`name any of: quick, wonderd, ${ALL.join(", ")}`);
}
const largest = parts.includes("largest") ? await measureLargestFolderKiB() : undefined;
const hostReloadMs = parts.includes("hostReload") ? await measureReloadMs() : undefined;
const figures = await runGuest(parts.filter((name) => !ON_HOST.includes(name)));
const { start, programs, bluetooth, processes, endurance, pointer, inputPeers, radioPeers } = figures;

const radios: (RadioFigures | undefined)[] = [radioPeers?.kernel, radioPeers?.lircd, figures.radio];
printTable(
  ["a radio remote", "kernel", "lircd", "wonderd"],
  driverRows(radios, radioPeers?.lircd.median),
  row("first press", micro, radios.map((radio) => radio?.first), 1000),
  row("after ten idle minutes", micro, radios.map((radio) => radio?.afterIdle), 1000),
);
printTable(
  ["an input device", "keyd", "lircd", "empty relay", "wonderd"],
  driverRows(
    [inputPeers?.keyd, inputPeers?.lircd, inputPeers?.relay, figures.inputDevice],
    inputPeers?.lircd.median,
    500,
  ),
);

const more = (name: "ms" | "anonymous"): number | undefined =>
  start && programs && programs[name] / start[name] - 1;
const growth = endurance && Math.max(...endurance.slice(5)) - Math.max(...endurance.slice(0, 5));
printTable(
  ["wonderd alone", ""],
  row("start of the user service", milli, [start && 1000 * start.ms], 500_000),
  row("anonymous memory when idle", mib, [start?.anonymous], IDLE_MEMORY),
  row(`${MORE_PROGRAMS} more programs add to the start`, percent, [more("ms")], 0.1),
  row("and to the memory", percent, [more("anonymous")], 0.1),
  row("first press of a radio remote, worst start", micro, [figures.firstPress], 1000),
  row("first press of a Bluetooth remote, worst start", milli, [bluetooth?.press], 15_000),
  row("from its connecting to that key", milli, [bluetooth?.sinceConnecting]),
  row("a press while processes come and go, median", micro, [processes?.median], 1000),
  row("the worst of those", micro, [processes?.worst], 1000),
  row("a press during a reload, worst", milli, [figures.reload], 50_000),
  row("the same wait on the host", milli, [hostReloadMs && 1000 * hostReloadMs], 50_000),
  row("growth in the second 50,000 presses", mib, [growth], FLAT),
  row("the largest folder", mib, [largest], 1024 * MIB),
);
if (endurance) console.log(`anonymous memory after each 10,000 presses: ${endurance.map(mib).join(", ")}\n`);

const misses = pointer ? pointerMisses(pointer) : [];
printTable(
  ["the pointer", ""],
  Object.entries(pointer ?? {}).map((
    [name, value],
  ) => [name, `${+value.toFixed(2)}`, verdict(!misses.includes(name))]),
);
