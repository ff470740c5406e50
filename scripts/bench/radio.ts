/** The figures that need a radio receiver. */
import { cpSync } from "node:fs";
import { sleep, within } from "../../core/time/wait.ts";
import { Evdev } from "../rig/evdev.ts";
import { loadKernelDrivers, play } from "../rig/guest.ts";
import { libc, wallMicroseconds } from "../rig/libc.ts";
import type { Program } from "../rig/program.ts";
import { burst, x10Report } from "../rig/reports.ts";
import { VirtualReceiver } from "../rig/virtual_receiver.ts";
import { until } from "../rig/wait.ts";
import {
  anonymousMemory,
  type Driver,
  idleWakeUps,
  messagesOf,
  MINUTE,
  nextKey,
  SETTLE_MS,
  soonAfter,
  startDriver,
  STARTS,
  takeLatency,
  TAP_GAP_MS,
} from "./driver.ts";
import {
  type GuestFigures,
  median,
  PEER_TAPS,
  type RadioFigures,
  type StartFigures,
  summarise,
  TAPS,
} from "./figures.ts";
import { startRadioLircd } from "./peers.ts";
import { measurePointer, type PointerFigures, x10Pad } from "./pointer.ts";
import { launchService, startService, untilWindowIsSeen } from "./service.ts";

const MANY_PRESSES = 100_000;
/** OK, up, 1 and play. */
const BUTTONS = new Map([[0x1e, "KEY_OK"], [0x1a, "KEY_UP"], [0x0d, "KEY_1"], [0x25, "KEY_PLAY"]]);
const REPORTS = [...BUTTONS.keys()].map((code) => x10Report(code));

interface Rig extends Driver {
  readonly receiver: VirtualReceiver;
}

type Start = () => Promise<Program[]>;

async function setUp(start: Start): Promise<Rig> {
  const receiver = new VirtualReceiver({ id: "0bc7:0004" });
  receiver.plug();
  await sleep(SETTLE_MS);
  const driver = await startDriver(start);
  await until(
    () => `the receiver to be started and read:\n${messagesOf(driver.programs)}`,
    () => receiver.written.length > 0 && receiver.listening,
  );
  return {
    ...driver,
    receiver,
    async [Symbol.asyncDispose](): Promise<void> {
      await driver[Symbol.asyncDispose]();
      receiver.unplug();
      await sleep(SETTLE_MS);
    },
  };
}

/** The time from the first report of a tap to its key. */
async function tap(rig: Rig, report: Uint8Array): Promise<number> {
  const end = performance.now() + TAP_GAP_MS;
  let sent: number | undefined;
  await play(rig.receiver, burst(0, report), () => {
    // The guest has one processor, which we leave to the driver.
    libc.usleep(10_000);
    sent ??= rig.receiver.lastSent;
  });
  await sleep(end - performance.now());
  return takeLatency(rig, sent!);
}

async function measure(start: Start, taps: number): Promise<RadioFigures> {
  await using rig = await setUp(start);
  for (const device of rig.devices) device.listen();
  const latencies: number[] = [];
  while (latencies.length < taps) latencies.push(await tap(rig, REPORTS[latencies.length % REPORTS.length]!));
  const wakeUps = await idleWakeUps(rig);
  const anonymous = anonymousMemory(rig);
  await sleep(8 * MINUTE);
  const afterIdle = await tap(rig, REPORTS[0]!);
  return { ...summarise(latencies), first: latencies[0]!, afterIdle, wakeUps, anonymous };
}

export function measureRadio(): Promise<RadioFigures> {
  return measure(startService, TAPS);
}

/** It leaves the kernel's driver loaded, which would take any later receiver. */
export async function measureRadioPeers(): Promise<GuestFigures["radioPeers"]> {
  return {
    lircd: await measure(() => startRadioLircd(BUTTONS), PEER_TAPS),
    kernel: await measure(() => loadKernelDrivers().then(() => []), PEER_TAPS),
  };
}

/** The worst of several starts. */
export async function measureFirstPress(): Promise<number> {
  let worst = 0;
  for (let start = 0; start < STARTS; start++) {
    await using rig = await setUp(startService);
    for (const device of rig.devices) device.listen();
    worst = Math.max(worst, await tap(rig, REPORTS[0]!));
  }
  return worst;
}

/** Each report is of another button than the last, and so a press. */
export async function measureEndurance(): Promise<number[]> {
  await using rig = await setUp(startService);
  const samples: number[] = [];
  for (let press = 1; press <= MANY_PRESSES; press++) {
    rig.receiver.report(0, REPORTS[press % REPORTS.length]!);
    if (press % 50 === 0) await until("the reports", () => rig.receiver.listening);
    if (press % (MANY_PRESSES / 10) === 0) samples.push(anonymousMemory(rig));
  }
  return samples;
}

export async function measurePad(): Promise<PointerFigures> {
  await using rig = await setUp(startService);
  const { events } = rig.devices[0]!.listen();
  return await measurePointer(x10Pad, async (reports) => {
    let start: number | undefined;
    await play(rig.receiver, reports, () => start ??= rig.receiver.lastSent);
    await sleep(SETTLE_MS);
    return events.splice(0).filter(({ type }) => type === "rel")
      .map(({ at, value }) => ({ t: Math.round((at - start!) / 1000), dx: value }));
  });
}

/** The time until a press gives its key, and the memory a minute later. Presses come as soon as the receiver is read. */
async function startOnce(folder: string | undefined): Promise<StartFigures> {
  const receiver = new VirtualReceiver({ id: "0bc7:0004" });
  receiver.plug();
  await sleep(SETTLE_MS);
  const known = new Set(Evdev.all().map(({ sysfs }) => sysfs));
  const started = wallMicroseconds();
  const wonderd = launchService([], folder);
  const service = { programs: [wonderd] };
  await within(MINUTE, receiver.firstRead.promise);
  const devices: Evdev[] = [];
  let presses = 0;
  const keyAt = await soonAfter(service, "the first key", () => {
    for (const device of Evdev.all().filter(({ sysfs }) => !known.has(sysfs))) {
      known.add(device.sysfs);
      devices.push(device.listen());
    }
    if (receiver.listening) receiver.report(0, REPORTS[presses++ % REPORTS.length]!);
    return nextKey(devices, started);
  });
  await untilWindowIsSeen(wonderd);
  await sleep(MINUTE);
  const anonymous = anonymousMemory(service);
  await wonderd.stop();
  receiver.unplug();
  await sleep(SETTLE_MS);
  return { ms: (keyAt - started) / 1000, anonymous };
}

/** The medians of several starts. `build` is a folder with another build. */
export async function measureStart(build?: string): Promise<StartFigures> {
  const folder = build && "/run/build";
  if (build) cpSync(build, folder!, { recursive: true });
  const starts: StartFigures[] = [];
  while (starts.length < STARTS) starts.push(await startOnce(folder));
  return {
    ms: median(starts.map(({ ms }) => ms)),
    anonymous: median(starts.map(({ anonymous }) => anonymous)),
  };
}
