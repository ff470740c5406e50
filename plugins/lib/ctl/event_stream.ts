import type { PublicEvent } from "../../../core/events.ts";
import type { Outbox } from "../../../core/io/outbox.ts";
import { safeJson } from "../../../core/messages/words.ts";

export function jsonLine(value: unknown): string {
  return `${safeJson(value)}\n`;
}

/** Queues `line`, which describes `event`, so that a drop never parts a press from its release. */
export function sendEvent(outbox: Outbox, event: PublicEvent, line: string, keysPerChannel: boolean): void {
  if (event.type === "key") {
    const id = `key ${event.code} ${keysPerChannel ? event.channel : ""}`;
    if (event.value === 1) outbox.sendPress(id, line);
    else if (event.value === 2) outbox.sendRepeat(id, line);
    else outbox.sendRelease(id, line);
  } else if (event.type === "button") {
    const id = `button ${event.receiver} ${event.channel} ${event.scancode}`;
    if (event.state === "press") outbox.sendPress(id, line);
    else if (event.state === "hold") outbox.sendRepeat(id, line);
    else outbox.sendRelease(id, line);
  } else if (event.type === "joystick") {
    const id = `joystick ${event.channel}`;
    if (event.x !== 0 || event.y !== 0) outbox.sendPress(id, line);
    else outbox.sendRelease(id, line);
  } else {
    outbox.send(line);
  }
}
