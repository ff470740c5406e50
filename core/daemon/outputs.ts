import { Bus } from "../bus/bus.ts";
import { isTyped } from "../events.ts";
import { reasonOf, UserError } from "../messages/errors.ts";
import { Log } from "../messages/log.ts";
import type { Capabilities, Output, OutputContext, OutputPlugin } from "../plugin.ts";
import { orGiveUp, within } from "../time/wait.ts";

/** How long outputs may take to finish in a hurry. */
const CLOSE_MS = 2000;

interface Open {
  readonly plugin: OutputPlugin;
  readonly output: Output;
  readonly unsubscribe: () => void;
}

/** The open outputs. Whatever one of them throws is reported, and the others go on. */
export class Outputs {
  readonly #bus: Bus;
  readonly #log: Log;
  readonly #open: Open[] = [];

  constructor(bus: Bus, log: Log) {
    this.#bus = bus;
    this.#log = log;
  }

  /** A `UserError`, which only built-in outputs throw, is passed on: the user asked for something impossible. */
  async open(plugin: OutputPlugin, context: Omit<OutputContext, "on">): Promise<void> {
    const subscriptions = new DisposableStack();
    // In a replay, the keys are in the capture already.
    const getsTyping = plugin.takesTyping || context.replaying;
    const on: OutputContext["on"] = (type, listener) => {
      if (subscriptions.disposed) return;
      subscriptions.defer(this.#bus.on(type, (event) => {
        if (!getsTyping && isTyped(event)) return;
        try {
          const result: unknown = listener(event);
          if (result instanceof Promise) result.catch((error) => this.#failed(plugin, error));
        } catch (error) {
          this.#failed(plugin, error);
        }
      }));
    };
    try {
      const opening = plugin.open({ ...context, on });
      const output = opening instanceof Promise ? await orGiveUp(opening) : opening;
      this.#open.push({ plugin, output: output ?? {}, unsubscribe: () => subscriptions.dispose() });
    } catch (error) {
      subscriptions.dispose();
      if (error instanceof UserError) throw error;
      this.#failed(plugin, error);
    }
  }

  configure(capabilities: Capabilities): void {
    this.#each(({ output }) => output.configure?.(capabilities));
  }

  rehearse(): void {
    this.#each(({ output }) => output.rehearse?.());
  }

  backlog(): Promise<unknown> | undefined {
    return this.#each(({ output }) => output.backlog?.());
  }

  /**
   * Once `hurry` has resolved, even an output with a slow reader has only a short time left.
   */
  async close(hurry: Promise<void>): Promise<void> {
    const unfinished = new Set<OutputPlugin>();
    const closing = this.#each(async ({ plugin, output, unsubscribe }) => {
      unsubscribe();
      unfinished.add(plugin);
      const work = Promise.try(() => output.close?.());
      await (output.flushesSlowly ? work : orGiveUp(work)).finally(() => unfinished.delete(plugin));
    });
    await Promise.race([closing, hurry]);
    await within(CLOSE_MS, closing);
    for (const plugin of unfinished) this.#failed(plugin, "it did not close in time");
  }

  /** Returns a promise only if a call did. */
  #each(call: (open: Open) => unknown): Promise<unknown> | undefined {
    let pending: Promise<unknown> | undefined;
    for (const open of this.#open) {
      try {
        const result = call(open);
        if (result instanceof Promise) {
          pending = Promise.all([pending, result.catch((error) => this.#failed(open.plugin, error))]);
        }
      } catch (error) {
        this.#failed(open.plugin, error);
      }
    }
    return pending;
  }

  #failed(plugin: OutputPlugin, error: unknown): void {
    this.#log.sparingly(plugin.name, `output ${plugin.name} failed: ${reasonOf(error)}`);
  }
}
