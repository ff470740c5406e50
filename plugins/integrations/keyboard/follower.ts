import type { KeyEvent } from "../../../core/events.ts";
import type { Host } from "../../../core/integration.ts";
import type { Connection } from "../../../core/plugin.ts";
import { desktopEnvironment, type Environment } from "../../lib/desktop/desktop_session.ts";
import { displayPaths } from "../../lib/desktop/display_paths.ts";
import { type KeyboardState, PROGRAM_KEYBOARD } from "../../lib/keyboard/sources.ts";
import { Reconnecting } from "../../lib/linux/reconnect.ts";
import { findKeyboard, warnOfKeyboard } from "../../lib/keyboard/choose.ts";
import { watchDesktopKeyboard } from "../../lib/keyboard/desktop.ts";

/** The machine's setting may change, or a desktop come unannounced, while the remote lies unused for this long. */
const REST_MS = 30_000;
/** A desktop tells of one change in several messages. */
const SETTLE_MS = 20;
/** Our own keys may switch there and back. So for a while after them, news counts only once a longer quiet has followed. */
const ECHO_MS = 2000, ECHO_SETTLE_MS = 300;

class KeyboardFollower {
  readonly #host: Host;
  readonly #link: Reconnecting<Connection>;
  readonly #keysDown = new Set<number>();
  #env: Environment = Deno.env.toObject();
  #told: KeyboardState | undefined;
  #lastSwitch = -Infinity;
  #pending: ReturnType<typeof setTimeout> | undefined;
  #waitsForRelease = false;

  constructor(host: Host) {
    this.#host = host;
    this.#link = new Reconnecting({
      connect: () => this.#connect(),
      watched: () => displayPaths(this.#env),
      changed: () => this.#link.current ?? this.#hear(undefined),
    });
    host.on("key", (event) => this.#sent(event));
    host.defer(() => this.#link.close().then(() => clearTimeout(this.#pending)));
  }

  async reportFirst(): Promise<void> {
    await this.#link.settled;
    clearTimeout(this.#pending);
    this.#pending = undefined;
    await this.#apply();
  }

  /** For when a program or the machine may have another layout, or a desktop may have come. */
  async lookAgain(): Promise<void> {
    if (!this.#link.current) this.#link.tryOnce();
    if (!this.#told) await this.#link.settled;
    if (this.#pending === undefined && !this.#waitsForRelease) await this.#apply();
  }

  async #connect(): Promise<Connection | undefined> {
    this.#env = await desktopEnvironment(this.#host.services);
    return await watchDesktopKeyboard(this.#host.services, this.#env, (state) => this.#hear(state));
  }

  #hear(state: KeyboardState | undefined): void {
    this.#told = state;
    this.#applyWhenSteady();
  }

  #sent({ code, value, char }: KeyEvent): void {
    if (value === 0) this.#keysDown.delete(code);
    else this.#keysDown.add(code);
    const maySwitch = char === "" || this.#host.facts.keyboard?.capsLockKey?.includes(code);
    if (maySwitch) this.#lastSwitch = performance.now();
    if (this.#waitsForRelease || this.#pending !== undefined) this.#applyWhenSteady();
  }

  #applyWhenSteady(): void {
    clearTimeout(this.#pending);
    this.#pending = undefined;
    this.#waitsForRelease = this.#keysDown.size > 0;
    if (this.#waitsForRelease) return;
    this.#pending = setTimeout(() => {
      this.#pending = undefined;
      void this.#apply();
    }, performance.now() - this.#lastSwitch < ECHO_MS ? ECHO_SETTLE_MS : SETTLE_MS);
  }

  async #apply(): Promise<void> {
    const { services, log, facts, report } = this.#host;
    const told = this.#told;
    const choice = await findKeyboard(services, this.#env, () => told);
    const { layout, capsLockKey } = choice;
    if (layout.name !== (facts.keyboard?.layout ?? layout).name) {
      log.info(`the keyboard layout is now ${layout.name}`);
    }
    warnOfKeyboard(choice, log);
    report("keyboard", { layout, capsLockKey });
  }
}

export async function followKeyboard(host: Host): Promise<void> {
  if (host.options.has("keyboard")) return;
  const follower = new KeyboardFollower(host);
  const lookAgain = (): void => void setTimeout(() => follower.lookAgain());
  for (const program of host.services(PROGRAM_KEYBOARD)) program.watch(host, lookAgain);

  // The machine's files tell nobody of a change, so they are read when the remote comes into use again.
  let lastUse = -Infinity;
  const used = (t: number): void => {
    if (t - lastUse >= REST_MS) lookAgain();
    lastUse = t;
  };
  host.on("button", ({ state, t }) => void (state === "release" && used(t)));
  host.on("focus", ({ t }) => used(t));
  await follower.reportFirst();
}
