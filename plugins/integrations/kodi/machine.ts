/** What the machine shows of Kodi without asking it. */
import { UsageError } from "../../../core/messages/errors.ts";
import { quote } from "../../../core/messages/words.ts";
import { displayServerRuns } from "../../lib/desktop/display_paths.ts";
import { namesIn } from "../../lib/linux/files.ts";
import { ancestorsOf, argumentsOf, environmentOf, processes } from "../../lib/linux/processes.ts";
import type { Kiosk } from "../../lib/service/setup_steps.ts";

/** The class of its window. */
export const KODI_APP = "Kodi";

const PORT_VARIABLE = "WONDERD_KODI_PORT";
const USUAL_PORT = 9090;

/** `kodi` and `kodi-standalone` are scripts that start one of these. */
const PROGRAM = /^kodi(\.bin.*|-(gbm|x11|wayland))$/;
const STARTER = /^(kodi.*|(ba|da)?sh|dbus-run-sessio.*)$/;
/** These give the screen to the one program that they start. */
const SOLE_PARENT = /^(xinit|cage|gamescope.*)$/;
const SESSION_FOLDERS: readonly string[] = ["/usr/share/xsessions", "/usr/share/wayland-sessions"];

export interface RunningKodi {
  readonly pid: number;
  /** There is no display server beneath it, so it opens the input devices itself. */
  readonly readsInput: boolean;
  /** No desktop shares the screen with it. */
  readonly isAlone: boolean;
}

export function isKodi(app: string | undefined): boolean {
  return /(^|\.)kodi(\.bin)?$/i.test(app ?? "");
}

/** With 0, Kodi is neither looked for nor spoken to. */
export function kodiPort(): number {
  const text = Deno.env.get(PORT_VARIABLE)?.trim() || String(USUAL_PORT);
  if (/^\d+$/.test(text) && Number(text) <= 0xffff) return Number(text);
  throw new UsageError(
    `${PORT_VARIABLE} is ${quote(text)}; give a port such as ${USUAL_PORT}, or 0 for none`,
  );
}

/** People also start it with `--standalone` on a desktop. Only root and its own user can tell that. */
function isOnDesktop(pid: number): boolean {
  return environmentOf(pid).some((entry) => /^XDG_CURRENT_DESKTOP=(?!kodi$)./i.test(entry));
}

export function runningKodi(): RunningKodi | undefined {
  if (!kodiPort()) return undefined;
  for (const { pid, name } of processes().filter(({ name }) => PROGRAM.test(name))) {
    const args = argumentsOf(pid);
    if (args.length === 0) continue;
    const readsInput = /gbm/.test(name) || args.some((arg) => /(^|=)gbm$/.test(arg)) || !displayServerRuns();
    const parent = ancestorsOf(pid).find(({ name }) => !STARTER.test(name));
    return {
      pid,
      readsInput,
      isAlone: readsInput || (args.includes("--standalone") && !isOnDesktop(pid)) ||
        SOLE_PARENT.test(parent?.name ?? ""),
    };
  }
  return undefined;
}

function isThisMachine(): boolean {
  const kodi = runningKodi();
  if (kodi) return kodi.isAlone;
  const sessions = SESSION_FOLDERS.flatMap(namesIn);
  return sessions.length > 0 && sessions.every((name) => /kodi/i.test(name)) && !displayServerRuns();
}

export const kiosk: Kiosk = {
  name: "kodi",
  title: "Kodi",
  isThisMachine,
  grabsInput: () => runningKodi()?.readsInput ?? false,
};
