import type { IntegrationPlugin } from "../../../core/integration.ts";
import { STATUS_LINE } from "../../lib/ctl/status.ts";
import { NOTIFIER } from "../../lib/desktop/notifier.ts";
import { PLAYER } from "../../lib/desktop/player.ts";
import { CHECKS } from "../../lib/doctor/checks.ts";
import { PROGRAM_KEYBOARD } from "../../lib/keyboard/sources.ts";
import { KIOSK } from "../../lib/service/setup_steps.ts";
import { kodi as action } from "./action.ts";
import { keyboard } from "./keyboard.ts";
import { KODI } from "./link.ts";
import { isKodi, kiosk } from "./machine.ts";
import { notifier } from "./notifier.ts";
import { player } from "./player.ts";
import { followKodi } from "./text_input.ts";
import { kodiWindow } from "./windows.ts";

/** Kodi, on a desktop or with the screen to itself. */
export const kodi: IntegrationPlugin = {
  kind: "integration",
  name: "kodi",
  provides: () => [action, kodiWindow],
  offers: [
    PLAYER.offer(player),
    NOTIFIER.offer(notifier),
    PROGRAM_KEYBOARD.offer(keyboard),
    KIOSK.offer(kiosk),
    STATUS_LINE.offer(({ window }) => {
      if (KODI.current) return ["kodi", "connected"];
      return isKodi(window?.app) ? ["kodi", KODI.trouble.text] : undefined;
    }),
    CHECKS.offer(() => import("./checks.ts")),
  ],
  reports: ["textInput"],
  start: followKodi,
};
