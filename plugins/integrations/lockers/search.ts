/**
 * Finds the screen lockers that tell nobody. They take the keys without becoming the window in front, and Linux has no
 * way to wait for a program to start, so the processes are looked at when the answer is needed.
 */
import { isOwnProcess, nameAndAge, newestPid, processIds } from "../../lib/linux/processes.ts";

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
export class Lockers {
  #newest = newestPid();
  #present = new Set(processIds());
  /** The processes that are or may yet become a locker. */
  readonly #suspects = new Set(this.#present);

  constructor() {
    this.running();
  }

  /** The name of the one that locks this user's screen now. */
  running(): string | undefined {
    this.#noteNewProcesses();
    let found: string | undefined;
    for (const pid of this.#suspects) {
      const { name, seconds = Infinity } = nameAndAge(pid) ?? {};
      const locker = BY_PROCESS_NAME.get(name);
      if (locker && isOwnProcess(pid)) found = locker;
      else if (seconds > YOUNG_SECONDS) this.#suspects.delete(pid);
    }
    return found;
  }

  #noteNewProcesses(): void {
    const newest = newestPid();
    if (newest !== undefined && newest === this.#newest) return;
    const present = new Set(processIds());
    for (const pid of present.difference(this.#present)) this.#suspects.add(pid);
    this.#newest = newest;
    this.#present = present;
  }
}
