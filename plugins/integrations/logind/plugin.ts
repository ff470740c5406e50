import type { IntegrationPlugin } from "../../../core/integration.ts";
import { busPaths, systemBusSocket } from "../../lib/dbus/bus.ts";
import { isSystemService } from "../../lib/desktop/desktop_session.ts";
import { Reconnecting } from "../../lib/linux/reconnect.ts";
import { followLogind, type FrontSession } from "./sessions.ts";

/** A user's service, or a program of a login at the machine. One that is started over ssh or with sudo serves everybody. */
function servesOneUser(): boolean {
  return Boolean(Deno.env.get("MANAGERPID") || Deno.env.get("XDG_SEAT"));
}

/** Some desktops lock by showing the login screen, where a PIN is just as welcome. */
function lockOf(front: FrontSession | undefined): string | undefined {
  if (front?.isLoginScreen) return "the login screen";
  return front?.isLocked ? "the desktop" : undefined;
}

/** The session in front: whether it is locked, and whether it is someone else's. */
export const logind: IntegrationPlugin = {
  kind: "integration",
  name: "logind",
  reports: ["lock", "otherUser"],

  async start({ report, replaying, defer }) {
    // The system service has no screen of its own.
    if (isSystemService()) return;
    const tell = (front: FrontSession | undefined): void => {
      report("lock", lockOf(front));
      if (!replaying && servesOneUser()) report("otherUser", front?.otherUser);
    };
    // What was last told holds between two connections, so that a remote is not taken for a moment.
    const link = new Reconnecting({
      connect: () => followLogind(tell),
      watched: () => busPaths(systemBusSocket()),
    });
    defer(() => link.close());
    await link.settled;
  },
};
