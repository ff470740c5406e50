import type { Finding } from "../../../core/plugin.ts";
import { sessionKind } from "../../lib/desktop/desktop_session.ts";
import { displayServerRuns } from "../../lib/desktop/display_paths.ts";
import type { FocusSource } from "../../lib/desktop/focus_source.ts";
import type { Check, Examination } from "../../lib/doctor/checks.ts";
import { FocusFollower, OUT_OF_REACH, SYSTEM_SERVICE } from "./follower.ts";

/** What the running wonderd can see counts; without one, what we can. */
async function examineFocus({ invocation: { app, options }, daemon }: Examination): Promise<Finding> {
  await using own = daemon || options.get("focus") === "off" ? undefined : new FocusFollower(app, () => {});
  await own?.settled;
  const { source, limit } = own ?? daemon?.focus ?? {};
  if (source && !limit) {
    const plugin: FocusSource | undefined = app.focus.find(({ name }) => name === source);
    return { status: "ok", text: plugin?.summary ?? `the window in front is followed, through ${source}` };
  }
  if (!limit) return { status: "ok", text: "the window in front is not followed, as --focus off asks" };
  if ((limit === OUT_OF_REACH && !sessionKind()) || (limit === SYSTEM_SERVICE && !displayServerRuns())) {
    return { status: "ok", text: "there is no desktop whose windows could be followed" };
  }
  if (limit !== OUT_OF_REACH) {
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

export const check: Check = async (examination) => [await examineFocus(examination)];
