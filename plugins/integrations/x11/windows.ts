import { decodeBytewise } from "../../../core/io/text.ts";
import type { AppWindow, DesktopConnection, FocusPlugin, OtherWindow } from "../../../core/plugin.ts";
import { sessionKind } from "../../lib/desktop/desktop_session.ts";
import { byLastUse, otherWindow, usedLast } from "../../lib/desktop/window_order.ts";
import { POINTER_ROOT, PROPERTY_CHANGES, PROPERTY_NOTIFY, X11 } from "./xcb.ts";

const WM_NAME = 39;
const WM_CLASS = 67;
const FOCUS_CHANGES = 0x200000;
const CHILD_CHANGES = 0x80000;
/** The focus comes or goes, or a window is hidden, shown, restacked or circulated. */
const REARRANGEMENTS: readonly number[] = [9, 10, 18, 19, 22, 26];
/** Window managers refuse the focus to a program that asks for itself, but not to a pager. */
const FROM_PAGER = 2;

interface Atoms {
  readonly manager: number;
  readonly active: number;
  readonly name: number;
  /** The lists of windows, the better one first. */
  readonly lists: readonly number[];
  readonly state: number;
  readonly skipTaskbar: number;
  readonly type: number;
  /** The types of the windows that a person works in, as opposed to menus and notifications. */
  readonly mainTypes: readonly number[];
}

class X11Desktop implements DesktopConnection {
  readonly closed: Promise<void>;
  readonly limit: string | undefined;
  readonly #x11: X11;
  readonly #atoms: Atoms;
  readonly #focused: (window: AppWindow | undefined) => void;
  /** The windows that were in front, the latest last. A tiling window manager's stack does not tell that. */
  #recent: readonly number[] = [];
  #watched = 0;
  #isManaged: boolean | undefined;

  constructor(
    x11: X11,
    atoms: Atoms,
    focused: (window: AppWindow | undefined) => void,
    limit: string | undefined,
  ) {
    this.#x11 = x11;
    this.#atoms = atoms;
    this.#focused = focused;
    this.limit = limit;
    this.closed = this.#follow();
  }

  async activate(matches: (app: string) => boolean): Promise<boolean> {
    for (const window of (await this.#windows()).reverse()) {
      const app = await this.#classOf(window);
      if (app === undefined || !matches(app)) continue;
      await this.#raise(window);
      return true;
    }
    return false;
  }

  async switchWindow(to: OtherWindow): Promise<void> {
    const listed: number[] = [];
    for (const window of await this.#windows()) {
      const state = await this.#x11.numbers(window, this.#atoms.state);
      if (!state?.includes(this.#atoms.skipTaskbar) && await this.#isMain(window)) listed.push(window);
    }
    const window = otherWindow(listed, this.#watched, to);
    if (window !== undefined) await this.#raise(window);
  }

  close(): Promise<void> {
    return this.#x11.close();
  }

  /** In the order of their last use, as far as that is known, and else from the lowest up. */
  async #windows(): Promise<number[]> {
    let listed: Iterable<number> | undefined;
    for (const list of this.#isManaged ? this.#atoms.lists : []) {
      listed ??= await this.#x11.numbers(this.#x11.root, list);
    }
    listed ??= (await Array.fromAsync(this.#shownFromTop())).reverse();
    return [...listed].sort(byLastUse(this.#recent));
  }

  async #raise(window: number): Promise<void> {
    const x11 = this.#x11;
    if (this.#isManaged) x11.tellWindowManager(window, this.#atoms.active, [FROM_PAGER]);
    else x11.raise(window, await x11.inputFocus() > POINTER_ROOT);
  }

  async #follow(): Promise<void> {
    const x11 = this.#x11;
    const telling = [this.#atoms.manager, this.#atoms.active, this.#atoms.name, WM_NAME, WM_CLASS];
    this.#setManaged(false);
    await this.#look();
    for (let event = await x11.nextEvent(); event; event = await x11.nextEvent()) {
      const type = event.getUint8(0) & 0x7f;
      const matters = type === PROPERTY_NOTIFY
        ? telling.includes(event.getUint32(8, true))
        : REARRANGEMENTS.includes(type);
      if (matters) await this.#look();
    }
    await x11.close();
  }

  async #look(): Promise<void> {
    const x11 = this.#x11;
    const window = await this.#windowInFront();
    if (window !== this.#watched) {
      if (this.#watched) x11.select(this.#watched, 0);
      if (window) x11.select(window, PROPERTY_CHANGES | FOCUS_CHANGES);
      this.#watched = window;
      this.#recent = usedLast(this.#recent, window);
    }
    const app = window ? await this.#classOf(window) : undefined;
    if (app === undefined) return this.#focused(undefined);
    const title = await x11.property(window, this.#atoms.name) ?? await x11.property(window, WM_NAME);
    this.#focused({ app, title: decodeBytewise(new Uint8Array(title ?? new ArrayBuffer())).text });
  }

  /** Under a window manager, the moves of windows are of no concern and must not wake us. */
  #setManaged(isManaged: boolean): void {
    if (isManaged === this.#isManaged) return;
    this.#isManaged = isManaged;
    this.#x11.select(this.#x11.root, PROPERTY_CHANGES | FOCUS_CHANGES | (isManaged ? 0 : CHILD_CHANGES));
  }

  /** Without a window manager: the window that has taken the input focus, or else the one on top. */
  async #windowInFront(): Promise<number> {
    const x11 = this.#x11;
    const [active] = await x11.numbers(x11.root, this.#atoms.active) ?? [];
    // Some window managers delete that property while no window is active.
    this.#setManaged(active !== undefined || await x11.numbers(x11.root, this.#atoms.manager) !== undefined);
    if (active !== undefined) return active;
    for (
      let window = await x11.inputFocus();
      window > POINTER_ROOT && window !== x11.root;
      window = (await x11.family(window)).parent
    ) {
      if (await this.#classOf(window) !== undefined) return window;
    }
    return this.#isManaged ? 0 : (await this.#shownFromTop().next()).value ?? 0;
  }

  /** Programs' main windows, where no window manager has framed them. */
  async *#shownFromTop(): AsyncGenerator<number, undefined> {
    const x11 = this.#x11;
    for (const window of (await x11.family(x11.root)).children.toReversed()) {
      if (!await x11.isShown(window) || await this.#classOf(window) === undefined) continue;
      if (await this.#isMain(window)) yield window;
    }
  }

  async #isMain(window: number): Promise<boolean> {
    const [type] = await this.#x11.numbers(window, this.#atoms.type) ?? [];
    return type === undefined || this.#atoms.mainTypes.includes(type);
  }

  /** The property holds the instance, then the class. */
  async #classOf(window: number): Promise<string | undefined> {
    const bytes = await this.#x11.property(window, WM_CLASS);
    return bytes && decodeBytewise(new Uint8Array(bytes)).text.split("\0").findLast(Boolean);
  }
}

/** Any X11 desktop. Under Wayland it sees the X11 programs only, so it comes last. */
export const x11Windows: FocusPlugin = {
  kind: "focus",
  name: "x11",
  async connect(env, focused) {
    const connection = env["DISPLAY"] && await X11.connect(env["DISPLAY"], env["XAUTHORITY"]);
    if (!connection) return undefined;
    const atoms = {
      manager: await connection.atom("_NET_SUPPORTING_WM_CHECK"),
      active: await connection.atom("_NET_ACTIVE_WINDOW"),
      name: await connection.atom("_NET_WM_NAME"),
      type: await connection.atom("_NET_WM_WINDOW_TYPE"),
      mainTypes: [
        await connection.atom("_NET_WM_WINDOW_TYPE_NORMAL"),
        await connection.atom("_NET_WM_WINDOW_TYPE_DIALOG"),
      ],
      lists: [await connection.atom("_NET_CLIENT_LIST_STACKING"), await connection.atom("_NET_CLIENT_LIST")],
      state: await connection.atom("_NET_WM_STATE"),
      skipTaskbar: await connection.atom("_NET_WM_STATE_SKIP_TASKBAR"),
    };
    if (!connection.isOpen) return undefined;
    const limit = sessionKind(env) === "wayland"
      ? "this Wayland desktop shows wonderd its X11 programs only"
      : undefined;
    return new X11Desktop(connection, atoms, focused, limit);
  },
};
