import type { IntegrationPlugin } from "../../../core/integration.ts";
import { COMPOSITOR_KEYBOARD } from "../../lib/keyboard/sources.ts";
import { watchKwin } from "./keyboard.ts";
import { kwinWindows } from "./windows.ts";

/** KDE Plasma's window manager and compositor. */
export const kwin: IntegrationPlugin = {
  kind: "integration",
  name: "kwin",
  provides: () => [kwinWindows],
  offers: [COMPOSITOR_KEYBOARD.offer(watchKwin)],
};
