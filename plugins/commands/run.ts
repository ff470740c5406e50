import type { CommandPlugin, Invocation } from "../../core/app.ts";
import { Feed, prepareInputs } from "../../core/daemon/inputs.ts";
import { Integrations } from "../../core/daemon/integrations.ts";
import { missingFolder } from "../../core/daemon/keymap_settings.ts";
import { daemonOptions } from "../../core/daemon/option_specs.ts";
import { keepReady } from "../../core/daemon/rehearsal.ts";
import { Session } from "../../core/daemon/session.ts";
import { formatProblem, isError } from "../../core/keymap/problems.ts";
import type { KeymapStore } from "../../core/keymap/store.ts";
import { Pacer } from "../../core/time/pacer.ts";
import { within } from "../../core/time/wait.ts";
import { givenKeyboard, warnOfKeyboard } from "../lib/keyboard/choose.ts";
import { machineKeyboard } from "../lib/keyboard/machine.ts";
import { keepKeymapsLive } from "../lib/linux/live_keymaps.ts";
import { trimWhenQuiet } from "../lib/linux/trim.ts";

/** All else waits this long for the receivers to start up. */
const RECEIVERS_MS = 200;
/** How long the keymaps' warnings wait for the desktop to tell its keyboard layout. */
const LAYOUT_MS = 2000;

function tellOfErrors(invocation: Invocation, { problems }: KeymapStore): void {
  const { log } = invocation;
  for (const error of problems.filter(isError)) log.plain(formatProblem(error));
  if (problems.some(isError)) {
    log.info("going on without the faulty keymaps; each is used as soon as it is mended");
  }
  const missing = missingFolder(invocation);
  if (missing !== undefined) log.warn(`${missing} does not exist yet`);
}

function warningsIn({ problems }: KeymapStore): Set<string> {
  return new Set(problems.filter((problem) => !isError(problem)).map(formatProblem));
}

async function execute(invocation: Invocation): Promise<number> {
  const { app, options, log } = invocation;
  const inputs = prepareInputs(invocation);
  // The remote works before any desktop has answered, by the machine's own layout.
  const keyboard = givenKeyboard(invocation, machineKeyboard(Deno.env.toObject()));
  const isKeyboardGuessed = !options.has("keyboard");
  if (!isKeyboardGuessed) warnOfKeyboard(keyboard, log);
  const session = new Session(invocation, "live", { keyboard: keyboard.layout, isKeyboardGuessed });
  const { pipeline, outputs, stopper } = session;
  const pacer = new Pacer(pipeline.timeline);
  pipeline.passesKeys = inputs.some((input) => input.passesKeys);
  for (const { preflight } of app.integrations) await preflight?.(options);
  tellOfErrors(invocation, pipeline.store);
  // It would end us until the keymaps are watched, and they are read again then.
  Deno.addSignalListener("SIGHUP", () => {});
  const firstWarnings = warningsIn(pipeline.store);

  await session.use(async () => {
    await using feed = new Feed(inputs, pipeline, pacer);
    await using integrations = new Integrations(invocation, pipeline, pacer);
    await integrations.serve();
    await within(RECEIVERS_MS, feed.ready);
    using _live = keepKeymapsLive(invocation, pipeline, pacer);
    pipeline.watch(
      "otherUser",
      (user) => log.info(user ? `resting, since ${pipeline.resting}` : "no longer resting"),
    );
    keepReady(pipeline, outputs);
    trimWhenQuiet(pipeline);
    await within(LAYOUT_MS, Promise.race([integrations.follow(), stopper.stopped]));
    // Some may have been due to the guessed layout.
    for (const warning of firstWarnings.intersection(warningsIn(pipeline.store))) log.plain(warning);
    await stopper.stopped;
  });
  return 0;
}

export const run: CommandPlugin = {
  kind: "command",
  name: "run",
  summary: "serve every receiver, including those plugged in later (the default)",
  args: [],
  options: daemonOptions,
  run: execute,
};
