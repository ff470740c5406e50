import type { Invocation } from "../../../core/app.ts";
import { readDeviceSettings } from "../../../core/daemon/device_settings.ts";
import { Feed, prepareInputs } from "../../../core/daemon/inputs.ts";
import { openStore } from "../../../core/daemon/keymap_settings.ts";
import { Selection } from "../../../core/keymap/selection.ts";
import { Pipeline } from "../../../core/pipeline/pipeline.ts";
import type { PublicEvent } from "../../../core/events.ts";
import { KeyboardLayout } from "../../../core/keys/keyboard_layout.ts";
import { Pacer } from "../../../core/time/pacer.ts";
import { type Answerer, unwrap } from "./client.ts";
import { execute, mute } from "./commands.ts";
import { remotesOf } from "./situation.ts";
import { receiversOf } from "./status.ts";

/** Where a command gets its presses, and its answers about the keymaps. */
export interface PressSource extends Answerer {
  close(): void | Promise<void>;
}

/** Takes the receivers, for when no wonderd has them. Their buttons do nothing else meanwhile. */
export function ownReceivers(
  invocation: Invocation,
  keyboard: KeyboardLayout,
  hear: (event: PublicEvent) => void,
): PressSource {
  const pipeline = new Pipeline({
    devices: readDeviceSettings(invocation),
    store: openStore(invocation, { keyboard }),
    log: invocation.log,
    separateChannels: false,
  });
  pipeline.bus.on("button", hear);
  // A chord is told from typing by how close its keys come, so no table may be compiled between them.
  const compileTables = (): void => {
    for (const remote of remotesOf(receiversOf(pipeline), invocation.app.devices)) {
      void new Selection(pipeline.store.keymaps, remote).table;
    }
  };
  // The event comes before the pipeline lists the receiver.
  pipeline.bus.on("receiver", () => queueMicrotask(compileTables));
  mute(pipeline);
  const running = new Feed(prepareInputs(invocation), pipeline, new Pacer(pipeline.timeline));
  return {
    ask: (request) => unwrap(execute(pipeline, request, invocation.app.services)),
    close: async () => await running[Symbol.asyncDispose](),
  };
}
