/** The life cycle of a connection to another program: connect late, connect again, and keep no timer while all is well. */
import { optional } from "../../../core/messages/errors.ts";
import type { Connection } from "../../../core/plugin.ts";
import { type Watch, watch, type Watched } from "./watch.ts";

/** A program's socket appears a while before it answers, and a desktop tells the service manager of its display later still. */
const RETRY_MS: readonly number[] = [200, 500, 1000, 2000, 4000, 8000, 15_000];
/** Where nothing shows that the program is on its way, the first attempt is repeated only this often. */
const FIRST_RETRIES = 2;
/** A path that changed this shortly before we started counts as changed just now. */
const FRESH_MS = 30_000;

function isFresh(path: Watched): boolean {
  const changed = typeof path === "string" && optional(() => Deno.statSync(path).mtime?.getTime());
  return Boolean(changed) && Math.abs(Date.now() - Number(changed)) < FRESH_MS;
}

export interface ReconnectOptions<Kind> {
  /** Resolves to undefined, or rejects, if the program is not there. */
  readonly connect: () => Promise<Kind | undefined>;
  /** The paths whose change may mean that it has come. */
  readonly watched?: () => readonly Watched[];
  /** The pauses between the attempts that follow such a change, or the end of a connection. */
  readonly retries?: readonly number[];
  readonly changed?: () => void;
}

export class Reconnecting<Kind extends Connection> {
  current: Kind | undefined;
  /** Resolves when the attempts under way are over. */
  settled: Promise<void> = Promise.resolve();
  readonly #options: ReconnectOptions<Kind>;
  readonly #pauses: readonly number[];
  #watch: Watch | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;
  /** If an attempt waits for its turn, the pauses between those that are to follow it. */
  #queued: readonly number[] | undefined;
  #wantsBetter = false;
  #closed = false;

  constructor(options: ReconnectOptions<Kind>) {
    this.#options = options;
    this.#pauses = options.retries ?? RETRY_MS;
    this.#watchPaths();
    this.#queue(options.watched?.().some(isFresh) ? this.#pauses : this.#pauses.slice(0, FIRST_RETRIES));
  }

  /** For when something suggests that the program is there, or a better connection is to be had. */
  tryOnce(): void {
    this.#queue([]);
  }

  /** For when something suggests that it is about to be there. */
  keepTrying(): void {
    this.#retryAfter(0, this.#pauses);
  }

  /** For when a better connection has just come, which is wanted even if the present one has no limit. */
  tryBetter(): void {
    this.#wantsBetter = true;
    this.#queue(this.#pauses);
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#stopLooking();
    await this.current?.close();
  }

  #queue(pauses: readonly number[]): void {
    if (this.#queued === undefined) this.settled = this.settled.then(() => this.#attempt());
    if (pauses.length >= (this.#queued?.length ?? 0)) this.#queued = pauses;
  }

  async #attempt(): Promise<void> {
    const [pause, ...later] = this.#queued!;
    this.#queued = undefined;
    const isContent = this.current && !this.current.limit && !this.#wantsBetter;
    this.#wantsBetter = false;
    if (this.#closed || isContent) return;
    const connection = await this.#options.connect().catch(() => undefined);
    if (this.#closed) return await connection?.close();
    if (connection) this.#adopt(connection);
    if (this.current && !this.current.limit) return this.#stopLooking();
    if (pause !== undefined) this.#retryAfter(pause, later);
  }

  #adopt(connection: Kind): void {
    const former = this.current;
    this.current = connection;
    void former?.close();
    this.#options.changed?.();
    void connection.closed.then(() => {
      if (this.current !== connection || this.#closed) return;
      this.current = undefined;
      this.#options.changed?.();
      this.#watchPaths();
      // Not at once, or a program that hangs up on everyone would keep us busy.
      this.#retryAfter(RETRY_MS[0]!, this.#pauses.slice(1));
    });
  }

  #watchPaths(): void {
    const { watched } = this.#options;
    this.#watch ??= watched && optional(() => watch(watched, () => this.keepTrying()));
  }

  #retryAfter(ms: number, pauses: readonly number[]): void {
    clearTimeout(this.#retry);
    this.#retry = setTimeout(() => this.#queue(pauses), ms);
  }

  #stopLooking(): void {
    clearTimeout(this.#retry);
    this.#watch?.close();
    this.#watch = undefined;
  }
}
