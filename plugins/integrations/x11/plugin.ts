import type { IntegrationPlugin } from "../../../core/integration.ts";
import { LOGIN } from "../../lib/desktop/desktop_session.ts";
import { DISPLAY_KEYBOARD } from "../../lib/keyboard/sources.ts";
import { watchX11Keyboard } from "./keyboard.ts";
import { x11Windows } from "./windows.ts";

/** The X server, with or without a window manager. */
export const x11: IntegrationPlugin = {
  kind: "integration",
  name: "x11",
  provides: () => [x11Windows],
  offers: [DISPLAY_KEYBOARD.offer(watchX11Keyboard), LOGIN.offer({ variables: /^I3SOCK$/ })],
};
