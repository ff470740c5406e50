import { capabilitiesOf } from "../../../core/keymap/capabilities.ts";
import type { KeymapStore } from "../../../core/keymap/store.ts";
import { isButton, MAX_X11_KEYCODE } from "../../../core/keys/keycodes.ts";
import { count } from "../../../core/messages/words.ts";
import type { Finding } from "../../../core/plugin.ts";
import { sessionKind } from "../desktop/desktop_session.ts";

export function examineSession(store: KeymapStore): Finding {
  const session = sessionKind();
  const hidden = capabilitiesOf(store.keymaps).keys.filter((code) =>
    code > MAX_X11_KEYCODE && !isButton(code)
  );
  if (session === "x11" && hidden.length > 0) {
    const remedy = store.problems.length > 0 ? "wonderd check" : "sudo wonderd setup --preset desktop";
    return {
      status: "warning",
      text: `this is an X11 session, which cannot see ${count(hidden.length, "bound key")}`,
      remedy,
    };
  }
  const kind = { x11: "an X11 session", wayland: "a Wayland session" };
  return { status: "ok", text: `this is ${session ? kind[session] : "no graphical session"}` };
}
