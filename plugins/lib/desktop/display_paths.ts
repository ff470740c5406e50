import { optional } from "../../../core/messages/errors.ts";
import { type Environment, waylandSockets } from "./desktop_session.ts";

const X11_SOCKETS = "/tmp/.X11-unix";
const DISPLAY_SOCKET = /\/(\.X11-unix\/X|wayland-)\d+$/m;

/** The paths that show when a display comes: a compositor makes its socket, and an X server its socket and its key. */
export function displayPaths(env: Environment): string[] {
  const { DISPLAY, XAUTHORITY, HOME, MANAGERPID } = env;
  const x11 = DISPLAY || MANAGERPID ? [X11_SOCKETS, XAUTHORITY || `${HOME}/.Xauthority`] : [];
  return [...x11, ...waylandSockets(env)];
}

/** Anyone's X server or Wayland compositor. */
export function displayServerRuns(): boolean {
  return DISPLAY_SOCKET.test(optional(() => Deno.readTextFileSync("/proc/net/unix")) ?? "");
}
