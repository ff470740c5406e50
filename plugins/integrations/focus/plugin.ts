import type { Host, IntegrationPlugin } from "../../../core/integration.ts";
import { TO_WINDOW } from "../../../core/keymap/actions/window.ts";
import type { OtherWindow } from "../../../core/plugin.ts";
import { CHECKS } from "../../lib/doctor/checks.ts";
import { FocusFollower } from "./follower.ts";

/** A press with no desktop in reach looks for one, in case it came unannounced, but no more often than this. */
const PRESS_GAP_MS = 10_000;

async function start(host: Host): Promise<void> {
  const { options, log, on, report, pipeline: { store } } = host;
  if (options.get("focus") === "off") return;
  const reportDesktop = (): void => report("desktop", follower.desktop);
  const follower: FocusFollower = new FocusFollower(
    host,
    (window) => report("window", window),
    reportDesktop,
  );
  host.defer(() => follower[Symbol.asyncDispose]());
  reportDesktop();

  on("action", ({ action, args }) => {
    if (action === TO_WINDOW.name) follower.switchWindow(args[action] as OtherWindow);
  });
  let lastLook = -Infinity;
  on("button", ({ state, t }) => {
    if (state !== "release" || t - lastLook < PRESS_GAP_MS || !follower.limit) return;
    lastLook = t;
    follower.lookAgain();
  });

  await follower.settled;
  if (follower.limit && store.keymaps.apps.names.size > 0) log.once(follower.limit);
}

/** The window in front, through the first focus plugin that can connect. */
export const focus: IntegrationPlugin = {
  kind: "integration",
  name: "focus",
  offers: [CHECKS.offer(() => import("./checks.ts"))],
  reports: ["window", "desktop"],
  start,
};
