/** The figures for a remote that is an input device. */
import { knownKeycode } from "../../core/keys/keycodes.ts";
import { sleep } from "../../core/time/wait.ts";
import { HidRemote } from "../rig/hid_remote.ts";
import { libc, wallMicroseconds } from "../rig/libc.ts";
import { Program } from "../rig/program.ts";
import {
  anonymousMemory,
  type Driver,
  idleWakeUps,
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
  type InputDeviceFigures,
  type Latency,
  PEER_TAPS,
  summarise,
  TAPS,
} from "./figures.ts";
import { LARGE, SAVES, writeFolder } from "./folders.ts";
import { startInputLircd, startKeyd, startRelay } from "./peers.ts";
import { KEYMAPS, startService } from "./service.ts";

const ID = "1915:1001";
/** Its OK is Enter and not Select, since keyd drops most keycodes above 255. */
const HID_ENTER = 0x28;
const FIRE_TV = { id: "0171:0421", name: "AR", ok: 0x58 };
const TAP_MS = 80;
const RESTING_PROCESSES = 200;
const TAPS_AMONG_PROCESSES = 50;

interface Rig extends Driver {
  readonly remote: HidRemote;
}

/** It gets the node that OK comes from. */
type Start = (node: string) => Promise<Program[]>;

const startWonderd: Start = () => startService("--device", ID);

async function setUp(start: Start): Promise<Rig> {
  await HidRemote.prepare();
  const remote = new HidRemote({ id: ID });
  await sleep(SETTLE_MS);
  const { node } = remote.nodes.find((node) => node.capabilities("key").includes(knownKeycode("KEY_A")))!;
  const driver = await startDriver(() => start(node));
  for (const device of driver.devices) device.listen();
  return {
    ...driver,
    remote,
    async [Symbol.asyncDispose](): Promise<void> {
      await driver[Symbol.asyncDispose]();
      remote[Symbol.dispose]();
    },
  };
}

async function tap(driver: Driver, remote: HidRemote, usage = HID_ENTER): Promise<number> {
  remote.keyboard(usage);
  const sent = remote.lastSent;
  // The guest has one processor, which we leave to the driver.
  libc.usleep(TAP_MS * 1000);
  remote.keyboard(0);
  await sleep(TAP_GAP_MS - TAP_MS);
  return takeLatency(driver, sent);
}

async function measure(start: Start, taps: number): Promise<InputDeviceFigures> {
  await using rig = await setUp(start);
  const latencies: number[] = [];
  while (latencies.length < taps) latencies.push(await tap(rig, rig.remote));
  return { ...summarise(latencies), wakeUps: await idleWakeUps(rig), anonymous: anonymousMemory(rig) };
}

export function measureInputDevice(): Promise<InputDeviceFigures> {
  return measure(startWonderd, TAPS);
}

export async function measureInputPeers(keydProgram: string): Promise<GuestFigures["inputPeers"]> {
  return {
    keyd: await measure(() => startKeyd(keydProgram, ID), PEER_TAPS),
    lircd: await measure(startInputLircd, PEER_TAPS),
    relay: await measure(startRelay, PEER_TAPS),
  };
}

/** A known model connects. The kernel keeps no event for a later reader, so its press comes once it is taken. */
export async function measureConnecting(): Promise<GuestFigures["bluetooth"]> {
  await HidRemote.prepare();
  let [press, sinceConnecting] = [0, 0];
  for (let start = 0; start < STARTS; start++) {
    await using driver = await startDriver(() => startService("--device", "known"));
    for (const device of driver.devices) device.listen();
    const connected = wallMicroseconds();
    using remote = new HidRemote(FIRE_TV);
    await soonAfter(driver, "the remote to be taken", () => driver.programs[0]!.stderr.includes("is in use"));
    const waited = wallMicroseconds() - connected;
    const latency = await tap(driver, remote, FIRE_TV.ok);
    press = Math.max(press, latency);
    sinceConnecting = Math.max(sinceConnecting, waited + latency);
  }
  return { press, sinceConnecting };
}

/** Before each press one process has come and gone, and another has come to stay. */
export async function measureAmongProcesses(): Promise<Latency> {
  await using rig = await setUp(startWonderd);
  await using shell = new Program([
    "bash",
    "-c",
    `trap 'kill $(jobs -p)' EXIT
    for _ in {1..${RESTING_PROCESSES}}; do /run/bin/sleep 1d & done
    while echo ready; read; do /run/bin/sleep 0; /run/bin/sleep 1d & done`,
  ]);
  await shell.says(/ready/);
  await sleep(SETTLE_MS);
  const latencies: number[] = [];
  while (latencies.length < TAPS_AMONG_PROCESSES) {
    shell.stdout = "";
    await shell.write("\n");
    await shell.says(/ready/);
    await sleep(TAP_GAP_MS);
    latencies.push(await tap(rig, rig.remote));
  }
  return summarise(latencies);
}

/** The slowest press while one of many large keymaps is saved. Each press follows the key of the last. */
export async function measureReload(): Promise<number> {
  writeFolder(LARGE, KEYMAPS);
  await using rig = await setUp(startWonderd);
  const wonderd = rig.programs[0]!;
  const press = async (): Promise<number> => {
    rig.remote.keyboard(HID_ENTER);
    const sent = rig.remote.lastSent;
    const at = await soonAfter(rig, "a key", () => nextKey(rig.devices, sent));
    rig.remote.keyboard(0);
    return at - sent;
  };
  let longest = 0;
  for (let save = 0; save < SAVES; save++) {
    wonderd.stderr = "";
    Deno.writeTextFileSync(`${KEYMAPS}/7.toml`, `# ${save}\n`, { append: true });
    await soonAfter(rig, "the reload", async () => {
      // The first press after it counts too, since that compiles a table.
      const isOver = wonderd.stderr.includes("reloaded");
      longest = Math.max(longest, await press());
      return isOver;
    });
    await sleep(TAP_GAP_MS);
  }
  Deno.removeSync(KEYMAPS, { recursive: true });
  return longest;
}
