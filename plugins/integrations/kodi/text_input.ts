import type { Host } from "../../../core/integration.ts";
import { KODI } from "./link.ts";
import { isKodi, runningKodi } from "./machine.ts";

/** Where its window could not be seen, a press looks for Kodi's process no more often than this. */
const SEARCH_GAP_MS = 10_000;
/** A press may have changed Kodi's layout. It is asked for once the remote has rested this long. */
const REST_MS = 1000;

/** Keeps in touch with a Kodi that may be in front, and reports when it asks for text. */
export function followKodi({ facts, on, report, watch, defer }: Host): void {
  const inFront = (): boolean => isKodi(facts.window?.app);
  const mayBeUnseen = (): boolean =>
    !facts.window && (!facts.desktop?.source || facts.desktop.limit !== undefined);
  const updateTyping = (): void =>
    report("textInput", KODI.current?.wantsText && (inFront() || mayBeUnseen()) || undefined);
  defer(KODI.onChange(updateTyping));
  on("focus", () => {
    if (inFront()) KODI.expect();
    queueMicrotask(updateTyping);
  });
  watch("desktop", () => queueMicrotask(updateTyping));

  let lastSearch = -Infinity;
  const look = (): void => {
    const maySearch = mayBeUnseen() && performance.now() - lastSearch >= SEARCH_GAP_MS;
    if (maySearch) lastSearch = performance.now();
    if (inFront() || (maySearch && runningKodi())) void KODI.reach(0);
  };
  let rest: ReturnType<typeof setTimeout> | undefined;
  defer(() => clearTimeout(rest));
  on("button", ({ state }) => {
    if (state !== "release" || !(inFront() || mayBeUnseen())) return;
    clearTimeout(rest);
    if (!KODI.current) rest = setTimeout(look);
    else if (KODI.current.layout) {
      rest = setTimeout(() => KODI.inTurn(() => KODI.current?.askLayout()).catch(() => {}), REST_MS);
    }
  });
  if (runningKodi()) KODI.expect();
}
