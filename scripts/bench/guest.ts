/** The part of the benchmark that needs the real kernel. It prints its figures as one line of JSON. */
import { knownKeycode } from "../../core/keys/keycodes.ts";
import { sleep } from "../../core/time/wait.ts";
import { Evdev } from "../rig/evdev.ts";
import { GUEST_ENV, loadKernelDrivers, play, WONDERD } from "../rig/guest.ts";
import { HidRemote } from "../rig/hid_remote.ts";
import { libc, wallMicroseconds } from "../rig/libc.ts";
import { Program, succeed } from "../rig/program.ts";
import { burst, type ReportLine, x10Report } from "../rig/reports.ts";
import { VirtualReceiver } from "../rig/virtual_receiver.ts";
import { until } from "../rig/wait.ts";
import { type DriverFigures, type GuestFigures, type InputDeviceFigures, median } from "./figures.ts";
import { measurePointer, type PointerFigures, x10Pad } from "./pointer.ts";

const PRESSES = 200;
const PRESS_GAP = 400;
const HID_SELECT = 0x41;
const SETTLE_MS = 3000;
const MINUTE = 60_000;
const MANY_PRESSES = 100_000;
/** Time would jump whenever Deno looked for something among the host's files. */
const ENV = {
  ...GUEST_ENV,
  HOME: "/run",
  PATH: "/run/bin",
  XKB_DEFAULT_LAYOUT: "us",
  XDG_RUNTIME_DIR: "/run/session",
  DISPLAY: ":0",
};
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

async function startLircd(driver = ["--driver=atilibusb", "/run/lircd.conf"]): Promise<Program[]> {
  Deno.mkdirSync("/run/lirc", { recursive: true });
  Deno.writeTextFileSync("/run/lircd.conf", lircdConf());
  const lircd = new Program([
    "lircd",
    "--nodaemon",
    "--loglevel=error",
    "--logfile=/run/lircd.log",
    ...driver,
  ]);
  await until("lircd", () => Deno.stat("/run/lirc/lircd").catch(() => false));
  await sleep(SETTLE_MS);
  return [lircd, new Program(["lircd-uinput", "--add-release-events", "/run/lirc/lircd"])];
}

/** An X server and a session bus, for wonderd to stay connected to. */
async function startDesktop(): Promise<void> {
  Deno.mkdirSync(ENV.XDG_RUNTIME_DIR, { mode: 0o700 });
  const server = new Program(
    `Xvfb ${ENV.DISPLAY} -displayfd 1 -noreset -nolisten tcp -extension GLX -screen 0 64x64x24`.split(" "),
  );
  const bus = new Program([
    "dbus-daemon",
    "--session",
    "--print-address",
    `--address=unix:path=${ENV.XDG_RUNTIME_DIR}/bus`,
  ]);
  await Promise.all([server.says(/^\d+\n/), bus.says(/guid/)]);
}

function startWonderd(...args: string[]): Program[] {
  return [new Program([...WONDERD, "--preset", "auto", ...args], { env: ENV })];
}

async function startConnectedWonderd(...args: string[]): Promise<Program[]> {
  const programs = startWonderd(...args);
  await sleep(SETTLE_MS);
  const status = await succeed([...WONDERD, "ctl", "status"], { env: ENV });
  if (!/^focus +x11$/m.test(status)) throw new Error(`wonderd does not follow the desktop:\n${status}`);
  return programs;
}

function anonymousMemory(programs: readonly Program[]): number {
  return programs.reduce((total, program) => total + program.memory("RssAnon"), 0);
}

async function idleWakeUps(programs: readonly Program[]): Promise<number> {
  const counts = (): Map<string, number> => new Map(programs.flatMap((program) => [...program.wakeUps]));
  const before = counts();
  await sleep(MINUTE);
  const after = counts();
  // A thread that ended must have woken to do so.
  return [...new Set([...before.keys(), ...after.keys()])]
    .reduce((sum, task) => sum + (after.has(task) ? after.get(task)! - (before.get(task) ?? 0) : 1), 0);
}

/** A receiver, its driver, and the input devices that the driver made. */
interface Rig extends AsyncDisposable {
  readonly receiver: VirtualReceiver;
  readonly programs: readonly Program[];
  readonly devices: readonly Evdev[];
}

type Start = () => Program[] | Promise<Program[]>;

async function setUp(start: Start): Promise<Rig> {
  const foreign = new Set(Evdev.all().map((device) => device.sysfs));
  const receiver = new VirtualReceiver({ id: "0bc7:0004" });
  receiver.plug();
  await sleep(SETTLE_MS);
  const programs = await start();
  await until("start-up writes", () => receiver.written.length > 0);
  await sleep(SETTLE_MS);
  const devices = Evdev.all().filter((device) => !foreign.has(device.sysfs));
  await until(() => `a reader: ${programs.map((program) => program.stderr)}`, () => receiver.listening);
  return {
    receiver,
    programs,
    devices,
    async [Symbol.asyncDispose](): Promise<void> {
      for (const program of programs.toReversed()) await program.stop();
      receiver.unplug();
      await sleep(SETTLE_MS);
    },
  };
}

/** For each tap of the capture, the time from its first report to its key. */
async function latenciesOf({ receiver, devices }: Rig, capture: readonly ReportLine[]): Promise<number[]> {
  const sent: number[] = [];
  await play(receiver, capture, () => {
    // The guest has one processor, which we leave to the driver.
    libc.usleep(10_000);
    sent.push(receiver.lastSent);
  });
  const downs = devices.flatMap((device) => device.events).filter(({ type, value }) =>
    type === "key" && value === 1
  );
  const latencies = sent.filter((_, index) => capture[index]!.t % PRESS_GAP === 0)
    .map((at) => Math.min(...downs.map((down) => down.at - at).filter((delay) => delay >= 0)));
  if (latencies.some((latency) => latency > PRESS_GAP * 500)) throw new Error("a press was lost");
  return latencies;
}

async function measure(start: Start): Promise<DriverFigures> {
  await using rig = await setUp(start);
  for (const device of rig.devices) device.listen();
  const latencies = await latenciesOf(rig, CAPTURE);
  const anonymous = anonymousMemory(rig.programs);
  // A garbage collector tidies up, and spare threads end, for a while after the last press.
  await sleep(MINUTE);
  const wakeUps = await idleWakeUps(rig.programs);
  await sleep(8 * MINUTE);
  const [afterIdle] = await latenciesOf(rig, CAPTURE.slice(0, 5));
  return { median: median(latencies), first: latencies[0]!, afterIdle: afterIdle!, wakeUps, anonymous };
}

/** The same for a remote that is an input device. `start` gets the node that its OK comes from. */
async function measureInputDevice(start: (node: string) => Promise<Program[]>): Promise<InputDeviceFigures> {
  using remote = new HidRemote();
  await sleep(SETTLE_MS);
  const foreign = new Set(Evdev.all().map((device) => device.sysfs));
  const programs = await start(
    remote.nodes.find((node) => node.capabilities("key").includes(knownKeycode("KEY_SELECT")))!.node,
  );
  await sleep(SETTLE_MS);
  const devices = Evdev.all().filter((device) => !foreign.has(device.sysfs)).map((device) => device.listen());
  const latencies: number[] = [];
  for (let press = 0; press < PRESSES; press++) {
    remote.consumer(HID_SELECT);
    const sent = remote.lastSent;
    libc.usleep(80_000);
    remote.consumer(0);
    await sleep(PRESS_GAP);
    const down = devices.flatMap(({ events }) => events.splice(0)).find(({ type, value }) =>
      type === "key" && value === 1
    );
    if (!down) throw new Error(`a press was lost: ${programs.map((program) => program.stderr)}`);
    latencies.push(down.at - sent);
  }
  await sleep(MINUTE);
  const wakeUps = await idleWakeUps(programs);
  for (const program of programs.toReversed()) await program.stop();
  return { median: median(latencies), wakeUps };
}

/** Each report is of another button than the last, and so a press. */
async function endurance(): Promise<number[]> {
  await using rig = await setUp(startWonderd);
  const reports = [...BUTTONS.keys()].map((code) => x10Report(code));
  const samples: number[] = [];
  for (let press = 1; press <= MANY_PRESSES; press++) {
    rig.receiver.report(0, reports[press % reports.length]!);
    if (press % 50 === 0) await until("the reports", () => rig.receiver.listening);
    if (press % (MANY_PRESSES / 10) === 0) samples.push(anonymousMemory(rig.programs));
  }
  return samples;
}

async function pointer(): Promise<PointerFigures> {
  await using rig = await setUp(startWonderd);
  const { events } = rig.devices[0]!.listen();
  return await measurePointer(x10Pad, async (reports) => {
    let start: number | undefined;
    await play(rig.receiver, reports, () => start ??= rig.receiver.lastSent);
    await sleep(SETTLE_MS);
    return events.splice(0).filter(({ type }) => type === "rel")
      .map(({ at, value }) => ({ t: Math.round((at - start!) / 1000), dx: value }));
  });
}

/** Until the receiver is read. The first run fills Deno's cache. */
async function startTime(...args: string[]): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < 5; round++) {
    let started = 0;
    await using rig = await setUp(() => {
      started = wallMicroseconds();
      return startWonderd(...args);
    });
    times.push((rig.receiver.firstRead! - started) / 1000);
  }
  return median(times);
}

Deno.chdir("/run");
const plainStartMs = await startTime("--preset", "desktop");
await startDesktop();
await HidRemote.prepare();
const own = {
  inputDevice: {
    lircd: await measureInputDevice((node) =>
      startLircd(["--driver=devinput", `--device=${node}`, "/etc/lirc/lircd.conf.d/devinput.lircd.conf"])
    ),
    wonderd: await measureInputDevice(() => startConnectedWonderd("--device", "1915:1001")),
  },
  startMs: { plain: plainStartMs, connected: await startTime() },
  lircd: await measure(startLircd),
  wonderd: await measure(startConnectedWonderd),
  pointer: await pointer(),
  endurance: await endurance(),
};
await loadKernelDrivers();
const figures: GuestFigures = { ...own, kernel: await measure(() => []) };
console.log(JSON.stringify(figures));
Deno.exit(0);
