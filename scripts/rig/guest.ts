/** What only makes sense inside scripts/vm.sh. */
import { sleep } from "../../core/time/wait.ts";
import { RUN_ARGS } from "../../plugins/commands/setup/bundle.ts";
import type { CaptureLine } from "../../plugins/inputs/capture/format.ts";
import { succeed } from "./program.ts";
import type { VirtualReceiver } from "./virtual_receiver.ts";

export const DENO: readonly string[] = ["/run/bin/deno", "run", "-A", "--no-config"];
export const WONDERD: readonly string[] = ["/run/bin/deno", ...RUN_ARGS, "/run/bin/wonderd.js"];

/** A cache in memory, since the host's files are slow to reach. */
export const GUEST_ENV = { DENO_DIR: "/run/deno-cache" };

export async function loadKernelDrivers(): Promise<void> {
  await succeed([
    "modprobe",
    "-a",
    "ati_remote",
    "ati_remote2",
    "rc-ati-x10",
    "rc-medion-x10",
    "rc-medion-x10-or2x",
  ]);
}

/** Plays the lines at their times. */
export async function play(
  receiver: VirtualReceiver,
  lines: Iterable<CaptureLine>,
  afterReport?: () => void,
): Promise<void> {
  const start = performance.now();
  for (const line of lines) {
    if (line.kind === "receiver" || line.kind === "focus" || line.kind === "frame") continue;
    await sleep(Math.max(0, start + line.t - performance.now()));
    if (line.kind === "report") receiver.report(line.usbInterface, line.bytes);
    else if (line.kind === "error") receiver.report(line.usbInterface, [], line.errno);
    else if (line.kind === "plug" || line.kind === "unplug") receiver[line.kind]();
    afterReport?.();
  }
}
