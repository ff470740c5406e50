import type { Bus } from "./bus.ts";
import { reasonOf, UserError } from "./errors.ts";
import type { Log } from "./log.ts";
import { within } from "./pacer.ts";
import type { Capabilities, Output, OutputContext, OutputPlugin } from "./plugin.ts";

/** How long we wait for an output to open, or to finish in a hurry. */
const OPEN_MS = 5000;
const CLOSE_MS = 2000;

/** The open outputs. Whatever one of them throws is reported, and the others go on. */
export class Outputs {
  readonly #bus: Bus;
  readonly #log: Log;
  readonly #open: { readonly plugin: OutputPlugin; readonly output: Output }[] = [];

  constructor(bus: Bus, log: Log) {
    this.#bus = bus;
    this.#log = log;
  }

  /** A `UserError`, which only built-in outputs throw, is passed on: the user asked for something impossible. */
  async open(plugin: OutputPlugin, context: Omit<OutputContext, "on">): Promise<void> {
    const on: OutputContext["on"] = (type, listener) => {
      this.#bus.on(type, (event) => {
        try {
          const result: unknown = listener(event);
          if (result instanceof Promise) result.catch((error) => this.#failed(plugin, error));
        } catch (error) {
          this.#failed(plugin, error);
        }
      });
    };
    const adopt = (output: Output | void): void => void this.#open.push({ plugin, output: output ?? {} });
    try {
      const opened = plugin.open({ ...context, on });
      if (opened instanceof Promise) await within(OPEN_MS, opened.then(adopt));
      else adopt(opened);
    } catch (error) {
      if (error instanceof UserError) throw error;
      this.#failed(plugin, error);
    }
  }

  configure(capabilities: Capabilities): void {
    this.#each((output) => output.configure?.(capabilities));
  }

  rehearse(): void {
    this.#each((output) => output.rehearse?.());
  }

  backlog(): Promise<unknown> | undefined {
    return this.#each((output) => output.backlog?.());
  }

  /** Once `hurry` has resolved, outputs have only a short time left to finish. */
  async close(hurry: Promise<void>): Promise<void> {
    const closing = this.#each((output) => output.close?.());
    await Promise.race([closing, hurry]);
    await within(CLOSE_MS, closing);
  }

  /** Returns a promise only if a call did. */
  #each(call: (output: Output) => unknown): Promise<unknown> | undefined {
    let pending: Promise<unknown> | undefined;
    for (const { plugin, output } of this.#open) {
      try {
        const result = call(output);
        if (result instanceof Promise) {
          pending = Promise.all([
            pending,
            result.catch((error) => this.#failed(plugin, error)),
          ]);
        }
      } catch (error) {
        this.#failed(plugin, error);
      }
    }
    return pending;
  }

  #failed(plugin: OutputPlugin, error: unknown): void {
    this.#log.sparingly(plugin.name, `output ${plugin.name} failed: ${reasonOf(error)}`);
  }
}
