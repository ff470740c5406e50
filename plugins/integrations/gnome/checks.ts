/** The extension of GNOME Shell. */
import { optional } from "../../../core/messages/errors.ts";
import { printable } from "../../../core/messages/words.ts";
import type { Finding } from "../../../core/plugin.ts";
import { dataFolders } from "../../lib/desktop/data_folders.ts";
import { type Environment, outputOf } from "../../lib/desktop/desktop_session.ts";
import { DBus, type Target } from "../../lib/dbus/bus.ts";
import { FOLDER, OLDEST_SHELL, UUID } from "./extension/files.ts";
import { followExtension } from "./link.ts";
import {
  ALLOW_EXTENSIONS,
  areAllExtensionsOff,
  ENABLE,
  type GSettings,
  isExtensionEnabled,
} from "./settings.ts";

const SHELL: Target = {
  destination: "org.gnome.Shell",
  path: "/org/gnome/Shell",
  interface: "org.gnome.Shell.Extensions",
};
const SCREEN_SHIELD: Target = {
  ...SHELL,
  path: "/org/gnome/ScreenSaver",
  interface: "org.gnome.ScreenSaver",
};
const FAILED = 3;
const OUT_OF_DATE = 4;

const SETTINGS_MS = 10_000;
const OURS = "wonderd's GNOME extension";
const LOG_IN = "log out and in again";

/** What the Shell knows of it. There is no state if it has not come across it, since it looks only at a login. */
interface ShellView {
  readonly state: number | undefined;
  readonly error: string | undefined;
  readonly isLocked: boolean;
}

/** Undefined if no Shell runs. */
async function askShell(env: Environment): Promise<ShellView | undefined> {
  const bus = await DBus.connect(env);
  try {
    if (!await bus?.hasOwner(SHELL.destination)) return undefined;
    const info = await bus!.call<[string, unknown][]>(SHELL, "GetExtensionInfo", "s", UUID);
    const { state, error } = (Array.isArray(info) ? Object.fromEntries(info) : info) as Partial<ShellView>;
    return {
      state,
      error,
      isLocked: await bus!.call<boolean>(SCREEN_SHIELD, "GetActive").catch(() => false),
    };
  } catch {
    // Other desktops take the Shell's name too, but have no extensions.
    return undefined;
  } finally {
    bus?.close();
  }
}

function isInstalled(env: Environment): boolean {
  return dataFolders(env).some((share) => optional(() => Deno.statSync(`${share}/${FOLDER}/extension.js`)));
}

/** Why the extension does not answer, and the remedy. */
async function diagnose({ state, error, isLocked }: ShellView, env: Environment): Promise<[string, string]> {
  const gsettings: GSettings = (...args) => outputOf(["gsettings", ...args], env, SETTINGS_MS);
  if (!isInstalled(env)) return ["is not installed", `sudo wonderd setup, then ${LOG_IN}`];
  if (await areAllExtensionsOff(gsettings)) return ["is disabled, as all extensions are", ALLOW_EXTENSIONS];
  if (await isExtensionEnabled(gsettings) === false) {
    return ["is disabled", state === undefined ? `${LOG_IN}, then run: ${ENABLE}` : ENABLE];
  }
  if (state === undefined) return ["is installed, but not loaded yet", LOG_IN];
  if (state === OUT_OF_DATE) {
    return [
      "does not fit this Shell",
      `it needs GNOME ${OLDEST_SHELL} or later; if you have that, upgrade wonderd`,
    ];
  }
  if (state === FAILED) return [`failed: ${printable(error ?? "")}`, `upgrade wonderd, then ${LOG_IN}`];
  return isLocked ? ["rests while the screen is locked", "unlock it"] : ["does not answer", LOG_IN];
}

/** Nothing, unless GNOME Shell runs in this session. */
export async function check(): Promise<Finding[]> {
  const env = Deno.env.toObject();
  const shell = await askShell(env);
  if (!shell) return [];
  const link = await followExtension(env, "Focus", () => {});
  link?.close();
  if (link) return [{ status: "ok", text: `${OURS} answers` }];
  const [fault, remedy] = await diagnose(shell, env);
  return [{ status: "warning", text: `${OURS} ${fault}`, remedy }];
}
