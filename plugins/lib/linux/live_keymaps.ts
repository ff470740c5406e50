import type { Invocation } from "../../../core/app.ts";
import { Pipeline } from "../../../core/pipeline/pipeline.ts";
import { candidatesIn } from "../../../core/keymap/read/folder.ts";
import { optional, reasonOf } from "../../../core/messages/errors.ts";
import { Pacer } from "../../../core/time/pacer.ts";
import { type Watch, watch } from "./watch.ts";

function watchKeymaps({ log }: Invocation, { store }: Pipeline, reload: () => void): Watch | undefined {
  // Each file is watched as well as its folder, since it may be a link to somewhere else.
  const paths = (): string[] =>
    store.folders.flatMap((folder) => [folder, ...optional(() => candidatesIn(folder)) ?? []]);
  try {
    return watch(paths, reload);
  } catch (error) {
    log.warn(`${reasonOf(error)}; send SIGHUP after changing a keymap`);
    return undefined;
  }
}

/** Reloads the keymaps when one changes, and on SIGHUP, until it is disposed of. */
export function keepKeymapsLive(invocation: Invocation, pipeline: Pipeline, pacer: Pacer): Disposable {
  const reload = (): void => {
    pacer.catchUp();
    pipeline.reload();
  };
  Deno.addSignalListener("SIGHUP", reload);
  const watch = watchKeymaps(invocation, pipeline, reload);
  // A file may have changed between being read and being watched.
  pipeline.reload();
  return { [Symbol.dispose]: () => watch?.close() };
}
