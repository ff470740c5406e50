import type { IntegrationPlugin } from "../../../core/integration.ts";
import { CHECKS } from "../../lib/doctor/checks.ts";
import { followKeyboard } from "./follower.ts";

/** The keyboard layout in use, from whichever program, desktop or file tells it. */
export const keyboard: IntegrationPlugin = {
  kind: "integration",
  name: "keyboard",
  offers: [CHECKS.offer(() => import("./checks.ts"))],
  reports: ["keyboard"],
  start: followKeyboard,
};
