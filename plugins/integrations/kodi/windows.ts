import { sessionKind } from "../../lib/desktop/desktop_session.ts";
import type { FocusSource } from "../../lib/desktop/focus_source.ts";
import { KODI_APP, runningKodi } from "./machine.ts";
import { lifeOf } from "../../lib/linux/processes.ts";

const GUESS = "Kodi is taken to be in front for as long as it runs, since its desktop is out of reach";

/** Where no desktop is in reach, a running Kodi is the window in front. Its process tells that long before it answers. */
export const kodiWindow: FocusSource = {
  kind: "focus",
  name: "kodi",
  replaceable: true,
  // Kodi makes nothing at a known place. But it opens files in these folders when it starts, and at no other time.
  watched: ["/usr", "/usr/local"].map((prefix) => ({ openedIn: `${prefix}/share/kodi/system/settings` })),
  summary: "Kodi has the screen, and counts as the window in front",
  connect(env, focused) {
    const running = runningKodi();
    if (!running || (sessionKind(env) && !running.isAlone)) return Promise.resolve(undefined);
    focused({ app: KODI_APP, title: "" });
    return Promise.resolve({
      ...lifeOf(running.pid),
      limit: running.isAlone ? undefined : GUESS,
      activate: (matches) =>
        matches(KODI_APP) ? Promise.resolve(true) : Promise.reject(new Error("no other window is seen")),
    });
  },
};
