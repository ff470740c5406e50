import { serveControl } from "../control/server.ts";
import { serverSocket } from "../control/socket_path.ts";
import { optional, reasonOf } from "../errors.ts";
import { SocketTaken } from "../io/unix_server.ts";
import { candidatesIn } from "../keymap/folder.ts";
import { isError } from "../keymap/problems.ts";
import { Pacer } from "../pacer.ts";
import type { Pipeline } from "../pipeline.ts";
import type { Watch } from "../platform.ts";
import { keepReady } from "../rehearsal.ts";
import type { Command, Invocation } from "./app.ts";
import { readUsbIds } from "./device_settings.ts";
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

function watchKeymaps(invocation: Invocation, pipeline: Pipeline, pacer: Pacer): Watch {
  const reload = (): void => {
    pacer.catchUp();
    pipeline.reload();
  };
  // Each file is watched as well as its folder, since it may be a link to somewhere else.
  const paths = (): string[] =>
    keymapFolders(invocation).flatMap((folder) => [folder, ...optional(() => candidatesIn(folder)) ?? []]);
  Deno.addSignalListener("SIGHUP", reload);
  const watch = invocation.app.platform.watch(paths, reload);
  // A file may have changed since it was read, while the outputs opened.
  reload();
  return watch;
}

export const command: Command = async (invocation) => {
  const { log } = invocation;
  readUsbIds(invocation);
  const session = new Session(invocation, "run");
  const { pipeline } = session;
  const pacer = new Pacer(pipeline.timeline);
  const closeControl = await openControl(invocation, pipeline, pacer);

  printProblems(invocation, pipeline.store);
  if (pipeline.store.problems.some(isError)) {
    log.info("going on without the faulty keymaps; each is used as soon as it is mended");
  }
  const missing = missingFolder(invocation);
  if (missing !== undefined) log.warn(`${missing} does not exist yet`);

  try {
    await session.use(async () => {
      const watch = watchKeymaps(invocation, pipeline, pacer);
      const finder = driveReceivers(invocation, pipeline, pacer);
      keepReady(pipeline, session.outputs, invocation.app.platform);
      await session.stopper.stopped;
      watch.close();
      await finder.close();
    });
  } finally {
    closeControl();
  }
  return 0;
};
