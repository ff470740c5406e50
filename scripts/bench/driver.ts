/** What is done alike to every driver that is measured, ours or a peer's. */
import { sleep } from "../../core/time/wait.ts";
import { Evdev } from "../rig/evdev.ts";
import type { Program } from "../rig/program.ts";
import { until } from "../rig/wait.ts";

export const SETTLE_MS = 3000;
export const MINUTE = 60_000;
export const TAP_GAP_MS = 400;
export const STARTS = 5;

/** The programs of a running driver, and the input devices that it made. */
export interface Driver extends AsyncDisposable {
  readonly programs: readonly Program[];
  readonly devices: readonly Evdev[];
}

export function messagesOf(programs: readonly Program[]): string {
  return programs.map(({ stdout, stderr }) => stdout + stderr).join("");
}

export async function startDriver(start: () => Program[] | Promise<Program[]>): Promise<Driver> {
  const foreign = new Set(Evdev.all().map((device) => device.sysfs));
  const own = (): Evdev[] => Evdev.all().filter((device) => !foreign.has(device.sysfs));
  const programs = await start();
  // The guest has one processor, so looking any sooner would lengthen the start.
  await sleep(SETTLE_MS);
  await until(() => `an input device:\n${messagesOf(programs)}`, () => own().length > 0);
  await sleep(SETTLE_MS);
  return {
    programs,
    devices: own(),
    async [Symbol.asyncDispose](): Promise<void> {
      for (const program of programs.toReversed()) await program.stop();
    },
  };
}

/** Like `until`, but it looks every two milliseconds. */
export async function soonAfter<T>(
  { programs }: Pick<Driver, "programs">,
  what: string,
  probe: () => T | Promise<T>,
): Promise<NonNullable<T>> {
  for (const deadline = performance.now() + MINUTE; performance.now() < deadline; await sleep(2)) {
    const result = await probe();
    if (result) return result;
  }
  throw new Error(`gave up waiting for ${what}:\n${messagesOf(programs)}`);
}

/** When the first key went down after `sent`. It uses the events up. The devices must be listened to. */
export function nextKey(devices: readonly Evdev[], sent: number): number | undefined {
  return devices.flatMap(({ events }) => events.splice(0))
    .find(({ type, value, at }) => type === "key" && value === 1 && at >= sent)?.at;
}

/** The time from `sent` to the key that has gone down since. */
export function takeLatency({ programs, devices }: Driver, sent: number): number {
  const latency = (nextKey(devices, sent) ?? Infinity) - sent;
  if (latency > TAP_GAP_MS * 500) throw new Error(`a press was lost:\n${messagesOf(programs)}`);
  return latency;
}

export function anonymousMemory({ programs }: Pick<Driver, "programs">): number {
  return programs.reduce((total, program) => total + program.memory("RssAnon"), 0);
}

/** Takes two minutes, and counts in the second. */
export async function idleWakeUps({ programs }: Driver): Promise<number> {
  const counts = (): Map<string, number> => new Map(programs.flatMap((program) => [...program.wakeUps]));
  // A garbage collector tidies up, and spare threads end, for a while after the last press.
  await sleep(MINUTE);
  const before = counts();
  await sleep(MINUTE);
  const after = counts();
  // A thread that ended must have woken to do so.
  return [...new Set([...before.keys(), ...after.keys()])]
    .reduce((sum, task) => sum + (after.has(task) ? after.get(task)! - (before.get(task) ?? 0) : 1), 0);
}
