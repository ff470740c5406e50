import type { Pipeline } from "../../../core/daemon/pipeline.ts";
import type { Pacer } from "../../../core/time/pacer.ts";
import { KODI } from "./link.ts";
import { isKodi, runningKodi } from "./machine.ts";

/** Where its window could not be seen, a press looks for Kodi's process no more often than this. */
const SEARCH_GAP_MS = 10_000;
/** A press may have changed Kodi's layout. It is asked for once the remote has rested this long. */
const REST_MS = 1000;

/** Keeps in touch with a Kodi that may be in front, and turns typing on while it asks for text. */
export function followKodi(pipeline: Pipeline, pacer: Pacer): void {
  const { bus, engine } = pipeline;
  const inFront = (): boolean => isKodi(engine.window?.app);
  const mayBeUnseen = (): boolean =>
    !engine.window && (!pipeline.desktop.source || pipeline.desktop.limit !== undefined);
  const updateTyping = (): void => {
    pacer.catchUp();
    engine.setTextWanted(KODI.current?.wantsText === true && (inFront() || mayBeUnseen()));
  };
  KODI.onChange(updateTyping);
  bus.on("focus", () => {
    if (inFront()) KODI.expect();
    queueMicrotask(updateTyping);
  });

  let lastSearch = -Infinity;
  const look = (): void => {
    const maySearch = mayBeUnseen() && performance.now() - lastSearch >= SEARCH_GAP_MS;
    if (maySearch) lastSearch = performance.now();
    if (inFront() || (maySearch && runningKodi())) void KODI.reach(0);
  };
  let rest: ReturnType<typeof setTimeout> | undefined;
  bus.on("button", ({ state }) => {
    if (state !== "release" || !(inFront() || mayBeUnseen())) return;
    clearTimeout(rest);
    if (!KODI.current) rest = setTimeout(look);
    else if (KODI.current.layout) {
      rest = setTimeout(() => KODI.inTurn(() => KODI.current?.askLayout()).catch(() => {}), REST_MS);
    }
  });
  if (runningKodi()) KODI.expect();
}
