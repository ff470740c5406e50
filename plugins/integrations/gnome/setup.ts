/** Installs the extension of GNOME Shell, and enables it for the service's user. */
import { join } from "node:path";
import { optional } from "../../../core/messages/errors.ts";
import { type Environment, outputOf } from "../../lib/desktop/desktop_session.ts";
import type { SetupContext, SetupStep } from "../../lib/service/setup_steps.ts";
import { extensionFiles, FOLDER, UUID } from "./extension/files.ts";
import {
  ALLOW_EXTENSIONS,
  areAllExtensionsOff,
  ENABLE,
  enableExtension,
  forgetExtension,
  type GSettings,
  SCHEMA,
} from "./settings.ts";
import { namesIn } from "../../lib/linux/files.ts";
import { environmentOf } from "../../lib/linux/processes.ts";
import type { InstalledFile, SystemdService } from "../../lib/service/model.ts";

const ANSWER_MS = 20_000;
const PATH = "/usr/local/bin:/usr/bin:/bin:/usr/sbin:/sbin";
const SHARES: readonly string[] = ["/usr/local/share", "/usr/share"];
/** The service that saves settings. Programs read its file by themselves. */
const DCONF = "ca.desrt.dconf";
/** What decides which settings a program sees. No other variable of a user's is taken, since `setpriv` starts as root. */
const SETTINGS_VARIABLE =
  /^(HOME|XDG_(?:CONFIG_HOME|CURRENT_DESKTOP|DATA_DIRS|DATA_HOME|RUNTIME_DIR)|DCONF_PROFILE|GSETTINGS_\w+)=(.*)$/s;

/** Runs a program as the service's user. Resolves to what it printed, or to undefined if it failed. */
type AsUser = (command: readonly string[], env: Environment) => Promise<string | undefined>;

/** Every use of it fails, so nothing is written. */
const UNKNOWN_SETTINGS: GSettings = () => Promise.resolve(undefined);

function hasShell(): boolean {
  return PATH.split(":").some((folder) => optional(() => Deno.lstatSync(`${folder}/gnome-shell`)));
}

function shareFor(prefix: string): string {
  return prefix === "/usr" ? "/usr/share" : "/usr/local/share";
}

/**
 * They go where every Shell looks, whatever the prefix, and not into a home folder: root would write there through the
 * user's links, and that copy would hide a package's newer one. A package has them whatever its builder's desktop is.
 */
function files({ options, prefix }: SetupContext, service: SystemdService): InstalledFile[] {
  if (service.kind !== "user" || !(options.has("root") ? prefix === "/usr" : hasShell())) return [];
  return Object.entries(extensionFiles()).map(([path, content]) => ({
    path: join(shareFor(prefix), path),
    content,
  }));
}

/** The Shell would complain of it at each login. */
function tidy({ options, prefix }: SetupContext): void {
  const folder = join(options.get("root") ?? "/", shareFor(prefix), FOLDER);
  if (!options.has("dry-run")) optional(() => Deno.removeSync(folder));
}

/** The variables of a program of this user's. Undefined if it is another program, or they cannot be read. */
function variablesOf(pid: number, program: string, uid: string): Environment | undefined {
  const status = optional(() => Deno.readTextFileSync(`/proc/${pid}/status`)) ?? "";
  if (!status.startsWith(`Name:\t${program}\n`) || !status.includes(`\nUid:\t${uid}\t`)) return undefined;
  const found = environmentOf(pid).map((entry) => SETTINGS_VARIABLE.exec(entry)).filter((match) => !!match);
  return found.length > 0 ? Object.fromEntries(found.map(([, name, value]) => [name, value])) : undefined;
}

function configFolderOf({ XDG_CONFIG_HOME, HOME }: Environment): string {
  return join(XDG_CONFIG_HOME || `${HOME}/.config`, ".");
}

/** What a login may choose on this machine to get other defaults: a desktop that has its own, or a profile of dconf. */
function possibleLogins({ XDG_DATA_DIRS }: Environment): Environment[] {
  const shares = [...new Set([...SHARES, ...XDG_DATA_DIRS?.split(":") ?? []])];
  const section = new RegExp(`^\\s*\\[${SCHEMA.replaceAll(".", "\\.")}:(.+)\\]`, "gm");
  const desktops = shares.map((share) => `${share}/glib-2.0/schemas`)
    .flatMap((folder) => namesIn(folder).map((name) => `${folder}/${name}`))
    .filter((path) => path.endsWith(".override") && optional(() => Deno.statSync(path).isFile))
    .flatMap((path) => [...optional(() => Deno.readTextFileSync(path).matchAll(section)) ?? []])
    .map(([, desktop]) => desktop);
  const profiles = ["/etc", ...shares].flatMap((folder) => namesIn(`${folder}/dconf/profile`));
  return [
    ...Array.from(new Set(["GNOME", ...desktops]), (XDG_CURRENT_DESKTOP) => ({ XDG_CURRENT_DESKTOP })),
    ...Array.from(new Set(profiles), (DCONF_PROFILE) => ({ XDG_CURRENT_DESKTOP: "GNOME", DCONF_PROFILE })),
  ];
}

/** A saved list hides every default, so with no Shell to go by, a value counts only if each possible login would see it. */
function settingsOfNextLogin(asUser: AsUser, env: Environment): GSettings {
  const logins = possibleLogins(env);
  const onBus = env["DBUS_SESSION_BUS_ADDRESS"] ? [] : ["dbus-run-session", "--"];
  return async (...args) => {
    const command = ["gsettings", ...args];
    if (args[0] !== "get") return await asUser([...onBus, ...command], env);
    const values = await Promise.all([{}, ...logins].map((login) => asUser(command, { ...env, ...login })));
    return new Set(values).size === 1 ? values[0] : undefined;
  };
}

/**
 * A list is saved whole, so it must be read from the very file that is written, and with the defaults that the Shell has.
 * Both depend on variables of the session, which sudo does not pass on.
 */
async function settingsOf(user: string): Promise<GSettings> {
  const [, , uid, gid, , HOME] =
    (await outputOf(["getent", "passwd", user], { PATH }, ANSWER_MS))?.split(":") ?? [];
  if (!uid || !HOME) return UNKNOWN_SETTINGS;
  const setpriv = ["setpriv", `--reuid=${uid}`, `--regid=${gid}`, "--clear-groups"];
  const asUser: AsUser = (command, env) =>
    outputOf([...setpriv, ...command], { PATH, LC_ALL: "C.UTF-8", HOME, ...env }, ANSWER_MS);

  const bus: Environment = { DBUS_SESSION_BUS_ADDRESS: `unix:path=/run/user/${uid}/bus` };
  const askBus = (method: string, ...args: string[]): Promise<string | undefined> => {
    const name = "org.freedesktop.DBus";
    return asUser(["gdbus", "call", "-e", "-d", name, "-o", "/", "-m", `${name}.${method}`, ...args], bus);
  };
  const ownerOf = async (name: string, program: string): Promise<Environment | undefined> => {
    const pid = /uint32 (\d+)/.exec(await askBus("GetConnectionUnixProcessID", name) ?? "")?.[1];
    const variables = pid ? variablesOf(Number(pid), program, uid) : undefined;
    return variables && { HOME, ...variables, ...bus };
  };

  const shell = await ownerOf("org.gnome.Shell", "gnome-shell");
  // Started before a login, it would lack the session's variables and keep saving to the wrong file.
  if (shell) await askBus("StartServiceByName", DCONF, "uint32 0");
  const dconf = await ownerOf(DCONF, "dconf-service");
  // If none runs, a passing bus starts one that has the variables we read with.
  if (!shell) return settingsOfNextLogin(asUser, dconf ?? {});
  if (!dconf || configFolderOf(dconf) !== configFolderOf(shell)) return UNKNOWN_SETTINGS;
  return (...args) => asUser(["gsettings", ...args], shell);
}

/** Says what is to be done for that service's user, and gives their settings if it is really to be done. */
async function begin(
  verb: string,
  { options, say }: SetupContext,
  service: SystemdService,
): Promise<GSettings | undefined> {
  if (service.kind !== "user" || !service.user || options.has("root") || !hasShell()) return undefined;
  const dryRun = options.has("dry-run");
  say(`${dryRun ? "would " : ""}${verb} the GNOME extension ${UUID} for ${service.user}`);
  return dryRun ? undefined : await settingsOf(service.user);
}

async function enable(context: SetupContext, service: SystemdService): Promise<string | undefined> {
  const gsettings = await begin("enable", context, service);
  if (!gsettings) return undefined;
  const login = "In GNOME, log out and in once, so that it loads wonderd's extension";
  if (!await enableExtension(gsettings)) return `${login}. It could not be enabled, so then run: ${ENABLE}`;
  // That switch is left to the user, since it would start their other extensions too.
  return await areAllExtensionsOff(gsettings)
    ? `${login}. All extensions are turned off, so also run: ${ALLOW_EXTENSIONS}`
    : `${login}.`;
}

async function disable(context: SetupContext, former: SystemdService): Promise<void> {
  const gsettings = await begin("disable", context, former);
  if (gsettings && !await forgetExtension(gsettings)) {
    context.say(`That failed; as that user, run: gnome-extensions disable ${UUID}`);
  }
}

export const step: SetupStep = { files, enable, disable, tidy };
