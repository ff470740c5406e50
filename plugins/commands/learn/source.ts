import { readDeviceSettings } from "../../../core/daemon/device_settings.ts";
import { feedPipeline, prepareInputs } from "../../../core/daemon/inputs.ts";
import { openStore } from "../../../core/daemon/keymap_settings.ts";
import { Pipeline } from "../../../core/daemon/pipeline.ts";
import type { PublicEvent } from "../../../core/events.ts";
import { KeyboardLayout } from "../../../core/keys/keyboard_layout.ts";
import type { Invocation } from "../../../core/plugin.ts";
import { Pacer } from "../../../core/time/pacer.ts";
import { ControlClient, unwrap } from "../../control/client.ts";
import { execute } from "../../control/commands.ts";
import type { Request, Result } from "../../control/protocol.ts";

/** Where `learn` gets its presses. While it is open, they do nothing else. */
export interface PressSource {
  ask(request: Request): Result | Promise<Result>;
  close(): void | Promise<void>;
}

export interface PressListener {
  hear(event: PublicEvent): void;
  gone(): void;
}

function ownReceivers(
  invocation: Invocation,
  keyboard: KeyboardLayout,
  listener: PressListener,
): PressSource {
  const pipeline = new Pipeline({
    devices: readDeviceSettings(invocation),
    store: openStore(invocation, { keyboard }),
    log: invocation.log,
    separateChannels: false,
  });
  pipeline.bus.on("button", listener.hear);
  pipeline.mute();
  const running = feedPipeline(prepareInputs(invocation), pipeline, new Pacer(pipeline.timeline));
  return {
    ask: (request) => unwrap(execute(pipeline, request)),
    close: async () => await running[Symbol.asyncDispose](),
  };
}

/** Listens in on the running wonderd, which holds the receivers, or else takes them itself. */
export async function openPressSource(
  invocation: Invocation,
  keyboard: KeyboardLayout,
  listener: PressListener,
): Promise<PressSource> {
  const socket = invocation.options.get("socket");
  const follower = await ControlClient.connect(socket);
  const asker = follower && await ControlClient.connect(socket);
  if (!follower || !asker) return ownReceivers(invocation, keyboard, listener);
  await follower.ask({ command: "follow", args: [], mute: true });
  void (async () => {
    for await (const event of follower.events()) listener.hear(event);
  })().then(listener.gone, listener.gone);
  return {
    ask: (request) => asker.ask(request),
    close: () => [follower, asker].forEach((client) => client.close()),
  };
}
