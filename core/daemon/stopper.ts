/** The request to end, from a signal or an output. Making one keeps SIGINT and SIGTERM from killing the process. */
export class Stopper {
  readonly stopped: Promise<void>;
  isStopped = false;
  failure: string | undefined;
  readonly #resolve: () => void;

  constructor() {
    ({ promise: this.stopped, resolve: this.#resolve } = Promise.withResolvers<void>());
    this.stopOn("SIGINT");
    this.stopOn("SIGTERM");
  }

  stopOn(signal: Deno.Signal): void {
    Deno.addSignalListener(signal, () => this.stop());
  }

  stop(failure?: string): void {
    this.isStopped = true;
    this.failure ??= failure;
    this.#resolve();
  }
}
