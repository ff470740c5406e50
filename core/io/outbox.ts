const CAPACITY = 256 * 1024;
const BACKLOG = 64 * 1024;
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
  #queued = "";
  #flushing: Promise<void> | undefined;
  #dropping = false;
  #broken = false;

  constructor(writer: Writer, options: OutboxOptions = {}) {
    this.#writer = writer;
    this.#options = options;
  }

  /** Returns whether the text was queued. */
  send(text: string): boolean {
    if (this.#queued.length < CAPACITY) return this.#queue(text);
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
    return this.#queued.length > BACKLOG ? this.#flushing : undefined;
  }

  #queue(text: string): boolean {
    if (this.#broken || text === "") return !this.#broken;
    this.#queued += text;
    // Writing starts after the current event has reached every output.
    this.#flushing ??= Promise.resolve().then(() => this.#flush());
    return true;
  }

  async #flush(): Promise<void> {
    try {
      while (this.#queued !== "") {
        let bytes = encoder.encode(this.#queued);
        this.#queued = "";
        while (bytes.length > 0) bytes = bytes.subarray(await this.#writer.write(bytes));
      }
    } catch (error) {
      this.#broken = true;
      this.#queued = "";
      this.#options.broken?.(error);
    }
    this.#dropping = false;
    this.#flushing = undefined;
  }
}
