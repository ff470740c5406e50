/** The kind of graphical session that this process runs in, if any. */
export function desktopSession(): "wayland" | "x11" | undefined {
  if (Deno.env.get("WAYLAND_DISPLAY") || Deno.env.get("XDG_SESSION_TYPE") === "wayland") return "wayland";
  return Deno.env.get("DISPLAY") ? "x11" : undefined;
}
