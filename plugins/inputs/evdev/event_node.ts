import { MAX_KEYCODE } from "../../../core/keys/keycodes.ts";
import { optional } from "../../../core/messages/errors.ts";
import { EV_KEY, EV_SYN, EVENT_WORDS, SYN_DROPPED, SYN_REPORT } from "../../lib/evdev/input_events.ts";
import { check, libc, O_RDONLY, O_WRONLY, open } from "../../lib/linux/libc.ts";

/** One open node below /dev/input, through the ioctls of linux/input.h. */
const KEY_BYTES = (MAX_KEYCODE + 1) / 8;
const EVIOCGKEY = 0x80004518 + (KEY_BYTES << 16);
const EVIOCGRAB = 0x40044590;
const EVIOCREVOKE = 0x40044591;

/** More than the kernel queues for a keyboard or a mouse, so that a read leaves nothing behind. */
const EVENTS_AT_A_TIME = 1024;

/** `input_event`s with these types and codes, and the value 0. */
function eventsOf(typesAndCodes: readonly number[]): Int32Array<ArrayBuffer> {
  return Int32Array.from(typesAndCodes.flatMap((typeAndCode) => [0, 0, 0, 0, typeAndCode, 0]));
}

export class EventNode {
  readonly #path: string;
  readonly #fd: number;
  readonly #words = new Int32Array(new ArrayBuffer(4 * EVENT_WORDS * EVENTS_AT_A_TIME));
  #reading: Promise<number> | undefined;
  #closed: Promise<unknown> | undefined;

  /** For reading only: closing a node that is open for writing would wake every watcher of the folder, us included. */
  constructor(path: string) {
    this.#path = path;
    this.#fd = open(path, O_RDONLY);
  }

  /** The kernel then drops the key events that are queued for us, since this tells their result. */
  keysDown(): Set<number> {
    const bits = new Uint8Array(new ArrayBuffer(KEY_BYTES));
    check(libc().ioctl(this.#fd, EVIOCGKEY, bits), `cannot read ${this.#path}`);
    const down = new Set<number>();
    for (let code = 0; code <= MAX_KEYCODE; code++) if (bits[code >> 3]! >> (code & 7) & 1) down.add(code);
    return down;
  }

  /** While it is grabbed, no other program hears it. */
  setGrabbed(grabbed: boolean): void {
    check(libc().ioctlValue(this.#fd, EVIOCGRAB, Number(grabbed)), `cannot grab ${this.#path}`);
  }

  /** Tells every reader that the keys that are down have gone up. */
  releaseKeys(): void {
    const words = eventsOf([...Array.from(this.keysDown(), (code) => EV_KEY | code << 16), EV_SYN]);
    const fd = open(this.#path, O_WRONLY);
    libc().write(fd, words, words.byteLength);
    libc().close(fd);
  }

  /** Waits for `input_event`s, which the next read overwrites. Undefined once the device has gone or the node is closed. */
  async read(): Promise<Int32Array | undefined> {
    if (this.#closed) return undefined;
    const words = this.#words;
    this.#reading = libc().readLater(this.#fd, words, words.byteLength);
    const size = await this.#reading;
    if (this.#closed) return undefined;
    if (size > 0) return words.subarray(0, size / 4);
    // The read's errno is another thread's. If the device still answers, it was only a signal.
    return optional(() => this.keysDown()) &&
      eventsOf([EV_SYN | SYN_DROPPED << 16, EV_SYN | SYN_REPORT << 16]);
  }

  /** Revoking ends the grab at once, and wakes the read. Only then is the descriptor free to be used again. */
  close(): Promise<unknown> {
    if (!this.#closed) libc().ioctlValue(this.#fd, EVIOCREVOKE, 0);
    return this.#closed ??= Promise.resolve(this.#reading).then(() => libc().close(this.#fd));
  }
}
