import type { IntegrationPlugin } from "../../../core/integration.ts";
import { CHECKS } from "../../lib/doctor/checks.ts";
import { COMPOSITOR_KEYBOARD } from "../../lib/keyboard/sources.ts";
import { SETUP_STEP } from "../../lib/service/setup_steps.ts";
import { watchGnome } from "./keyboard.ts";
import { gnomeWindows } from "./windows.ts";

/** GNOME Shell, through wonderd's extension of it. */
export const gnome: IntegrationPlugin = {
  kind: "integration",
  name: "gnome",
  provides: () => [gnomeWindows],
  offers: [
    COMPOSITOR_KEYBOARD.offer(watchGnome),
    CHECKS.offer(() => import("./checks.ts")),
    SETUP_STEP.offer(() => import("./setup.ts")),
  ],
};
