import { isIdPattern } from "../keymap/devices.ts";
import { Log } from "../messages/log.ts";
import { Pipeline } from "../pipeline/pipeline.ts";
import type { DevicePlugin, ReceiverInfo } from "../plugin.ts";
import { Pacer } from "../time/pacer.ts";
import { sleep } from "../time/wait.ts";
import { hostFor } from "./inputs.ts";
import type { Outputs } from "./outputs.ts";

/** V8 optimises a function after some 500 calls. A round is short enough not to delay a real press. */
const ROUNDS = 60;
const TAPS_IN_A_ROUND = 10;
/** Between the reports of a tap, and between taps. */
const REPORT_GAP = 45;
const TAP_GAP = 1000;
/** Time for a receiver to be started up, or for the focus to come to rest. */
const SETTLE_MS = 100;

/** Stands in for a remote that is wanted, and has not connected yet. It is some model, since that one's file must be read. */
function standIn({ store }: Pipeline): ReceiverInfo {
  const id = store.keymaps.options.models.safePatterns.find(isIdPattern) ?? "0000:0000";
  return { id, manufacturer: "", product: "", wakeup: false };
}

/** Plays a plugin's sample press through a pipeline that nobody listens to, with the same window in front. */
async function playRound(
  { devices, store, facts }: Pipeline,
  outputs: Outputs,
  plugin: DevicePlugin,
  info: ReceiverInfo,
): Promise<void> {
  const reports = plugin.sample!.map((report) => ({ ...report, bytes: Uint8Array.from(report.bytes) }));
  const stage = new Pipeline({ devices, store, log: new Log(() => {}), separateChannels: false });
  const { timeline } = stage;
  const pacer = new Pacer(timeline);
  stage.report("window", facts.window);
  stage.bus.on("key", () => outputs.rehearse());
  // The first press from a remote sets up its state, so each round has a new one.
  const link = hostFor(stage, pacer).attach(plugin, info);
  for (let tap = 0; tap < TAPS_IN_A_ROUND; tap++) {
    // A radio remote repeats its report.
    for (const { bytes, usbInterface } of [...reports, ...reports]) {
      link.report(bytes, usbInterface);
      // The pacer sets its real timer in a microtask.
      await undefined;
      timeline.advanceTo(timeline.now + REPORT_GAP);
    }
    timeline.advanceTo(timeline.now + TAP_GAP);
  }
  link.end();
  pacer.stop();
}

/**
 * Gets ready for the next press. V8 compiles a function when it is first called, and so does a keymap its table for a
 * remote and a window. Either would hold that press up by some milliseconds.
 */
export function keepReady(pipeline: Pipeline, outputs: Outputs): void {
  const rehearsed = new Set<string>();
  const rehearse = async (plugin: DevicePlugin, info: ReceiverInfo): Promise<void> => {
    if (!plugin.sample) return;
    // Another remote or program brings bindings of other shapes, for which V8 optimises anew.
    const scene = `${plugin.name} ${info.id} ${pipeline.facts.window?.app}`;
    const rounds = rehearsed.has(scene) ? 1 : ROUNDS;
    rehearsed.add(scene);
    for (let round = 0; round < rounds; round++) {
      // A real press waits for the probes too.
      pipeline.refreshFacts();
      await playRound(pipeline, outputs, plugin, info);
      await sleep(0);
    }
  };
  const rehearseAll = (): void => {
    const present = [...pipeline.receivers];
    for (const { plugin, info } of present) void rehearse(plugin, info);
    if (!pipeline.passesKeys || present.some(({ plugin }) => plugin.passesKeys)) return;
    for (const plugin of pipeline.devices.keys()) {
      if (plugin.passesKeys) void rehearse(plugin, standIn(pipeline));
    }
  };
  let timeout: ReturnType<typeof setTimeout> | undefined;
  const rehearseSoon = (): void => {
    clearTimeout(timeout);
    timeout = setTimeout(rehearseAll, SETTLE_MS);
  };
  rehearseSoon();
  pipeline.bus.on("receiver", rehearseSoon);
  pipeline.bus.on("focus", rehearseSoon);
}
