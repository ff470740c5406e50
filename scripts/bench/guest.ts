/** The part of the benchmark that needs the real kernel. It prints its figures as one line of JSON. */
import { sleep } from "../../core/pacer.ts";
import { Evdev } from "../rig/evdev.ts";
import { DENO, GUEST_ENV, loadKernelDrivers, play, WONDERD } from "../rig/guest.ts";
import { libc, wallMicroseconds } from "../rig/libc.ts";
import { Program } from "../rig/program.ts";
import { burst, x10Report } from "../rig/reports.ts";
import { VirtualReceiver } from "../rig/virtual_receiver.ts";
import { until } from "../rig/wait.ts";
import { type DriverFigures, type GuestFigures, type Memory, percentile } from "./figures.ts";

const PRESSES = 200;
const PRESS_GAP = 400;
const SETTLE_MS = 3000;
const IDLE_MS = 60_000;
/** Time would jump whenever Deno looked for something among the host's files. */
const ENV = { ...GUEST_ENV, HOME: "/run", PATH: "/run/bin" };
/** OK, up, 1 and play. */
const BUTTONS = new Map([[0x1e, "KEY_OK"], [0x1a, "KEY_UP"], [0x0d, "KEY_1"], [0x25, "KEY_PLAY"]]);

const CAPTURE = Array.from(
  { length: PRESSES },
  (_, index) => burst(index * PRESS_GAP, x10Report([...BUTTONS.keys()][index % BUTTONS.size]!)),
).flat();

function lircdConf(): string {
  const codes = [...BUTTONS].map(([code, name]) => `${name} 0x${x10Report(code).toHex()}00`);
  const timing = ["eps 30", "aeps 100", "one 0 0", "zero 0 0", "gap 139944"];
  return [
    "begin remote",
    "name ati",
    "bits 40",
    ...timing,
    "begin codes",
    ...codes,
    "end codes",
    "end remote",
    "",
  ].join("\n");
}

async function startLircd(): Promise<Program[]> {
  Deno.mkdirSync("/run/lirc", { recursive: true });
  Deno.writeTextFileSync("/run/lircd.conf", lircdConf());
  const lircd = new Program([
    "lircd",
    "--nodaemon",
    "--driver=atilibusb",
    "--loglevel=error",
    "--logfile=/run/lircd.log",
    "/run/lircd.conf",
  ]);
  await until("lircd", () => Deno.stat("/run/lirc/lircd").catch(() => false));
  await sleep(SETTLE_MS);
  return [lircd, new Program(["lircd-uinput", "--add-release-events", "/run/lirc/lircd"])];
}

function memoryOf(programs: readonly Program[]): Memory {
  const sum = (name: string): number => programs.reduce((total, program) => total + program.memory(name), 0);
  return { resident: sum("VmRSS"), anonymous: sum("RssAnon"), peak: sum("VmHWM") };
}

async function idleWakeUps(programs: readonly Program[]): Promise<number> {
  const counts = (): Map<string, number> => new Map(programs.flatMap((program) => [...program.wakeUps]));
  const before = counts();
  await sleep(IDLE_MS);
  const after = counts();
  // A thread that ended must have woken to do so.
  return [...new Set([...before.keys(), ...after.keys()])]
    .reduce((sum, task) => sum + (after.has(task) ? after.get(task)! - (before.get(task) ?? 0) : 1), 0);
}

async function measure(start: () => Program[] | Promise<Program[]>): Promise<DriverFigures> {
  const foreign = new Set(Evdev.all().map((device) => device.sysfs));
  const receiver = new VirtualReceiver({ id: "0bc7:0004" });
  receiver.plug();
  await sleep(SETTLE_MS);
  const programs = await start();
  await until("start-up writes", () => receiver.written.length > 0);
  await sleep(SETTLE_MS);
  const devices = Evdev.all().filter((device) => !foreign.has(device.sysfs)).map((device) => device.listen());
  await until(() => `a reader: ${programs.map((program) => program.stderr)}`, () => receiver.listening);

  const sent: number[] = [];
  await play(receiver, CAPTURE, () => {
    // The guest has one processor, which we leave to the driver.
    libc.usleep(10_000);
    sent.push(receiver.lastSent);
  });
  const downs = devices.flatMap((device) => device.events).filter(({ type, value }) =>
    type === "key" && value === 1
  );
  const latencies = sent.filter((_, index) => CAPTURE[index]!.t % PRESS_GAP === 0)
    .map((at) => Math.min(...downs.map((down) => down.at - at).filter((delay) => delay >= 0)));
  if (latencies.some((latency) => latency > PRESS_GAP * 500)) throw new Error("a press was lost");

  const memory = memoryOf(programs);
  // A garbage collector tidies up, and spare threads end, for a while after the last press.
  await sleep(IDLE_MS);
  const wakeUps = await idleWakeUps(programs);
  for (const program of programs.reverse()) await program.stop();
  receiver.unplug();
  await sleep(SETTLE_MS);
  return {
    median: percentile(latencies, 50),
    first: latencies[0]!,
    p99: percentile(latencies, 99),
    wakeUps,
    memory,
  };
}

/** The median of several runs, of which the first fills Deno's cache. */
async function medianOf(run: () => Promise<number>): Promise<number> {
  const results: number[] = [];
  for (let round = 0; round < 5; round++) results.push(await run());
  return percentile(results, 50);
}

/** Without pipes, so that next to none of our own work is counted. */
function launch([program = "", ...args]: readonly string[]): { child: Deno.ChildProcess; started: number } {
  const command = new Deno.Command(program, {
    args,
    env: ENV,
    stdin: "null",
    stdout: "null",
    stderr: "null",
  });
  const started = wallMicroseconds();
  return { child: command.spawn(), started };
}

async function startTime(): Promise<number> {
  const receiver = new VirtualReceiver({ id: "0bc7:0004" });
  receiver.plug();
  await sleep(SETTLE_MS);
  const { child, started } = launch(WONDERD);
  await sleep(SETTLE_MS);
  await until("a reader", () => receiver.listening);
  child.kill();
  await child.status;
  receiver.unplug();
  return (receiver.firstRead! - started) / 1000;
}

async function emptyScript(): Promise<GuestFigures["empty"]> {
  Deno.writeTextFileSync("/run/empty.js", "");
  const runMs = await medianOf(async () => {
    await sleep(SETTLE_MS);
    const { child, started } = launch([...DENO, "/run/empty.js"]);
    await child.status;
    return (wallMicroseconds() - started) / 1000;
  });
  // It must stay alive to be looked at, and a blocking read is the least that it can do.
  Deno.writeTextFileSync("/run/waiting.js", "Deno.stdin.readSync(new Uint8Array(1));");
  await using waiting = new Program([...DENO, "/run/waiting.js"], { env: ENV });
  await sleep(SETTLE_MS);
  return { runMs, memory: memoryOf([waiting]) };
}

Deno.chdir("/run");
const empty = await emptyScript();
const startMs = await medianOf(startTime);
const lircd = await measure(startLircd);
const wonderd = await measure(() => [new Program(WONDERD, { env: ENV })]);
await loadKernelDrivers();
const kernel = await measure(() => []);
const figures: GuestFigures = { empty, startMs, kernel, lircd, wonderd };
console.log(JSON.stringify(figures));
Deno.exit(0);
