import { optional } from "../../../core/messages/errors.ts";
import { within } from "../../../core/time/wait.ts";
import { EventNode } from "./event_node.ts";

/** Some devices have a key that is down for ever. */
const LONGEST_WAIT_MS = 2000;

/** Whether it could be grabbed between two presses. */
function grabIfIdle(node: EventNode): boolean {
  if (node.keysDown().size > 0) return false;
  node.setGrabbed(true);
  return node.keysDown().size === 0;
}

function grabRegardless(node: EventNode): true {
  // This fails if another program has it, before anything is written.
  node.setGrabbed(true);
  node.setGrabbed(false);
  optional(() => node.releaseKeys());
  node.setGrabbed(true);
  return true;
}

/**
 * Opens a node and grabs it once no key is down, or the desktop would never see that key go up. Each attempt opens it
 * anew, so that nothing that the desktop has had is queued for us as well. Undefined if `isWanted` turns false.
 */
export async function grab(path: string, isWanted: () => boolean): Promise<EventNode | undefined> {
  const deadline = performance.now() + LONGEST_WAIT_MS;
  while (isWanted()) {
    const node = new EventNode(path);
    const remaining = deadline - performance.now();
    let grabbed = false;
    try {
      grabbed = remaining > 0 ? grabIfIdle(node) : grabRegardless(node);
      if (grabbed) return node;
      optional(() => node.setGrabbed(false));
      if (node.keysDown().size > 0) await within(remaining, node.read());
    } finally {
      if (!grabbed) await node.close();
    }
  }
  return undefined;
}
