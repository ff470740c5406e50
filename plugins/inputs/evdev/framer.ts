import {
  belongsInFrame,
  encodeFrame,
  EV_KEY,
  EV_SYN,
  EVENT_WORDS,
  type KernelEvent,
  kernelEvents,
  SYN_DROPPED,
  SYN_REPORT,
} from "../../lib/evdev/input_events.ts";

/** No remote's frame comes near this many events. One that does is handed on in pieces. */
const LONGEST_FRAME = 256;

/** Cuts one node's events into frames, and mends the gap where the kernel has dropped some. */
export class Framer {
  /** The keys that are down, by the frames so far. */
  readonly down: Set<number> = new Set();
  readonly #keysDown: () => Set<number>;
  readonly #deliver: (frame: Uint8Array) => void;
  /** A frame has the last two words of each `input_event`, so they are only copied. */
  readonly #frame = new Int32Array(new ArrayBuffer(8 * LONGEST_FRAME));
  #length = 0;
  #dropping = false;

  /** `keysDown` gives the state after the last event that has been read. Each frame overwrites the one before. */
  constructor(keysDown: () => Set<number>, deliver: (frame: Uint8Array) => void) {
    this.#keysDown = keysDown;
    this.#deliver = deliver;
  }

  /** `words` are the `input_event`s of one read. */
  push(words: Int32Array): void {
    for (let at = 0; at < words.length; at += EVENT_WORDS) {
      const typeAndCode = words[at + 4]!;
      const type = typeAndCode & 0xffff, code = typeAndCode >>> 16;
      if (type === EV_SYN && code === SYN_DROPPED) {
        this.#dropping = true;
        this.#length = 0;
      } else if (type === EV_SYN && code === SYN_REPORT) {
        if (this.#dropping) this.#mend(kernelEvents(words.subarray(at)));
        else this.#finish();
      } else if (!this.#dropping && belongsInFrame(type, code)) {
        this.#frame[this.#length++] = typeAndCode;
        this.#frame[this.#length++] = words[at + 5]!;
        if (this.#length === this.#frame.length) this.#finish();
      }
    }
  }

  #finish(): void {
    const frame = this.#frame, length = this.#length;
    this.#length = 0;
    for (let at = 0; at < length; at += 2) {
      if ((frame[at]! & 0xffff) !== EV_KEY) continue;
      if (frame[at + 1] === 0) this.down.delete(frame[at]! >>> 16);
      else if (frame[at + 1] === 1) this.down.add(frame[at]! >>> 16);
    }
    if (length > 0) this.#deliver(new Uint8Array(frame.buffer, 0, 4 * length));
  }

  /** Delivers the changes in the gap. The events after it are real presses, so they are undone here and come next. */
  #mend(later: readonly KernelEvent[]): void {
    this.#dropping = false;
    const down = this.#keysDown();
    for (const { type, code, value } of later.toReversed()) {
      if (type === EV_KEY && value === 1) down.delete(code);
      else if (type === EV_KEY) down.add(code);
    }
    const changes = (codes: Set<number>, value: number): KernelEvent[] =>
      Array.from(codes, (code) => ({ type: EV_KEY, code, value }));
    const missed = [...changes(this.down.difference(down), 0), ...changes(down.difference(this.down), 1)];
    this.down.clear();
    for (const code of down) this.down.add(code);
    if (missed.length > 0) this.#deliver(encodeFrame(missed));
  }
}
