import { alreadyRunning, serveControl } from "../control/server.ts";
import { serverSocket } from "../control/socket_path.ts";
import { optional, reasonOf, UserError } from "../errors.ts";
import { isListening, SocketTaken } from "../io/unix_server.ts";
import { candidatesIn } from "../keymap/folder.ts";
import { isError } from "../keymap/problems.ts";
import { Pacer } from "../pacer.ts";
import type { Pipeline } from "../pipeline.ts";
import type { Watch } from "../platform.ts";
import { keepReady } from "../rehearsal.ts";
import type { Command, Invocation } from "./app.ts";
import { readUsbIds } from "./device_settings.ts";
import { followKeyboard } from "./keyboard.ts";
import { keymapFolders, missingFolder, printProblems } from "./keymap_settings.ts";
import { driveReceivers } from "./live.ts";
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

function watchKeymaps(invocation: Invocation, reload: () => void): Watch | undefined {
  // Each file is watched as well as its folder, since it may be a link to somewhere else.
  const paths = (): string[] =>
    keymapFolders(invocation).flatMap((folder) => [folder, ...optional(() => candidatesIn(folder)) ?? []]);
  try {
    return invocation.app.platform.watch(paths, reload);
  } catch (error) {
    invocation.log.warn(`${reasonOf(error)}; send SIGHUP after changing a keymap`);
    return undefined;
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
  const reload = (): void => {
    pacer.catchUp();
    pipeline.reload();
  };
  Deno.addSignalListener("SIGHUP", reload);
  await refuseSecond(invocation);
  tellOfKeymaps(invocation, pipeline);

  await session.use(async () => {
    await using cleanUp = new AsyncDisposableStack();
    cleanUp.adopt(driveReceivers(invocation, ids, pipeline, pacer), (finder) => finder.close());
    // The first reads go out now, before Deno takes its time to load sockets and timers at their first use.
    await Promise.resolve();
    cleanUp.defer(await openControl(invocation, pipeline, pacer));
    cleanUp.adopt(watchKeymaps(invocation, reload), (watch) => watch?.close());
    // A file may have changed between being read and being watched.
    reload();
    followKeyboard(invocation, pipeline, reload);
    keepReady(pipeline, outputs, invocation.app.platform);
    await stopper.stopped;
  });
  return 0;
};
