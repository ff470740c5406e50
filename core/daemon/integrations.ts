import type { Invocation } from "../app.ts";
import type { FactName, Facts } from "../facts.ts";
import type { Host, IntegrationPlugin } from "../integration.ts";
import { reasonOf, UserError } from "../messages/errors.ts";
import type { Pacer } from "../time/pacer.ts";
import type { Pipeline } from "../pipeline/pipeline.ts";

/** The integrations of one pipeline that runs in real time. Whatever one of them throws is logged, and the others go on. */
export class Integrations implements AsyncDisposable {
  readonly #invocation: Invocation;
  readonly #pipeline: Pipeline;
  readonly #pacer: Pacer;
  readonly #replaying: boolean;
  /** What each has reported, in the order of `main.ts`. */
  readonly #reported: ReadonlyMap<IntegrationPlugin, Facts>;
  readonly #ends: (() => Promise<unknown>)[] = [];
  #isOver = false;

  constructor(invocation: Invocation, pipeline: Pipeline, pacer: Pacer, { replaying = false } = {}) {
    this.#invocation = invocation;
    this.#pipeline = pipeline;
    this.#pacer = pacer;
    this.#replaying = replaying;
    this.#reported = new Map(invocation.app.integrations.map((plugin) => [plugin, {}]));
  }

  /** Starts those that report one of these facts, or any, side by side. Resolves when each has told what holds at present. */
  follow(facts?: readonly FactName[]): Promise<unknown> {
    return this.#start(({ reports }) => reports?.some((name) => facts?.includes(name) ?? true));
  }

  /** Starts those that report nothing, and serve others. */
  serve(): Promise<unknown> {
    return this.#start(({ reports }) => !reports);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#isOver = true;
    await Promise.all(this.#ends.splice(0).map((end) => end()));
  }

  /** A `UserError` is passed on: the user asked for something impossible. */
  #start(isWanted: (plugin: IntegrationPlugin) => boolean | undefined): Promise<unknown> {
    return Promise.all(
      this.#invocation.app.integrations.filter(isWanted).map((plugin) =>
        Promise.try(() => plugin.start?.(this.#hostFor(plugin))).catch((error) =>
          error instanceof UserError ? Promise.reject(error) : this.#failed(plugin, error)
        )
      ),
    );
  }

  #hostFor(plugin: IntegrationPlugin): Host {
    const { app: { services, focus }, options, log } = this.#invocation;
    const pipeline = this.#pipeline;
    const guarded = <Args extends unknown[]>(work: (...args: Args) => unknown) => (...args: Args): void => {
      try {
        work(...args);
      } catch (error) {
        this.#failed(plugin, error);
      }
    };
    const defer: Host["defer"] = (end) => {
      const finish = (): Promise<unknown> => Promise.try(end).catch((error) => this.#failed(plugin, error));
      if (this.#isOver) void finish();
      else this.#ends.push(finish);
    };
    // A listener is in the present already, and no alarm may ring in the middle of an event.
    const catchUp = (): void => void (pipeline.bus.isDelivering || this.#pacer.catchUp());
    const own = this.#reported.get(plugin)!;
    const report: Host["report"] = (name, value) => {
      own[name] = value;
      if (this.#isOver) return;
      pipeline.report(name, this.#reported.values().find((facts) => facts[name] !== undefined)?.[name]);
    };
    const grabs = new Set<Disposable>();
    defer(() => grabs.forEach((grab) => grab[Symbol.dispose]()));

    return {
      options,
      log,
      services,
      focus,
      pipeline,
      facts: pipeline.facts,
      replaying: this.#replaying,
      catchUp,
      defer,
      report(name, value): void {
        catchUp();
        report(name, value);
      },
      on: (type, listener) => defer(pipeline.bus.on(type, guarded(listener))),
      watch: (name, changed) => defer(pipeline.watch(name, guarded(changed))),
      probe: (name, read) =>
        defer(pipeline.addProbe(guarded(() => {
          const value = read();
          if (value !== own[name]) report(name, value);
        }))),
      grab({ onAction, ...rest }): Disposable {
        catchUp();
        const grab = new DisposableStack();
        grab.defer(() => void grabs.delete(grab));
        grab.use(pipeline.engine.grab({ ...rest, onAction: onAction && guarded(onAction) }));
        grab.defer(catchUp);
        grabs.add(grab);
        return grab;
      },
    };
  }

  #failed({ name }: IntegrationPlugin, error: unknown): void {
    this.#invocation.log.sparingly(name, `${name} failed: ${reasonOf(error)}`);
  }
}
