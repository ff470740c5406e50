import { knownKeycode } from "../../../core/keys/keycodes.ts";
import { EV_KEY, EV_MSC, MSC_SCAN } from "../../lib/evdev/input_events.ts";
import { check, libc, O_CLOEXEC } from "../../lib/linux/libc.ts";
import { EventNode } from "./event_node.ts";
import { Framer } from "./framer.ts";

/** V8 optimises a function after some 500 calls, and Deno's event loop is a part of each read. */
const READS = 1200;

/** Reads and frames presses from a pipe, to no effect. The daemon rehearses the rest of their way. */
export async function rehearseReading(isWanted: () => boolean): Promise<void> {
  const key = EV_KEY | knownKeycode("KEY_SELECT") << 16;
  const report = Int32Array.from(
    [[EV_MSC | MSC_SCAN << 16, 1], [key, 0], [0, 0]].flatMap((event) => [0, 0, 0, 0, ...event]),
  );
  const ends = new Int32Array(2);
  check(libc().pipe2(ends, O_CLOEXEC), "cannot make a pipe");
  await using cleanUp = new AsyncDisposableStack();
  for (const end of ends) cleanUp.defer(() => void libc().close(end));
  const node = cleanUp.adopt(
    new EventNode(`/proc/self/fd/${ends[0]}`),
    async (node) => void await node.close(),
  );
  const framer = new Framer(() => new Set(), () => {});
  for (let read = 0; read < READS && isWanted(); read++) {
    // The key's value.
    report[11]! ^= 1;
    libc().write(ends[1]!, report, report.byteLength);
    framer.push((await node.read())!);
  }
}
