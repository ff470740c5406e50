/** The one connection to Kodi, which the actions, the outputs and the keyboard layout share. */
import { within } from "../../../core/time/wait.ts";
import { Reconnecting } from "../../lib/linux/reconnect.ts";
import { type Call, Kodi } from "./connection.ts";
import { kodiPort } from "./machine.ts";

/** Nothing tells when a starting Kodi begins to listen. One that has not after a minute is tried at each press. */
const RETRY_MS: readonly number[] = [200, ...Array(60).fill(1000)];
/** A Kodi that hangs must not, when it wakes, do all that was pressed in the meantime. */
const STALE_MS = 5000;
const HANG_MS = 1000;
const MAX_WAITING = 16;

const ALLOW_CONTROL = "Settings > Services > Control > Allow remote control from applications on this system";

class KodiLink {
  readonly #listeners = new Set<() => void>();
  /** Made at the first need, since another program may have Kodi's port. */
  #link: Reconnecting<Kodi> | undefined;
  #lastJob: Promise<unknown> = Promise.resolve();
  #waiting = 0;
  /** When the attempt that is under way began. */
  #connectingSince = Infinity;

  get current(): Kodi | undefined {
    return this.#link?.current;
  }

  /** Why there is no connection, and what to do. A refusal comes at once, so an attempt that lasts means a hang. */
  get trouble(): { text: string; remedy: string } {
    return performance.now() - this.#connectingSince > HANG_MS
      ? { text: "Kodi does not answer", remedy: "it seems to hang, so restart it" }
      : {
        text: `Kodi is out of reach on port ${kodiPort()}`,
        remedy: `if it is running, turn on ${ALLOW_CONTROL}`,
      };
  }

  /** Kodi has come or gone, or may have something new to say of itself. Returns what unsubscribes. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** For when Kodi has been seen, and may still be starting. */
  expect(): void {
    if (!this.current) this.#started().keepTrying();
  }

  /** Tries to connect if need be, and waits for that no longer than `ms`. */
  async reach(ms: number): Promise<Kodi | undefined> {
    if (this.current) return this.current;
    const link = this.#started();
    link.tryOnce();
    await within(ms, link.settled);
    return this.current;
  }

  /** Does a job after those before it. Rejects with the reason if it cannot be done, or not in time. */
  inTurn(job: (call: Call) => unknown): Promise<unknown> {
    const hangs = (): Promise<never> => Promise.reject(new Error("Kodi does not answer"));
    if (this.#waiting >= MAX_WAITING) return hangs();
    const deadline = performance.now() + STALE_MS;
    this.#waiting++;
    const done = this.#lastJob.then(async () => {
      const kodi = await this.reach(deadline - performance.now());
      if (!kodi) throw new Error(`${this.trouble.text}; ${this.trouble.remedy}`);
      return await job((method, params) =>
        performance.now() < deadline ? kodi.call(method, params) : hangs()
      );
    }).finally(() => this.#waiting--);
    this.#lastJob = done.catch(() => {});
    return done;
  }

  #started(): Reconnecting<Kodi> {
    const changed = (): void => this.#listeners.forEach((listener) => listener());
    const connect = async (): Promise<Kodi | undefined> => {
      if (!kodiPort()) return undefined;
      this.#connectingSince = performance.now();
      return await Kodi.connect(kodiPort(), changed).finally(() => this.#connectingSince = Infinity);
    };
    return this.#link ??= new Reconnecting({ connect, changed, retries: RETRY_MS });
  }
}

export const KODI: KodiLink = new KodiLink();
