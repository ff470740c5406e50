import type { IntegrationPlugin } from "../../../core/integration.ts";
import { type Environment, firstListening, LOGIN } from "../../lib/desktop/desktop_session.ts";
import { COMPOSITOR_KEYBOARD } from "../../lib/keyboard/sources.ts";
import { namesIn } from "../../lib/linux/files.ts";
import { watchSway } from "./sway_keyboard.ts";
import { wlrWindows } from "./windows.ts";

async function findSway(env: Environment): Promise<Record<string, string>> {
  const { XDG_RUNTIME_DIR: folder = "", XDG_CURRENT_DESKTOP, SWAYSOCK } = env;
  const mayBeSway = !XDG_CURRENT_DESKTOP || /sway|wlroots/i.test(XDG_CURRENT_DESKTOP);
  const present = namesIn(folder).filter((name) => mayBeSway && /^sway-ipc\..*\.sock$/.test(name));
  const path = await firstListening([
    ...SWAYSOCK ? [SWAYSOCK] : [],
    ...present.map((name) => `${folder}/${name}`),
  ]);
  return path ? { SWAYSOCK: path } : {};
}

/** sway and the other compositors that have the wlr protocols. */
export const wlroots: IntegrationPlugin = {
  kind: "integration",
  name: "wlroots",
  provides: () => [wlrWindows],
  offers: [
    COMPOSITOR_KEYBOARD.offer(watchSway),
    LOGIN.offer({
      variables: /^(SWAYSOCK|HYPRLAND_INSTANCE_SIGNATURE|NIRI_SOCKET|WAYFIRE_SOCKET|LABWC_PID)$/,
      find: findSway,
    }),
  ],
};
