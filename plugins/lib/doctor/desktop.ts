/** The session, the window in front and the keyboard layout. */
import type { DaemonStatus, Invocation } from "../../../core/app.ts";
import { capabilitiesOf } from "../../../core/keymap/capabilities.ts";
import { KeymapStore } from "../../../core/keymap/store.ts";
import { isButton, MAX_X11_KEYCODE } from "../../../core/keys/keycodes.ts";
import { count } from "../../../core/messages/words.ts";
import type { Finding } from "../../../core/plugin.ts";
import { sessionKind } from "../desktop/desktop_session.ts";
import { FocusFollower, NO_DESKTOP, SYSTEM_SERVICE } from "../../integrations/focus/follower.ts";
import { type KeyboardChoice, lackOfLatin } from "../keyboard/choose.ts";
import { displayServerRuns } from "../../integrations/kodi/machine.ts";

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

/** What the running wonderd can see counts; without one, what we can. */
export async function examineFocus(
  { app, options }: Invocation,
  daemon: DaemonStatus | undefined,
): Promise<Finding> {
  await using own = daemon || options.get("focus") === "off"
    ? undefined
    : new FocusFollower(app.focus, () => {});
  await own?.settled;
  const { source, limit } = own ?? daemon?.focus ?? {};
  if (source === "kodi" && !limit) {
    return { status: "ok", text: "Kodi has the screen, and counts as the window in front" };
  }
  if (source && !limit) return { status: "ok", text: `the window in front is followed, through ${source}` };
  if (!limit) return { status: "ok", text: "the window in front is not followed, as --focus off asks" };
  if ((limit === NO_DESKTOP && !sessionKind()) || (limit === SYSTEM_SERVICE && !displayServerRuns())) {
    return { status: "ok", text: "there is no desktop whose windows could be followed" };
  }
  if (limit !== NO_DESKTOP) {
    return {
      status: "warning",
      text: limit,
      remedy: "where that matters, have a script or a button run: wonderd ctl focus NAME",
    };
  }
  return {
    status: "warning",
    text: limit,
    remedy: "systemctl --user import-environment DISPLAY XAUTHORITY WAYLAND_DISPLAY",
  };
}

export function examineKeyboard(
  { layout, source, fault, doubt, isDesktops }: KeyboardChoice,
  daemon: DaemonStatus | undefined,
): Finding {
  if (doubt) {
    return {
      status: "warning",
      text: `the keyboard layout is guessed to be ${daemon?.keyboard ?? layout.name}, since ${doubt}`,
      remedy: "if digits or letters come out wrong, name the layout with --keyboard",
    };
  }
  const used = daemon?.keyboard ?? layout.name;
  if (used !== layout.name && isDesktops) {
    return {
      status: "warning",
      text: `wonderd uses the keyboard layout ${used}, but the desktop has ${layout.name} (${source})`,
      remedy:
        "run wonderd as your own service and without --keyboard, or name the right layout with --keyboard",
    };
  }
  if (used !== layout.name && !fault) {
    return { status: "ok", text: `the running wonderd uses the keyboard layout ${used}` };
  }
  const lack = lackOfLatin(layout);
  if (lack) {
    const remedy =
      "add a Latin layout to the desktop's; under X11, also have a key such as Alt+Shift switch between them";
    return { status: "warning", text: lack, remedy };
  }
  if (!fault) return { status: "ok", text: `the keyboard layout is ${layout.name} (${source})` };
  return {
    status: "warning",
    text: `${fault} (${source})`,
    remedy: "install libxkbcommon, or name the layout with --keyboard",
  };
}
