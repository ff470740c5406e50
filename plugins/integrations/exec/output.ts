import type { RunEvent } from "../../../core/events.ts";
import type { Services } from "../../../core/integration.ts";
import { optional, reasonOf } from "../../../core/messages/errors.ts";
import { quote } from "../../../core/messages/words.ts";
import type { Output, OutputContext } from "../../../core/plugin.ts";
import { sleep, within } from "../../../core/time/wait.ts";
import { programOf, URL_OPENER, windowsOf } from "../../lib/desktop/commands.ts";
import { desktopEnvironment } from "../../lib/desktop/desktop_session.ts";
import { Opener } from "./opener.ts";

const MAX_RUNNING = 32;
/** At the end, commands get this long to finish, so that their failures are logged. They are never killed. */
const GRACE_MS = 1000;

/** Programs that use select() break on more. */
const USUAL_OPEN_FILES = 1024;

function openFilesLimit(pid: number): number | undefined {
  const limits = optional(() => Deno.readTextFileSync(`/proc/${pid}/limits`)) ?? "";
  return Number(/^Max open files +(\d+)/m.exec(limits)?.[1]) || undefined;
}

/** Deno raises our limit before we can see it. A parent that has not raised its own still shows what it was. */
function originalOpenFilesLimit(): number {
  const raised = openFilesLimit(Deno.pid) ?? USUAL_OPEN_FILES;
  const parents = openFilesLimit(Deno.ppid) ?? raised;
  return parents < raised ? parents : Math.min(raised, USUAL_OPEN_FILES);
}

/** Standard output is for events, so a command's goes to standard error. Its words stay arguments throughout. */
function throughShell(words: readonly string[]): string[] {
  return ["-c", `ulimit -Sn ${originalOpenFilesLimit()}; exec "$@" >&2`, "wonderd", ...words];
}

function argumentsOf({ command }: RunEvent): readonly string[] {
  if (typeof command === "string") return ["/bin/sh", "-c", command];
  return command.map((word) => word.replace(/^~(?=\/)/, (tilde) => Deno.env.get("HOME") ?? tilde));
}

function environmentOf(
  { button, scancode, remote, channel, mode, repeat }: RunEvent,
): Record<string, string> {
  const details = Object.entries({ button, scancode, remote, channel, mode, repeat });
  return Object.fromEntries(details.map(([name, value]) => [`WONDERD_${name.toUpperCase()}`, String(value)]));
}

/** From `open` or `url`. */
function opensWindow({ window, command }: RunEvent): boolean {
  return window !== undefined || command[0] === URL_OPENER;
}

/** Carries out `run` events. */
export function openOutput({ on, log, desktop, isLocked }: OutputContext, services: Services): Output {
  const running = new Map<Promise<void>, string>();

  const opener = new Opener(desktop, log);

  async function run(event: RunEvent, name: string): Promise<void> {
    // Starting a process takes a while, so the other events of this press go first.
    await sleep(0);
    const { code, signal } = await new Deno.Command("/bin/sh", {
      args: throughShell(argumentsOf(event)),
      env: { ...await desktopEnvironment(services), ...environmentOf(event) },
      clearEnv: true,
      stdin: "null",
      // In a session of its own, a program outlives the Ctrl+C that ends wonderd.
      detached: true,
    }).spawn().status;
    if (code === 127) throw new Error("not found; install it, or give its full path");
    if (code !== 0) throw new Error(signal ? `ended by ${signal}` : `exit status ${code}`);
    if (log.verbose) log.sparingly("ran", `ran ${name}`);
  }

  function carryOut(event: RunEvent, name: string): Promise<void> {
    const { window, command } = event;
    if (!window) return run(event, name);
    const program = programOf(command);
    const patterns = window.flatMap((pattern) => pattern === program ? windowsOf(program) : pattern);
    return opener.open(patterns, program, () => run(event, name));
  }

  on("focus", ({ app }) => app === undefined || opener.focused(app));
  on("run", (event) => {
    const text = [event.command].flat().join(" ");
    if (opensWindow(event) && isLocked()) {
      return log.sparingly("locked", `not opening ${quote(text)}: the screen is locked`);
    }
    // A held button waits for its last command; each new press is meant, and gets its own.
    if (event.repeat > 0 && [...running.values()].includes(text)) return;
    if (running.size >= MAX_RUNNING) {
      return log.sparingly("exec", `not running ${quote(text)}: ${MAX_RUNNING} commands are running already`);
    }
    const job: Promise<void> = carryOut(event, quote(text))
      .catch((error) =>
        log.sparingly(
          `exec ${text}`,
          `command ${quote(text)} of button ${event.button} failed: ${reasonOf(error)}`,
        )
      )
      .finally(() => running.delete(job));
    running.set(job, text);
  });

  return {
    backlog: () => running.size >= MAX_RUNNING / 2 ? Promise.race(running.keys()) : undefined,
    close: async () => void await within(GRACE_MS, Promise.all(running.keys())),
  };
}
