/** What the machine shows of Kodi without asking it. */
import { optional, UsageError } from "../../../core/messages/errors.ts";
import { quote } from "../../../core/messages/words.ts";
import { namesIn } from "../../lib/linux/files.ts";
import { ancestorsOf, argumentsOf, environmentOf, processes } from "../../lib/linux/processes.ts";

/** The class of its window. */
export const KODI_APP = "Kodi";

/** Folders in which Kodi opens files when it starts, and at no other time. */
export const READ_AT_START: readonly string[] = ["/usr", "/usr/local"].map((prefix) =>
  `${prefix}/share/kodi/system/settings`
);

const PORT_VARIABLE = "WONDERD_KODI_PORT";
const USUAL_PORT = 9090;

/** `kodi` and `kodi-standalone` are scripts that start one of these. */
const PROGRAM = /^kodi(\.bin.*|-(gbm|x11|wayland))$/;
const STARTER = /^(kodi.*|(ba|da)?sh|dbus-run-sessio.*)$/;
/** These give the screen to the one program that they start. */
const KIOSK = /^(xinit|cage|gamescope.*)$/;
const DISPLAY_SOCKET = /\/(\.X11-unix\/X|wayland-)\d+$/m;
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

/** Anyone's X server or Wayland compositor. */
export function displayServerRuns(): boolean {
  return DISPLAY_SOCKET.test(optional(() => Deno.readTextFileSync("/proc/net/unix")) ?? "");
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
        KIOSK.test(parent?.name ?? ""),
    };
  }
  return undefined;
}

/** Whether Kodi has the screen to itself now, or is the only session that the machine could start. */
export function isKodiMachine(): boolean {
  const kodi = runningKodi();
  if (kodi) return kodi.isAlone;
  const sessions = SESSION_FOLDERS.flatMap(namesIn);
  return sessions.length > 0 && sessions.every((name) => /kodi/i.test(name)) && !displayServerRuns();
}
