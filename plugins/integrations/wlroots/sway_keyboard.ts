/** sway keeps a layout for each device, and tells of them over its own socket. */
import { optional } from "../../../core/messages/errors.ts";
import { within } from "../../../core/time/wait.ts";
import { OWN_VENDOR } from "../../lib/evdev/input_events.ts";
import type { KeyboardWatcher } from "../../lib/keyboard/sources.ts";

const ANSWER_MS = 2000;
const MAGIC = new TextEncoder().encode("i3-ipc");
/** The magic, the length of the JSON that follows, and the type. */
const HEADER = MAGIC.length + 8;
const MAX_BYTES = 4 * 1024 * 1024;
const SUBSCRIBE = 2, GET_INPUTS = 100;

interface Input {
  readonly vendor?: number;
  readonly xkb_active_layout_name?: string | null;
}

async function send(socket: Deno.Conn, type: number, text = ""): Promise<void> {
  const body = new TextEncoder().encode(text);
  await socket.write(
    Uint8Array.of(...MAGIC, ...new Uint8Array(Uint32Array.of(body.length, type).buffer), ...body),
  );
}

async function readExactly(socket: Deno.Conn, size: number): Promise<Uint8Array> {
  if (size > MAX_BYTES) throw new Error("not a message of sway's");
  const bytes = new Uint8Array(size);
  for (let filled = 0; filled < size;) {
    const count = await socket.read(bytes.subarray(filled));
    if (count === null) throw new Error("sway has gone");
    filled += count;
  }
  return bytes;
}

/** That of our own device, or until there is one, of the first keyboard. */
function layoutIn(inputs: readonly Input[]): string | undefined {
  const keyboards = inputs.filter((input) => input.xkb_active_layout_name);
  return (keyboards.find(({ vendor }) => vendor === OWN_VENDOR) ?? keyboards[0])?.xkb_active_layout_name ??
    undefined;
}

export const watchSway: KeyboardWatcher = async ({ SWAYSOCK: path }, told) => {
  const socket = path && await Deno.connect({ transport: "unix", path }).catch(() => undefined);
  if (!socket) return undefined;
  const close = (): void => optional(() => socket.close());
  const answered = Promise.withResolvers<void>();
  const follow = async (): Promise<never> => {
    await send(socket, SUBSCRIBE, '["input"]');
    while (true) {
      const header = new DataView((await readExactly(socket, HEADER)).buffer, MAGIC.length);
      const body = await readExactly(socket, header.getUint32(0, true));
      // The answer to the subscription, and each event after it, is a reason to ask.
      if (header.getUint32(4, true) !== GET_INPUTS) await send(socket, GET_INPUTS);
      else {
        told({ source: "sway", inUse: layoutIn(JSON.parse(new TextDecoder().decode(body))) });
        answered.resolve();
      }
    }
  };
  await within(ANSWER_MS, Promise.race([answered.promise, follow().catch(close)]));
  return { close };
};
