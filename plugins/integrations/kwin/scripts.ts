/** The scripts that run inside KWin. They use the names of Plasma 6 where those exist, and else those of Plasma 5. */
import { safeJson } from "../../../core/messages/words.ts";
import type { Target } from "../../lib/dbus/bus.ts";

export interface ListedWindow {
  readonly id: string;
  readonly app: string;
  /** Whether KWin's own switcher would offer it. */
  readonly isOffered: boolean;
}

function prelude({ destination, path, interface: name }: Target): string {
  return `function tell(member, first, second, third) {
  callDBus(${[destination, path, name].map((text) => JSON.stringify(text))}, member, first, second, third);
}
const isPlasma6 = workspace.windowActivated !== undefined;
const activeName = isPlasma6 ? "activeWindow" : "activeClient";
function windows() {
  return Array.from(isPlasma6 ? workspace.windowList() : workspace.clientList()).filter(function (window) { return window.normalWindow; });
}
`;
}

/** Calls `Focus` with the id, the class and the title, now and at each change. They are empty for no window. */
export function followScript(us: Target): string {
  return `${prelude(us)}
let watched = null;
function report() {
  const window = workspace[activeName];
  if (window) tell("Focus", String(window.internalId), String(window.resourceClass), String(window.caption));
  else tell("Focus", "", "", "");
}
function activated() {
  try {
    if (watched) watched.captionChanged.disconnect(report);
  } catch (windowHasGone) {}
  watched = workspace[activeName];
  if (watched) watched.captionChanged.connect(report);
  report();
}
(isPlasma6 ? workspace.windowActivated : workspace.clientActivated).connect(activated);
activated();
`;
}

/** Calls `Answer` with a `ListedWindow` for each window, as JSON. */
export function listScript(us: Target): string {
  return `${prelude(us)}
tell("Answer", JSON.stringify(windows().map(function (window) {
  return { id: String(window.internalId), app: String(window.resourceClass), isOffered: !window.skipSwitcher };
})), "", "");
`;
}

/** The id came over the bus, so it goes into the script as data. */
export function activateScript(us: Target, id: string): string {
  return `${prelude(us)}
const wanted = ${safeJson(id)};
const found = windows().find(function (window) { return String(window.internalId) === wanted; });
if (found) workspace[activeName] = found;
tell("Answer", "", "", "");
`;
}
