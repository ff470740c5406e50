import type { Invocation } from "../../../core/app.ts";
import type { PublicEvent } from "../../../core/events.ts";
import { KeyboardLayout } from "../../../core/keys/keyboard_layout.ts";
import { ControlClient } from "../../lib/ctl/client.ts";
import { ownReceivers, type PressSource } from "../../lib/ctl/own_receivers.ts";

export interface PressListener {
  hear(event: PublicEvent): void;
  gone(): void;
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
  if (!follower || !asker) return ownReceivers(invocation, keyboard, listener.hear);
  await follower.ask({ command: "follow", args: [], mute: true });
  void (async () => {
    for await (const event of follower.events()) listener.hear(event);
  })().then(listener.gone, listener.gone);
  return {
    ask: (request) => asker.ask(request),
    close: () => [follower, asker].forEach((client) => client.close()),
  };
}
