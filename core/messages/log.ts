const BURST = 5;
const WINDOW_MS = 60_000;

/** Everything that wonderd says besides events. */
export class Log {
  verbose = false;
  readonly #write: (text: string) => void;
  readonly #said = new Set<string>();
  readonly #topics = new Map<string, { since: number; count: number }>();

  constructor(write: (text: string) => void) {
    this.#write = write;
  }

  /** Text that carries its own prefix, such as `file:line:column`. */
  plain(text: string): void {
    this.#write(`${text}\n`);
  }

  info(message: string): void {
    this.plain(`wonderd: ${message}`);
  }

  warn(message: string): void {
    this.info(`warning: ${message}`);
  }

  /** For a lack that the user may well know of. */
  once(message: string): void {
    if (!this.#said.has(message)) this.info(message);
    this.#said.add(message);
  }

  /** For what may happen at any rate: a few messages per topic and minute get through. */
  sparingly(topic: string, message: string): void {
    const now = performance.now();
    if (now - (this.#topics.get(topic)?.since ?? now) > WINDOW_MS) this.#topics.delete(topic);
    const recent = this.#topics.getOrInsert(topic, { since: now, count: 0 });
    recent.count++;
    if (recent.count < BURST) this.info(message);
    else if (recent.count === BURST) this.info(`${message} (no more of these for a minute)`);
  }
}
