const CAPACITY = 256 * 1024;
const BACKLOG = 64 * 1024;
const MAX_BYTES_PER_UNIT = 3;
const encoder = new TextEncoder();

export interface Writer {
  write(bytes: Uint8Array): Promise<number>;
}

export interface OutboxOptions {
  /** Called at the first drop since the reader last caught up. */
  readonly dropping?: () => void;
  /** The reader has gone; nothing more is written. */
  readonly broken?: (error: unknown) => void;
}

/**
 * A bounded queue of text for a reader that may be slow. Sending never waits: when the queue is full, text is dropped.
 * A press and its release are kept or dropped together, so no reader is left with a key down.
 */
export class Outbox {
  readonly #writer: Writer;
  readonly #options: OutboxOptions;
  /** Each entry may take the queue past its capacity once, and there are only so many keys. */
  readonly #pressed = new Set<string>();
  /** Bytes rather than a string, which would have V8 grow its heap during a long replay. */
  #buffer = new Uint8Array(256);
  #queued = 0;
  #flushing: Promise<void> | undefined;
  #dropping = false;
  #broken = false;

  constructor(writer: Writer, options: OutboxOptions = {}) {
    this.#writer = writer;
    this.#options = options;
  }

  /** Returns whether the text was queued. */
  send(text: string): boolean {
    if (this.#queued < CAPACITY) return this.#queue(text);
    if (!this.#dropping) this.#options.dropping?.();
    this.#dropping = true;
    return false;
  }

  sendPress(id: string, text: string): void {
    if (this.send(text)) this.#pressed.add(id);
  }

  sendRepeat(id: string, text: string): void {
    if (this.#pressed.has(id)) this.send(text);
  }

  sendRelease(id: string, text: string): void {
    if (this.#pressed.delete(id)) this.#queue(text);
  }

  /** Resolves when all that was queued has been written. */
  get flushed(): Promise<void> | undefined {
    return this.#flushing;
  }

  /** The same, but only while much is queued. */
  get backlog(): Promise<void> | undefined {
    return this.#queued > BACKLOG ? this.#flushing : undefined;
  }

  #queue(text: string): boolean {
    if (this.#broken || text === "") return !this.#broken;
    const room = this.#queued + text.length * MAX_BYTES_PER_UNIT;
    if (room > this.#buffer.length) this.#buffer = new Uint8Array(this.#buffer.buffer.transfer(room * 2));
    this.#queued += encoder.encodeInto(text, this.#buffer.subarray(this.#queued)).written;
    // Writing starts after the current event has reached every output.
    this.#flushing ??= Promise.resolve().then(() => this.#flush());
    return true;
  }

  async #flush(): Promise<void> {
    try {
      while (this.#queued > 0) {
        let bytes = this.#buffer.slice(0, this.#queued);
        this.#queued = 0;
        while (bytes.length > 0) bytes = bytes.subarray(await this.#writer.write(bytes));
      }
    } catch (error) {
      this.#broken = true;
      this.#queued = 0;
      this.#options.broken?.(error);
    }
    this.#dropping = false;
    this.#flushing = undefined;
  }
}
