import type { Bus } from "../bus/bus.ts";
import { Engine } from "../engine/engine.ts";
import type { Keymaps } from "../keymap/keymaps.ts";
import { CHANNELS } from "../layout.ts";
import { reasonOf } from "../messages/errors.ts";
import type { Log } from "../messages/log.ts";
import { count, hexBytes } from "../messages/words.ts";
import type { Decoder, DevicePlugin, DeviceSettings, ReceiverInfo } from "../plugin.ts";
import type { Clock } from "../time/clock.ts";
import { ScopedClock } from "../time/scoped_clock.ts";
import { BusInput } from "./remote_input.ts";

export interface ReceiverOptions {
  /** The lowest free number from 1. */
  readonly number: number;
  readonly plugin: DevicePlugin;
  readonly info: ReceiverInfo;
  readonly settings: DeviceSettings;
  readonly bus: Bus;
  readonly clock: Clock;
  readonly log: Log;
  readonly store: { readonly keymaps: Keymaps };
  readonly engine: Engine;
}

/** One attached receiver, live or replayed. It runs the plugin's decoder, and contains whatever that throws. */
export class Receiver {
  readonly number: number;
  readonly plugin: DevicePlugin;
  readonly info: ReceiverInfo;
  reports = 0;
  rejected = 0;
  /** Why it may stay silent, as its input sees it. */
  fault: string | undefined;
  readonly #options: ReceiverOptions;
  readonly #inputs = new Map<number, BusInput>();
  readonly #clock: ScopedClock;
  readonly #decode: Decoder | undefined;

  constructor(options: ReceiverOptions) {
    const { number, plugin, info, settings, clock } = options;
    this.#options = options;
    this.number = number;
    this.plugin = plugin;
    this.info = info;
    this.#announce("attached");
    this.#clock = new ScopedClock(clock, (error) => this.#failed(error));
    const remote = (channel: number): BusInput => this.#input(channel);
    try {
      this.#decode = plugin.decoder({ receiver: info, settings, clock: this.#clock, remote });
    } catch (error) {
      this.#failed(error);
    }
  }

  #input(channel: number): BusInput {
    if (!CHANNELS.includes(channel)) {
      throw new RangeError(`channel ${channel} is not from 1 to ${CHANNELS.length}`);
    }
    const { settings } = this.#options;
    return this.#inputs.getOrInsertComputed(
      channel,
      () => new BusInput({ receiver: this.number, channel, info: this.info, settings }, this.#options),
    );
  }

  report(bytes: Uint8Array, part: number): void {
    this.reports++;
    try {
      const reason = this.#decode?.(bytes, part);
      if (typeof reason === "string") this.#reject(bytes, reason);
    } catch (error) {
      this.#failed(error);
    }
  }

  /** Releases all that its remotes hold. */
  detach(): void {
    this.#clock.clearAll();
    this.#inputs.forEach((input) => input.gone());
    this.#announce("detached");
    const { log } = this.#options;
    if (log.verbose) {
      log.info(`receiver ${this.info.id}: ${this.rejected} of ${count(this.reports, "report")} rejected`);
    }
  }

  #reject(bytes: Uint8Array, reason: string): void {
    const { log } = this.#options;
    this.rejected++;
    if (log.verbose) {
      log.sparingly("rejected", `receiver ${this.info.id}: rejected [${hexBytes(bytes)}]: ${reason}`);
    }
  }

  #announce(state: "attached" | "detached"): void {
    const { bus, clock } = this.#options;
    bus.emit({
      t: clock.now,
      type: "receiver",
      state,
      receiver: this.number,
      id: this.info.id,
      device: this.plugin.name,
    });
  }

  #failed(error: unknown): void {
    this.#options.log.sparingly(this.plugin.name, `plugin ${this.plugin.name} failed: ${reasonOf(error)}`);
  }
}
