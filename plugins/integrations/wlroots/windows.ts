import { optional } from "../../../core/messages/errors.ts";
import type { AppWindow, DesktopConnection, FocusPlugin, OtherWindow } from "../../../core/plugin.ts";
import { within } from "../../../core/time/wait.ts";
import { waylandSockets } from "../../lib/desktop/desktop_session.ts";
import { otherWindow } from "../../lib/desktop/window_order.ts";
import { batches, encode, Incoming } from "../../lib/wayland/wire.ts";

const MANAGER = "zwlr_foreign_toplevel_manager_v1";
const ANSWER_MS = 2000;

/** The ids that we give our objects, in the order that they are made. `SYNCED` is free again after each use. */
const DISPLAY = 1, REGISTRY = 2, SYNCED = 3, WINDOWS = 4, SEAT = 5;
const SYNC = 0,
  GET_REGISTRY = 1,
  BIND = 0,
  ACTIVATE = 4,
  DESTROY = 7,
  SET_FULL_SCREEN = 8,
  UNSET_FULL_SCREEN = 9;
const GLOBAL = 0, NEW_WINDOW = 0, TITLE = 0, APP_ID = 1, STATE = 4, DONE = 5, CLOSED = 6;
const ACTIVATED = 2, FULL_SCREEN = 3;
const ANY_OUTPUT = 0;
/** The first version of the protocol that knows of full screen. */
const VERSION = 2;

interface Toplevel {
  app: string;
  title: string;
  active: boolean;
  fullScreen: boolean;
  /** We took it out of full screen, to get at a window behind it. */
  madeWay: boolean;
}

class WlrDesktop implements DesktopConnection {
  readonly closed: Promise<void>;
  /** Resolves to whether the compositor has the protocol. */
  readonly supported: Promise<boolean>;
  readonly #answer: (supported: boolean) => void;
  readonly #socket: Deno.Conn;
  readonly #globals = new Map<string, { readonly name: number; readonly version: number }>();
  /** The one that was last activated comes last. */
  readonly #windows = new Map<number, Toplevel>();
  readonly #syncs: (() => void)[] = [];
  #writing: Promise<unknown> = Promise.resolve();
  #hasNews = false;

  constructor(socket: Deno.Conn, focused: (window: AppWindow | undefined) => void) {
    this.#socket = socket;
    ({ promise: this.supported, resolve: this.#answer } = Promise.withResolvers<boolean>());
    this.#send(DISPLAY, GET_REGISTRY, REGISTRY);
    void this.#sync().then(() => this.#bind());
    this.closed = this.#follow(focused).catch(() => this.close()).finally(() => this.#answer(false));
  }

  async activate(matches: (app: string) => boolean): Promise<boolean> {
    const [id] = [...this.#windows].findLast(([, { app }]) => matches(app)) ?? [];
    await this.#raise(id);
    return id !== undefined;
  }

  switchWindow(to: OtherWindow): Promise<void> {
    return this.#raise(otherWindow([...this.#windows.keys()], this.#inFront()?.[0], to));
  }

  close(): void {
    optional(() => this.#socket.close());
  }

  #inFront(): [id: number, window: Toplevel] | undefined {
    return [...this.#windows].findLast(([, { active }]) => active);
  }

  async #raise(id: number | undefined): Promise<void> {
    if (id === undefined || !this.#globals.has("wl_seat")) return;
    const raised = await this.#tryToActivate(id) || await this.#activateBehindFullScreen(id);
    const window = this.#windows.get(id);
    if (!raised || !window?.madeWay) return;
    window.madeWay = false;
    this.#ask(id, SET_FULL_SCREEN, ANY_OUTPUT);
  }

  /** sway gives no focus to a window that a full-screen one covers, and does not tell which one that is. */
  async #activateBehindFullScreen(id: number): Promise<boolean> {
    for (const [coverId, cover] of [...this.#windows].reverse()) {
      if (coverId === id || !cover.fullScreen || !this.#windows.has(id)) continue;
      this.#ask(coverId, UNSET_FULL_SCREEN);
      cover.madeWay = await this.#tryToActivate(id);
      if (cover.madeWay) return true;
      this.#ask(coverId, SET_FULL_SCREEN, ANY_OUTPUT);
    }
    return false;
  }

  async #tryToActivate(id: number): Promise<boolean> {
    this.#ask(id, ACTIVATE, SEAT);
    // Twice, since a compositor may tell of changes only after it has answered all that it was asked.
    await this.#sync();
    await this.#sync();
    return this.#windows.get(id)?.active ?? false;
  }

  /** Resolves when the compositor has handled all that was sent. */
  #sync(): Promise<void> {
    this.#send(DISPLAY, SYNC, SYNCED);
    return new Promise((resolve) => this.#syncs.push(resolve));
  }

  /** A request to a window that has gone would end the connection. */
  #ask(id: number, request: number, ...args: number[]): void {
    if (this.#windows.has(id)) this.#send(id, request, ...args);
  }

  #send(...message: Parameters<typeof encode>): void {
    this.#writing = this.#writing.then(() => this.#socket.write(encode(...message))).catch(() =>
      this.close()
    );
  }

  async #follow(focused: (window: AppWindow | undefined) => void): Promise<void> {
    for await (const batch of batches(this.#socket.readable)) {
      for (const message of batch) this.#handle(message);
      // One window loses the focus and another gets it in the same batch, which should not show as a gap.
      if (!this.#hasNews) continue;
      this.#hasNews = false;
      const active = this.#inFront()?.[1];
      focused(active && { app: active.app, title: active.title });
    }
  }

  #handle(message: Incoming): void {
    const { object, opcode } = message;
    if (object === REGISTRY && opcode === GLOBAL) {
      const name = message.uint();
      this.#globals.getOrInsert(message.string(), { name, version: message.uint() });
    } else if (object === SYNCED) {
      this.#syncs.shift()?.();
    } else if (object === WINDOWS && opcode === NEW_WINDOW) {
      this.#windows.set(message.uint(), {
        app: "",
        title: "",
        active: false,
        fullScreen: false,
        madeWay: false,
      });
    } else if (this.#windows.has(object)) {
      this.#update(this.#windows.get(object)!, message);
    }
  }

  #bind(): void {
    const [manager, seat] = [MANAGER, "wl_seat"].map((name) => this.#globals.get(name));
    this.#answer(manager !== undefined);
    if (manager === undefined) return;
    this.#send(REGISTRY, BIND, manager.name, MANAGER, Math.min(manager.version, VERSION), WINDOWS);
    if (seat !== undefined) this.#send(REGISTRY, BIND, seat.name, "wl_seat", 1, SEAT);
  }

  #update(window: Toplevel, message: Incoming): void {
    const { object, opcode } = message;
    if (opcode === TITLE) window.title = message.string();
    if (opcode === APP_ID) window.app = message.string();
    if (opcode === STATE) {
      const states = new Uint32Array(message.array());
      window.active = states.includes(ACTIVATED);
      window.fullScreen = states.includes(FULL_SCREEN);
      if (window.active && this.#windows.delete(object)) this.#windows.set(object, window);
    }
    if (opcode === CLOSED) {
      this.#windows.delete(object);
      this.#send(object, DESTROY);
    }
    this.#hasNews ||= opcode === DONE || opcode === CLOSED;
  }
}

/** sway, Hyprland, niri, labwc, river and wayfire, through the wlr foreign-toplevel protocol. */
export const wlrWindows: FocusPlugin = {
  kind: "focus",
  name: "wlroots",
  async connect(env, focused) {
    for (const path of waylandSockets(env)) {
      const socket = await Deno.connect({ transport: "unix", path }).catch(() => undefined);
      const desktop = socket && new WlrDesktop(socket, focused);
      if (await within(ANSWER_MS, desktop?.supported)) return desktop;
      desktop?.close();
    }
    return undefined;
  },
};
