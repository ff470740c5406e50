import type { CommandPlugin, Input, Invocation } from "../../core/app.ts";
import { Feed, prepareInputs } from "../../core/daemon/inputs.ts";
import { missingFolder, printProblems } from "../../core/daemon/keymap_settings.ts";
import type { Pipeline } from "../../core/daemon/pipeline.ts";
import { keepReady } from "../../core/daemon/rehearsal.ts";
import { Session } from "../../core/daemon/session.ts";
import { isError } from "../../core/keymap/problems.ts";
import { optional, reasonOf, UserError } from "../../core/messages/errors.ts";
import { quote } from "../../core/messages/words.ts";
import { Pacer } from "../../core/time/pacer.ts";
import { daemonOptions } from "../lib/ctl/options.ts";
import { alreadyRunning, serveControl } from "../integrations/control/server.ts";
import { serverSocket } from "../lib/ctl/socket_path.ts";
import { followFocus } from "../integrations/focus/follower.ts";
import { Seat } from "../lib/desktop/seat.ts";
import { keyboardFor } from "../lib/keyboard/choose.ts";
import { followKeyboard } from "../integrations/keyboard/follower.ts";
import { followKodi } from "../integrations/kodi/follow.ts";
import { keepKeymapsLive } from "../lib/linux/live_keymaps.ts";
import { isListening, SocketTaken } from "../lib/linux/unix_server.ts";

/** The remote matters more than `ctl`, so only a second wonderd, or a socket that was asked for, is fatal. */
async function openControl(
  { options, log }: Invocation,
  pipeline: Pipeline,
  pacer: Pacer,
): Promise<() => void> {
  try {
    return await serveControl({ path: options.get("socket") ?? serverSocket(), pipeline, pacer, log });
  } catch (error) {
    if (error instanceof SocketTaken || options.has("socket")) throw error;
    log.warn(`going on without \`ctl\`: ${reasonOf(error)}`);
    return () => {};
  }
}

/** A second wonderd must end before it has made a device or touched a receiver. */
async function refuseSecond({ options }: Invocation): Promise<void> {
  const path = options.get("socket") ?? optional(serverSocket);
  if (path && await isListening(path).catch(() => false)) throw new UserError(alreadyRunning(path));
}

function tellOfKeymaps(invocation: Invocation, { store }: Pipeline): void {
  const { log } = invocation;
  printProblems(invocation, store);
  if (store.problems.some(isError)) {
    log.info("going on without the faulty keymaps; each is used as soon as it is mended");
  }
  const missing = missingFolder(invocation);
  if (missing !== undefined) log.warn(`${missing} does not exist yet`);
}

/** While another user has the seat, the remotes are left to that user's wonderd or to the kernel. */
function feedWhileOurs(
  { log }: Invocation,
  inputs: readonly Input[],
  pipeline: Pipeline,
  pacer: Pacer,
  seat: Seat | undefined,
): Feed {
  const reasonToRest = (): string | undefined =>
    seat?.takenBy && `the user ${quote(seat.takenBy)} has the seat`;
  const feed = new Feed(inputs, pipeline, pacer, reasonToRest());
  const tell = (): void =>
    log.info(pipeline.resting ? `resting, since ${pipeline.resting}` : "no longer resting");
  if (pipeline.resting) tell();
  seat?.onChange(() => {
    const reason = reasonToRest();
    if (reason === pipeline.resting) return;
    if (reason) feed.rest(reason);
    else feed.resume().catch((error) => log.warn(reasonOf(error)));
    tell();
  });
  return feed;
}

async function execute(invocation: Invocation): Promise<number> {
  const inputs = prepareInputs(invocation);
  const session = new Session(invocation, "live", await keyboardFor(invocation));
  const { pipeline, outputs, stopper } = session;
  const pacer = new Pacer(pipeline.timeline);
  pipeline.passesKeys = inputs.some((input) => input.passesKeys);
  await refuseSecond(invocation);
  tellOfKeymaps(invocation, pipeline);

  using _live = keepKeymapsLive(invocation, pipeline, pacer);
  await session.use(async () => {
    await using cleanUp = new AsyncDisposableStack();
    const seat = cleanUp.use(await Seat.follow(pipeline));
    cleanUp.use(feedWhileOurs(invocation, inputs, pipeline, pacer, seat));
    cleanUp.defer(await openControl(invocation, pipeline, pacer));
    if (invocation.options.get("focus") !== "off") cleanUp.use(followFocus(invocation, pipeline, pacer));
    followKodi(pipeline, pacer);
    cleanUp.use(followKeyboard(invocation, pipeline, pacer));
    keepReady(pipeline, outputs);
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
