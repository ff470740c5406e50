import { alreadyRunning, serveControl } from "../control/server.ts";
import { serverSocket } from "../control/socket_path.ts";
import { optional, reasonOf, UserError } from "../errors.ts";
import { isListening, SocketTaken } from "../io/unix_server.ts";
import { isError } from "../keymap/problems.ts";
import { Pacer } from "../pacer.ts";
import type { Pipeline } from "../pipeline.ts";
import { keepReady } from "../rehearsal.ts";
import type { Command, Invocation } from "./app.ts";
import { readUsbIds } from "./device_settings.ts";
import { followKeyboard } from "./keyboard.ts";
import { missingFolder, printProblems } from "./keymap_settings.ts";
import { driveReceivers } from "./live.ts";
import { keepKeymapsLive } from "./reloading.ts";
import { Session } from "./session.ts";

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

export const command: Command = async (invocation) => {
  const ids = readUsbIds(invocation);
  const session = await Session.create(invocation, "run");
  const { pipeline, outputs, stopper } = session;
  const pacer = new Pacer(pipeline.timeline);
  await refuseSecond(invocation);
  tellOfKeymaps(invocation, pipeline);

  using _live = keepKeymapsLive(invocation, pipeline, pacer);
  await session.use(async () => {
    await using cleanUp = new AsyncDisposableStack();
    cleanUp.adopt(driveReceivers(invocation, ids, pipeline, pacer), (finder) => finder.close());
    cleanUp.defer(await openControl(invocation, pipeline, pacer));
    followKeyboard(invocation, pipeline, pacer);
    keepReady(pipeline, outputs, invocation.app.platform);
    await stopper.stopped;
  });
  return 0;
};
