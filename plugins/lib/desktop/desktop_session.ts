import { basename, dirname } from "node:path";
import { Service, type Services } from "../../../core/integration.ts";
import { optional } from "../../../core/messages/errors.ts";
import { within } from "../../../core/time/wait.ts";
import { namesIn } from "../linux/files.ts";
import { isListening } from "../linux/unix_server.ts";

export type Environment = Readonly<Partial<Record<string, string>>>;

/** What a desktop adds to the environment of a login. */
export const LOGIN: Service<{
  /** The names of its variables that hold for one login only. */
  readonly variables: RegExp;
  /** Finds their values under Wayland, where the compositor may have told nobody. */
  readonly find?: (env: Environment) => Promise<Record<string, string>>;
}> = new Service();

const ANSWER_MS = 2000;
/** A login keeps the service manager busy, and without its answer a command would have no display. */
const MANAGER_MS = 15_000;

/** The kind of graphical session that an environment belongs to, if any. */
export function sessionKind(env: Environment = Deno.env.toObject()): "wayland" | "x11" | undefined {
  if (env["WAYLAND_DISPLAY"] || env["XDG_SESSION_TYPE"] === "wayland") return "wayland";
  return env["DISPLAY"] ? "x11" : undefined;
}

/** What a program prints. Undefined if it is missing, fails or hangs. */
export async function outputOf(
  [program = "", ...args]: readonly string[],
  env: Environment,
  ms = ANSWER_MS,
): Promise<string | undefined> {
  const options = { args, env: env as Record<string, string>, clearEnv: true };
  const child = optional(() =>
    new Deno.Command(program, { ...options, stdin: "null", stdout: "piped", stderr: "null" }).spawn()
  );
  const result = await within(ms, child?.output());
  if (!result) optional(() => child?.kill("SIGKILL"));
  return result?.success ? new TextDecoder().decode(result.stdout) : undefined;
}

/** What holds for one login only, so that our own value may be that of an earlier one. */
const LOGIN_VARIABLES: readonly RegExp[] = [
  /^(DISPLAY|WAYLAND_DISPLAY|XAUTHORITY|SESSION_MANAGER|DESKTOP_SESSION|XKB_DEFAULT_\w+)$/,
  /^XDG_(CURRENT_DESKTOP|SESSION_DESKTOP|SESSION_TYPE)$/,
];
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/** A shell in a terminal inherits the manager's variables too, but then they name another process. */
function isUserService(env: Environment): boolean {
  return Boolean(env["MANAGERPID"]) && Number(env["SYSTEMD_EXEC_PID"] ?? Deno.pid) === Deno.pid;
}

/** systemctl prints a value that a shell would take apart as `$'...'`. */
function unquoted(value: string): string {
  return /^\$'(.*)'$/.exec(value)?.[1]?.replace(/\\(.)/g, (_, char) => ESCAPES[char] ?? char) ?? value;
}

/** A user service starts before the desktop and outlives it, and a desktop tells only the service manager of itself. */
async function withManagers(
  own: Record<string, string>,
  services: Services,
): Promise<Record<string, string>> {
  const listing = await outputOf(["systemctl", "--user", "show-environment"], own, MANAGER_MS) ?? "";
  const managers = Object.fromEntries(
    listing.matchAll(/^(\w+)=(.+)$/gm).map(([, name = "", value = ""]) => [name, unquoted(value)]),
  );
  if (!sessionKind(managers)) return own;
  const passing = [...LOGIN_VARIABLES, ...services(LOGIN).map(({ variables }) => variables)];
  // Our other variables stay, since the unit may have set them.
  const lasting = Object.entries(own).filter(([name]) => !passing.some((kind) => kind.test(name)));
  return { ...managers, ...Object.fromEntries(lasting) };
}

/** A program that has crashed leaves its socket behind. */
export async function firstListening(paths: readonly string[]): Promise<string | undefined> {
  for (const path of paths) if (await isListening(path).catch(() => false)) return path;
  return undefined;
}

/** The variables of a compositor that has told nobody where it listens. */
async function foundByLooking(env: Environment, services: Services): Promise<Record<string, string>> {
  const { XDG_RUNTIME_DIR: folder, XDG_SESSION_TYPE, DISPLAY } = env;
  // On an X11 desktop, a compositor is just a window.
  if (!folder || (DISPLAY && XDG_SESSION_TYPE === "x11")) return {};
  const display = await firstListening(waylandSockets(env));
  if (!display) return {};
  return Object.assign(
    { WAYLAND_DISPLAY: dirname(display) === folder ? basename(display) : display },
    ...await Promise.all(services(LOGIN).map(({ find }) => find?.(env))),
  );
}

let asking: Promise<Record<string, string>> | undefined;

/** Our environment, with that of the present login. Those who ask at the same time share one answer. */
export function desktopEnvironment(services: Services): Promise<Record<string, string>> {
  const ask = async (own: Record<string, string>): Promise<Record<string, string>> => {
    const told = isUserService(own) ? await withManagers(own, services) : own;
    return { ...told, ...await foundByLooking(told, services) };
  };
  return asking ??= ask(Deno.env.toObject()).finally(() => asking = undefined);
}

/** Where this user's compositor may listen. Not every one tells the service manager its name, so the usual ones count too. */
export function waylandSockets(env: Environment): string[] {
  const folder = env["XDG_RUNTIME_DIR"];
  const named = env["WAYLAND_DISPLAY"];
  if (named?.startsWith("/")) return [named];
  if (!folder) return [];
  // Someone who started us by hand in a session means that session.
  if (sessionKind(env) && !isUserService(env)) return named ? [`${folder}/${named}`] : [];
  const present = namesIn(folder).filter((name) => /^wayland-\d+$/.test(name));
  return Array.from(
    new Set([...named ? [named] : [], ...present, "wayland-0", "wayland-1"]),
    (name) => `${folder}/${name}`,
  );
}

/** The system service has an account of its own, and no user's manager. */
export function isSystemService(env: Environment = Deno.env.toObject()): boolean {
  return Boolean(env["INVOCATION_ID"]) && !env["MANAGERPID"] && env["USER"] === "wonderd";
}
