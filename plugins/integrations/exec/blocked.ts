/** Which way out of the sandbox a command needs, as far as its words tell. */
import { decodeText, readBytes } from "../../../core/io/text.ts";
import { optional } from "../../../core/messages/errors.ts";
import { type Command, partsOf, programOf } from "../../lib/desktop/commands.ts";
import { IN_A_HOME, type Permit } from "../../lib/service/sandbox.ts";

const PROGRAMS: Readonly<Record<Permit, string>> = {
  local: "mpc mosquitto_pub mosquitto_rr kodi-send",
  network: "curl wget http ssh nc ncat wakeonlan",
  sound: "amixer aplay alsactl mpg123 speaker-test",
  cec: "cec-ctl cec-client",
  infrared: "ir-ctl",
  all: "sudo doas pkexec",
};

const THIS_MACHINE = /\b(localhost|127\.0\.0\.1)\b|(^|[ [])::1\b/;
/** How the programs that go to this machine by themselves are sent elsewhere. */
const HOST_OPTION = /(^| )(-h|--host|-L|--url|MPD_HOST=)/;
const HOST_IS_SOCKET = /(^| )(-h ?|--host[ =]|MPD_HOST=|--unix(-socket)? )\//;
const MAX_SCRIPT_BYTES = 64 * 1024;

export interface Need {
  readonly program: string;
  readonly permit: Permit;
}

function permitFor(program: string, words: readonly string[]): Permit | undefined {
  const permit = (Object.keys(PROGRAMS) as Permit[]).find((name) =>
    PROGRAMS[name].split(" ").includes(program)
  );
  const goesToServer = permit === "local" || permit === "network";
  // A path that is handed to a server is not one of this machine's.
  if (words.slice(0, goesToServer ? 1 : undefined).some((word) => IN_A_HOME.test(word))) return "all";
  if (!goesToServer) return permit;
  const line = words.join(" ");
  if (HOST_IS_SOCKET.test(line)) return undefined;
  if (THIS_MACHINE.test(line)) return "local";
  return HOST_OPTION.test(line) ? "network" : permit;
}

/** The text of a shell script that is named by its path. */
function scriptAt(path: string | undefined): string | undefined {
  const text = path?.startsWith("/") && optional(() => decodeText(readBytes(path, MAX_SCRIPT_BYTES)).text);
  return text && /^#!.*\b(ba|da)?sh\b/.test(text) ? text : undefined;
}

/** It looks into a shell script, but not into what that runs in turn. */
export function needsOfCommand(command: Command): Need[] {
  const parts = partsOf(command).flatMap((words) => [words, ...partsOf(scriptAt(words[0]) ?? "")]);
  return parts.flatMap((words) => {
    const program = programOf(words);
    const permit = permitFor(program, words);
    return permit ? { program, permit } : [];
  });
}
