import { optional } from "./errors.ts";

/** The kind of graphical session that this process runs in, if any. */
export function desktopSession(): "wayland" | "x11" | undefined {
  if (Deno.env.get("WAYLAND_DISPLAY") || Deno.env.get("XDG_SESSION_TYPE") === "wayland") return "wayland";
  return Deno.env.get("DISPLAY") ? "x11" : undefined;
}

const DESKTOP_VARIABLE =
  /^(DISPLAY|WAYLAND_DISPLAY|XAUTHORITY|XDG_CURRENT_DESKTOP|XDG_SESSION_TYPE)=([^$].*)$/gm;

/**
 * What a program needs to open a window, if we lack it. A user service starts before the desktop does, which then
 * tells only the service manager where its display is.
 */
export async function lateDesktopEnvironment(): Promise<Record<string, string>> {
  if (desktopSession() || !Deno.env.has("MANAGERPID")) return {};
  const ask = new Deno.Command("systemctl", { args: ["--user", "show-environment"], stderr: "null" });
  const listing = new TextDecoder().decode((await optional(() => ask.output()))?.stdout);
  return Object.fromEntries(
    Array.from(listing.matchAll(DESKTOP_VARIABLE), ([, name, value]) => [name, value]),
  );
}
