import { matchesApp } from "../../../core/keymap/windows.ts";
import { Log } from "../../../core/messages/log.ts";
import { quote } from "../../../core/messages/words.ts";
import type { Desktop } from "../../../core/plugin.ts";
import { isRunning } from "../../lib/linux/processes.ts";

/** A command that ends this soon, and well, was a launcher: its program lives on. */
const LAUNCHER_MS = 2000;
/** How long such a program gets to show its window. */
const WINDOW_MS = 15_000;

interface Launch {
  readonly patterns: readonly string[];
  /** Until when it counts as on its way; for ever while its command runs. */
  until: number;
  shown: boolean;
}

/** Carries out `open`: brings a program to the front or else starts it, and never starts it twice. */
export class Opener {
  readonly #desktop: () => Desktop;
  readonly #log: Log;
  readonly #launches = new Map<string, Launch>();
  /** The windows for which a press is being decided. */
  readonly #deciding = new Set<string>();

  constructor(desktop: () => Desktop, log: Log) {
    this.#desktop = desktop;
    this.#log = log;
  }

  /** A window has come to the front. */
  focused(app: string): void {
    for (const launch of this.#launches.values()) launch.shown ||= matchesApp(launch.patterns, app);
  }

  /** `start` resolves when the command has ended well. */
  async open(patterns: readonly string[], program: string, start: () => Promise<void>): Promise<void> {
    const key = patterns.join("\n");
    if (this.#deciding.has(key)) return;
    this.#deciding.add(key);
    const found = await this.#desktop().activate((app) => matchesApp(patterns, app)).finally(() =>
      this.#deciding.delete(key)
    );
    if (found || this.#isOnItsWay(this.#launches.get(key), found)) return;
    if (found === undefined && isRunning(program)) {
      return this.#log.once(
        `${quote(program)} is running already, and this desktop has no way to bring it to the front`,
      );
    }

    const launch: Launch = { patterns, until: Infinity, shown: false };
    const since = performance.now();
    this.#launches.set(key, launch);
    try {
      await start();
      launch.until = performance.now() - since < LAUNCHER_MS ? since + WINDOW_MS : 0;
    } catch (error) {
      launch.until = 0;
      throw error;
    }
  }

  /** A program whose window has come and gone is not, even if it lingers in the background. */
  #isOnItsWay(launch: Launch | undefined, found: false | undefined): boolean {
    if (!launch || (launch.shown && found === false)) return false;
    return performance.now() < launch.until;
  }
}
