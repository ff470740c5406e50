import type { App, Invocation } from "../app.ts";
import { NO_DESKTOP } from "../facts.ts";
import { UserError } from "../messages/errors.ts";
import type { ActionPlugin, OutputPlugin } from "../plugin.ts";
import { within } from "../time/wait.ts";
import { readDeviceSettings } from "./device_settings.ts";
import { openStore, type StoreRequest } from "./keymap_settings.ts";
import { Outputs } from "./outputs.ts";
import { Pipeline } from "../pipeline/pipeline.ts";
import { Stopper } from "./stopper.ts";

type Kind = keyof App["defaultOutputs"];

/** At the end, an action that is under way gets this long to finish. */
const GRACE_MS = 1000;

/** An action that carries itself out is an output that listens for that action alone. */
function outputFor(action: ActionPlugin): OutputPlugin[] {
  if (!action.open) return [];
  const open: OutputPlugin["open"] = async (context) => {
    const perform = await action.open!(context);
    if (typeof perform !== "function") {
      throw new Error("its open() must return the function that does the action");
    }
    const underWay = new Set<Promise<unknown>>();
    context.on("action", (event) => {
      if (event.action !== action.name) return;
      const work = Promise.try(perform, event.args, event).finally(() => underWay.delete(work));
      underWay.add(work);
      return work;
    });
    return { close: async () => void await within(GRACE_MS, Promise.allSettled(underWay)) };
  };
  return [{ ...action, kind: "output", open }];
}

export function chosenOutputs({ app, options }: Invocation, kind: Kind): OutputPlugin[] {
  const names = [
    ...options.has("output") ? options.all("output") : app.defaultOutputs[kind],
    ...app.outsideOutputs ?? [],
  ];
  return [...app.outputs.filter((output) => names.includes(output.name)), ...app.actions.flatMap(outputFor)];
}

/** The preset that suits the outputs, if the only one that delivers keys has a preference. */
export function preferredPreset(outputs: readonly OutputPlugin[]): string | undefined {
  const delivering = outputs.filter((output) => output.deliversKeys);
  return delivering.length === 1 ? delivering[0]!.preset : undefined;
}

/** A pipeline with its outputs, live or in a replay, and the orderly end of it all. */
export class Session {
  readonly pipeline: Pipeline;
  readonly outputs: Outputs;
  readonly stopper: Stopper = new Stopper();
  readonly #invocation: Invocation;
  readonly #plugins: readonly OutputPlugin[];
  readonly #replaying: boolean;

  constructor(
    invocation: Invocation,
    kind: Kind,
    keyboard: Pick<StoreRequest, "keyboard" | "isKeyboardGuessed">,
  ) {
    const { options, log } = invocation;
    this.#invocation = invocation;
    this.#plugins = chosenOutputs(invocation, kind);
    this.#replaying = kind === "replay";
    this.pipeline = new Pipeline({
      devices: readDeviceSettings(invocation),
      store: openStore(invocation, { ...keyboard, preset: preferredPreset(this.#plugins) }),
      separateChannels: options.has("device-per-channel"),
      log,
    });
    this.outputs = new Outputs(this.pipeline.bus, log);
  }

  /** Opens the outputs, does `work`, and then releases every key and closes them, however the work ended. */
  async use(work: () => Promise<void>): Promise<void> {
    const { pipeline, outputs, stopper } = this;
    try {
      await this.#openOutputs();
      await work();
    } finally {
      for (const receiver of pipeline.receivers) pipeline.detach(receiver);
      // A replay's reader may be a pager and must get every line, so it is waited for until the user says stop.
      await outputs.close(this.#replaying ? stopper.stopped : Promise.resolve());
    }
    if (stopper.failure) throw new UserError(stopper.failure);
  }

  async #openOutputs(): Promise<void> {
    const { options, log } = this.#invocation;
    const { pipeline, outputs, stopper } = this;
    const delivering = this.#plugins.filter((plugin) => plugin.deliversKeys).map((plugin) => plugin.name);
    if (delivering.length > 1) {
      const names = delivering.join(" and ");
      log.warn(`${names} each deliver every press, so a program may get it twice; keep one --output`);
    }
    const context = { options, log, capabilities: pipeline.capabilities, replaying: this.#replaying };
    for (const plugin of this.#plugins) {
      await outputs.open(plugin, {
        ...context,
        desktop: () => pipeline.facts.desktop ?? NO_DESKTOP,
        isLocked(): boolean {
          pipeline.refreshFacts();
          return pipeline.facts.lock !== undefined;
        },
        stop: (failure) => stopper.stop(failure),
      });
    }
    pipeline.onChange(() => outputs.configure(pipeline.capabilities));
  }
}
