/**
 * Finds the screen lockers that tell nobody. They take the keys without becoming the window in front, and Linux has no
 * way to wait for a program to start, so the processes are looked at when the answer is needed.
 */
import { isOwnProcess } from "../../lib/linux/processes.ts";
import { ProcessTable } from "./process_table.ts";

/** Programs that run only while they lock the screen. */
const LOCKERS: readonly string[] = [
  "alock",
  "gtklock",
  "hyprlock",
  "i3lock",
  "kscreenlocker_greet",
  "physlock",
  "slock",
  "swaylock",
  "swaylock-plugin",
  "waylock",
  "xlock",
  "xscreensaver-auth",
  "xscreensaver-gfx",
  "xsecurelock",
  "xtrlock",
];
/** The kernel keeps 15 characters of a name. */
const BY_PROCESS_NAME: ReadonlyMap<string | undefined, string> = new Map(
  LOCKERS.map((name) => [name.slice(0, 15), name]),
);
/** A process has its parent's name at first, and a script may end by becoming the locker. */
const YOUNG_SECONDS = 5;

/** It remembers what it has seen, so that a press pays for the new processes only. */
export class LockerSearch {
  readonly #table = new ProcessTable();
  /** The processes that are or may yet become a locker. */
  readonly #suspects = new Set<number>();

  /** The name of the one that locks this user's screen now. */
  running(): string | undefined {
    for (const pid of this.#table.started()) this.#suspects.add(pid);
    if (this.#suspects.size === 0) return undefined;
    const youngSince = Deno.osUptime() - YOUNG_SECONDS;
    let found: string | undefined;
    for (const pid of this.#suspects) {
      const process = this.#table.describe(pid);
      const locker = BY_PROCESS_NAME.get(process?.name);
      if (locker && isOwnProcess(pid)) found = locker;
      else if (!process || process.started < youngSince) this.#suspects.delete(pid);
    }
    return found;
  }

  close(): void {
    this.#table.close();
  }
}
