/** Keeps a connection to whichever desktop is there, through the first focus plugin that can reach it. */
import type { Invocation } from "../../../core/app.ts";
import { Pipeline } from "../../../core/daemon/pipeline.ts";
import { TO_WINDOW } from "../../../core/keymap/actions/window.ts";
import type {
  AppWindow,
  Connection,
  Desktop,
  DesktopConnection,
  FocusPlugin,
  OtherWindow,
} from "../../../core/plugin.ts";
import { Pacer } from "../../../core/time/pacer.ts";
import { within } from "../../../core/time/wait.ts";
import { onGnomeExtension } from "../gnome/link.ts";
import { READ_AT_START } from "../kodi/machine.ts";
import { Reconnecting } from "../../lib/linux/reconnect.ts";
import type { Watched } from "../../lib/linux/watch.ts";
import { desktopEnvironment, isSystemService, sessionKind } from "../../lib/desktop/desktop_session.ts";
import { displaySigns } from "../../lib/desktop/display_signs.ts";

const ACTIVATE_MS = 5000;
const SHOW_MS = 3000;
/** A press with no desktop in reach looks for one, in case it came without a sign, but no more often than this. */
const PRESS_GAP_MS = 10_000;

export const NO_DESKTOP =
  "no desktop is in reach, so the window in front is not known; `wonderd ctl focus` can name it";
const WAYLAND =
  "this Wayland desktop does not tell which window is in front, or does not answer; `wonderd ctl focus` can name it";
export const SYSTEM_SERVICE =
  "the system service reaches no desktop, and so none of its windows, players or notifications";

interface Connected extends DesktopConnection {
  readonly source: string;
}

export class FocusFollower implements Desktop, AsyncDisposable {
  readonly #plugins: readonly FocusPlugin[];
  readonly #focused: (window: AppWindow | undefined) => void;
  readonly #link: Reconnecting<Connected>;
  readonly #gnome: Pick<Connection, "close">;
  #env: Record<string, string> = Deno.env.toObject();

  constructor(plugins: readonly FocusPlugin[], focused: (window: AppWindow | undefined) => void) {
    this.#plugins = plugins;
    this.#focused = focused;
    this.#link = new Reconnecting({
      connect: () => this.#connect(),
      signs: () => this.#signs(),
      changed: () => this.#link.current ?? focused(undefined),
    });
    // GNOME's extension comes after X, and again after each unlock, with no sign among the files.
    this.#gnome = onGnomeExtension(() => this.#link.tryBetter());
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
    return sessionKind(this.#env) === "wayland" ? WAYLAND : NO_DESKTOP;
  }

  async activate(matches: (app: string) => boolean): Promise<boolean | undefined> {
    await this.settled;
    const connection = this.#link.current;
    const found = await within(ACTIVATE_MS, connection?.activate(matches).catch(() => undefined));
    return found === false && connection?.limit ? undefined : found;
  }

  /** A connection that misses windows would leave those out. */
  get switchesWindows(): boolean {
    return this.#link.current?.switchWindow !== undefined && !this.limit;
  }

  switchWindow(to: OtherWindow): void {
    this.#link.current?.switchWindow?.(to).catch(
      () => {/* The connection is ending, or the window has gone. */},
    );
  }

  async show(text: string): Promise<boolean> {
    return await within(SHOW_MS, this.#link.current?.show?.(text).then(() => true, () => false)) ?? false;
  }

  lookAgain(): void {
    this.#link.tryOnce();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all([this.#gnome.close(), this.#link.close()]);
  }

  /** A first login also makes the session bus. Kodi makes nothing at a known place, but reads its own files. */
  #signs(): Watched[] {
    const { XDG_RUNTIME_DIR } = this.#env;
    return [
      ...displaySigns(this.#env),
      ...XDG_RUNTIME_DIR ? [`${XDG_RUNTIME_DIR}/bus`] : [],
      ...READ_AT_START.map((folder) => ({ openedIn: folder })),
    ];
  }

  async #connect(): Promise<Connected | undefined> {
    this.#env = await desktopEnvironment();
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

/** Puts each change of focus on the pipeline's timeline. */
export function followFocus({ app, log }: Invocation, pipeline: Pipeline, pacer: Pacer): FocusFollower {
  const follower = new FocusFollower(app.focus, (window) => {
    pacer.catchUp();
    pipeline.engine.setFocus(window);
  });
  pipeline.desktop = follower;
  pipeline.bus.on("action", ({ action, args }) => {
    if (action === TO_WINDOW.name) follower.switchWindow(args[action] as OtherWindow);
  });
  const tell = (): void => {
    if (follower.limit && pipeline.store.keymaps.apps.names.size > 0) log.once(follower.limit);
  };
  void follower.settled.then(tell);

  let lastLook = -Infinity;
  pipeline.bus.on("button", ({ state, t }) => {
    if (state !== "release" || t - lastLook < PRESS_GAP_MS || !follower.limit) return;
    lastLook = t;
    follower.lookAgain();
  });
  return follower;
}
