import { optional } from "./errors.ts";
import { within } from "./pacer.ts";

export type Environment = Readonly<Partial<Record<string, string>>>;

const ANSWER_MS = 2000;

/** The kind of graphical session that an environment belongs to, if any. */
export function sessionKind(env: Environment = Deno.env.toObject()): "wayland" | "x11" | undefined {
  if (env["WAYLAND_DISPLAY"] || env["XDG_SESSION_TYPE"] === "wayland") return "wayland";
  return env["DISPLAY"] ? "x11" : undefined;
}

/** What a program prints. Undefined if it is missing, fails or hangs. */
export async function outputOf(
  [program = "", ...args]: readonly string[],
  env: Environment,
): Promise<string | undefined> {
  const options = { args, env: env as Record<string, string>, clearEnv: true };
  const child = optional(() =>
    new Deno.Command(program, { ...options, stdin: "null", stdout: "piped", stderr: "null" }).spawn()
  );
  const result = await within(ANSWER_MS, child?.output());
  if (!result) optional(() => child?.kill("SIGKILL"));
  return result?.success ? new TextDecoder().decode(result.stdout) : undefined;
}

const DESKTOP_VARIABLE =
  /^(DISPLAY|WAYLAND_DISPLAY|XAUTHORITY|XDG_CURRENT_DESKTOP|XDG_SESSION_TYPE|XKB_DEFAULT_\w+)=([^$].*)$/gm;

/**
 * Our environment, with what a program needs to open a window if we lack it. A user service starts before the desktop
 * does, which then tells only the service manager where its display is.
 */
export async function desktopEnvironment(): Promise<Environment> {
  const own = Deno.env.toObject();
  if (sessionKind(own) || !own["MANAGERPID"]) return own;
  const listing = await outputOf(["systemctl", "--user", "show-environment"], own) ?? "";
  return {
    ...own,
    ...Object.fromEntries(Array.from(listing.matchAll(DESKTOP_VARIABLE), ([, name, value]) => [name, value])),
  };
}
