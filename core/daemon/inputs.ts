import type { Input, InputHost, Invocation } from "../app.ts";
import { Pacer } from "../time/pacer.ts";
import { Pipeline } from "../pipeline/pipeline.ts";

export function prepareInputs(invocation: Invocation): Input[] {
  return invocation.app.inputs.map((input) => input.prepare(invocation));
}

/** Starts them all. Disposing of the result gives their devices back. */
export function startInputs(
  inputs: readonly Input[],
  host: InputHost,
): AsyncDisposable & { readonly ready: Promise<unknown>; refresh(): void } {
  const running = inputs.map((input) => input.start(host));
  return {
    ready: Promise.all(running.map((input) => input.ready)),
    refresh: () => running.forEach((input) => input.refresh?.()),
    [Symbol.asyncDispose]: async () => void await Promise.all(running.map((input) => input.close())),
  };
}

export function hostFor(pipeline: Pipeline, pacer: Pacer): InputHost {
  return {
    attach(plugin, info) {
      pacer.catchUp();
      const receiver = pipeline.attach(plugin, info);
      return {
        settings: pipeline.devices.get(plugin)!,
        report(bytes, part): void {
          pacer.catchUp();
          if (bytes.length > 0) receiver.report(bytes, part);
        },
        setFault: (fault) => void (receiver.fault = fault),
        end(): void {
          pacer.catchUp();
          pipeline.detach(receiver);
        },
      };
    },
  };
}

/** Feeds every wanted device into the pipeline, in real time. While that rests, the devices are given back. */
export class Feed implements AsyncDisposable {
  readonly #start: () => ReturnType<typeof startInputs>;
  readonly #pipeline: Pipeline;
  #running: ReturnType<typeof startInputs> | undefined;
  /** Resolves when the devices that were last given back are free. */
  #released: PromiseLike<unknown> = Promise.resolve();
  #closed = false;

  constructor(inputs: readonly Input[], pipeline: Pipeline, pacer: Pacer) {
    this.#start = () => startInputs(inputs, hostFor(pipeline, pacer));
    this.#pipeline = pipeline;
    pipeline.onChange(() => this.#running?.refresh());
    pipeline.watch("otherUser", (user) => user ? this.#release() : void this.#resume());
    this.#startIfDue();
  }

  get ready(): Promise<unknown> | undefined {
    return this.#running?.ready;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#closed = true;
    this.#release();
    await this.#released;
  }

  async #resume(): Promise<void> {
    await this.#released;
    this.#startIfDue();
  }

  #startIfDue(): void {
    if (!this.#closed && !this.#pipeline.resting) this.#running ??= this.#start();
  }

  /** That also releases their keys. */
  #release(): void {
    this.#released = this.#running?.[Symbol.asyncDispose]() ?? this.#released;
    this.#running = undefined;
  }
}
