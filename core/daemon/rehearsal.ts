import { Log } from "../messages/log.ts";
import { Pacer } from "../time/pacer.ts";
import { sleep } from "../time/wait.ts";
import type { Outputs } from "./outputs.ts";
import { Pipeline } from "./pipeline.ts";
import type { Receiver } from "./receiver.ts";

/** V8 optimises a function after some 400 calls. A round is two presses, and short enough not to delay a real one. */
const ROUNDS = 300;
const ROUNDS_AT_A_TIME = 10;
const PAUSE = 1000;
/** Time for a receiver to be started up. */
const SETTLE_MS = 100;

/** Plays a plugin's sample press through a pipeline that nobody listens to. */
function rehearse({ devices, store }: Pipeline, outputs: Outputs, { plugin, info }: Receiver): void {
  const { sample } = plugin;
  if (!sample) return;
  const stage = new Pipeline({ devices, store, log: new Log(() => {}), separateChannels: false });
  const pacer = new Pacer(stage.timeline);
  stage.bus.on("key", () => outputs.rehearse());
  for (let round = 0; round < ROUNDS_AT_A_TIME; round++) {
    // The first press from a remote sets up its state, so that is rehearsed too.
    const receiver = stage.attach(plugin, info);
    for (const { bytes, usbInterface } of [...sample, ...sample]) {
      pacer.catchUp();
      receiver.report(Uint8Array.from(bytes), usbInterface);
      stage.timeline.advanceTo(stage.timeline.now + PAUSE);
    }
    stage.detach(receiver);
  }
  pacer.stop();
}

/**
 * Gets ready for the first press on each kind of receiver. V8 compiles a function when it is first called, which would
 * hold that press up by some milliseconds.
 */
export function keepReady(pipeline: Pipeline, outputs: Outputs): void {
  const ready = new Set<string>();
  const prepare = async (receiver: Receiver): Promise<void> => {
    await sleep(SETTLE_MS);
    for (let round = 0; round < ROUNDS; round += ROUNDS_AT_A_TIME) {
      rehearse(pipeline, outputs, receiver);
      await sleep(0);
    }
  };
  const prepareForNew = (): void => {
    for (const receiver of pipeline.receivers) {
      if (!ready.has(receiver.plugin.name)) void prepare(receiver);
      ready.add(receiver.plugin.name);
    }
  };
  prepareForNew();
  // The event comes while the receiver is being made, before the pipeline lists it.
  pipeline.bus.on("receiver", () => queueMicrotask(prepareForNew));
}
