/** Keeps a connection to whichever desktop is there, through the first focus plugin that can reach it. */
import type { Host } from "../../../core/integration.ts";
import type { AppWindow, Connection, Desktop, DesktopConnection, OtherWindow } from "../../../core/plugin.ts";
import { within } from "../../../core/time/wait.ts";
import type { FocusSource } from "../../lib/desktop/focus_source.ts";
import { Reconnecting } from "../../lib/linux/reconnect.ts";
import type { Watched } from "../../lib/linux/watch.ts";
import { desktopEnvironment, isSystemService, sessionKind } from "../../lib/desktop/desktop_session.ts";
import { displayPaths } from "../../lib/desktop/display_paths.ts";

const ACTIVATE_MS = 5000;
const SHOW_MS = 3000;

export const OUT_OF_REACH =
  "no desktop is in reach, so the window in front is not known; `wonderd ctl focus` can name it";
const WAYLAND =
  "this Wayland desktop does not tell which window is in front, or does not answer; `wonderd ctl focus` can name it";
export const SYSTEM_SERVICE =
  "the system service reaches no desktop, and so none of its windows, players or notifications";

interface Connected extends DesktopConnection {
  readonly source: string;
}

export class FocusFollower implements AsyncDisposable {
  readonly #plugins: readonly FocusSource[];
  readonly #services: Host["services"];
  readonly #focused: (window: AppWindow | undefined) => void;
  readonly #link: Reconnecting<Connected>;
  readonly #lookouts: readonly Pick<Connection, "close">[];
  readonly #changed: () => void;
  #env: Record<string, string> = Deno.env.toObject();

  /** `changed` is called when `desktop` may have changed. */
  constructor(
    { focus, services }: Pick<Host, "focus" | "services">,
    focused: (window: AppWindow | undefined) => void,
    changed = (): void => {},
  ) {
    this.#plugins = focus;
    this.#services = services;
    this.#changed = changed;
    this.#focused = focused;
    this.#link = new Reconnecting({
      connect: () => this.#connect(),
      watched: () => this.#watched(),
      changed: () => {
        changed();
        if (!this.#link.current) focused(undefined);
      },
    });
    this.#lookouts = this.#plugins.flatMap(({ onAppear }) => onAppear?.(() => this.#link.tryBetter()) ?? []);
  }

  /** Resolves when the attempts under way are over. */
  get settled(): Promise<void> {
    return this.#link.settled;
  }

  get source(): string | undefined {
    return this.#link.current?.source;
  }

  get limit(): string | undefined {
    if (this.#link.current) return this.#link.current.limit;
    if (isSystemService(this.#env)) return SYSTEM_SERVICE;
    return sessionKind(this.#env) === "wayland" ? WAYLAND : OUT_OF_REACH;
  }

  /** As it is now. A connection that misses windows does not switch them, since it would leave those out. */
  get desktop(): Desktop {
    return {
      source: this.source,
      limit: this.limit,
      switchesWindows: this.#link.current?.switchWindow !== undefined && !this.limit,
      activate: (matches) => this.#activate(matches),
      show: async (text) =>
        await within(SHOW_MS, this.#link.current?.show?.(text).then(() => true, () => false)) ?? false,
    };
  }

  async #activate(matches: (app: string) => boolean): Promise<boolean | undefined> {
    await this.settled;
    const connection = this.#link.current;
    const found = await within(ACTIVATE_MS, connection?.activate(matches).catch(() => undefined));
    return found === false && connection?.limit ? undefined : found;
  }

  switchWindow(to: OtherWindow): void {
    this.#link.current?.switchWindow?.(to).catch(
      () => {/* The connection is ending, or the window has gone. */},
    );
  }

  lookAgain(): void {
    this.#link.tryOnce();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all([...this.#lookouts, this.#link].map((link) => link.close()));
  }

  /** A first login also makes the session bus. */
  #watched(): Watched[] {
    const { XDG_RUNTIME_DIR } = this.#env;
    return [
      ...displayPaths(this.#env),
      ...XDG_RUNTIME_DIR ? [`${XDG_RUNTIME_DIR}/bus`] : [],
      ...this.#plugins.flatMap(({ watched = [] }) => watched),
    ];
  }

  async #connect(): Promise<Connected | undefined> {
    this.#env = await desktopEnvironment(this.#services);
    this.#changed();
    for (const { name, connect } of this.#plugins) {
      // Only a better connection than the present one is wanted.
      if (name === this.source) break;
      let ended = false;
      const connection = await connect(this.#env, (window) => ended || this.#focused(window)).catch(() =>
        undefined
      );
      if (!connection) continue;
      return {
        source: name,
        limit: connection.limit,
        closed: connection.closed,
        activate: (matches) => connection.activate(matches),
        switchWindow: connection.switchWindow?.bind(connection),
        show: connection.show?.bind(connection),
        close(): void | Promise<void> {
          ended = true;
          return connection.close();
        },
      };
    }
    return undefined;
  }
}
