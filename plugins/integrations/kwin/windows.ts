import { saveFile } from "../../../core/io/write.ts";
import { optional } from "../../../core/messages/errors.ts";
import type { AppWindow, DesktopConnection, FocusPlugin, OtherWindow } from "../../../core/plugin.ts";
import { sleep, within } from "../../../core/time/wait.ts";
import { BUS_ITSELF, DBus, type Target } from "../../lib/dbus/bus.ts";
import { byLastUse, otherWindow, usedLast } from "../../lib/desktop/window_order.ts";
import { activateScript, followScript, type ListedWindow, listScript } from "./scripts.ts";

const KWIN = "org.kde.KWin";
const SCRIPTING: Target = { destination: KWIN, path: "/Scripting", interface: "org.kde.kwin.Scripting" };
const ANSWER_MS = 2000;
/** What `loadScript` returns while the name is taken. */
const NAME_TAKEN = -1;
const UNLOAD_MS = 50;
const LOAD_TRIES = 40;

const FOCUS = "org.wonderd.Focus";
const US: Target = { destination: `${FOCUS}.p${Deno.pid}`, path: "/", interface: FOCUS };

class KWinDesktop implements DesktopConnection {
  readonly closed: Promise<unknown>;
  readonly #bus: DBus;
  readonly #folder: string;
  /** A fixed name, so that the scripts of a wonderd that was killed are replaced by the next one's. */
  #name = "wonderd";
  #answer: ((json: string) => void) | undefined;
  #inFront: string | undefined;
  #recent: readonly string[] = [];
  /** Errands share one script name, and so take turns. */
  #errands: Promise<unknown> = Promise.resolve();

  constructor(bus: DBus, folder: string) {
    this.#bus = bus;
    this.#folder = folder;
    this.closed = bus.closed;
  }

  async start(focused: (window: AppWindow | undefined) => void): Promise<void> {
    await this.#bus.watchNames(KWIN, (name) => name === KWIN && this.#bus.close());
    await this.#bus.serve(US, {
      Focus: (id = "", app = "", title = "") => {
        this.#inFront = id;
        this.#recent = usedLast(this.#recent, id);
        focused(app ? { app, title } : undefined);
      },
      Answer: (json = "") => this.#answer?.(json),
    });
    // A second wonderd, such as a replay, must leave the first one's scripts alone.
    const names = await this.#bus.call<string[]>(BUS_ITSELF, "ListNames");
    if (names.filter((name) => name.startsWith(`${FOCUS}.`)).length > 1) this.#name += `-${Deno.pid}`;
    await this.#run(this.#name, followScript(US));
  }

  activate(matches: (app: string) => boolean): Promise<boolean> {
    return this.#raise((windows) => windows.findLast(({ app }) => matches(app))?.id);
  }

  async switchWindow(to: OtherWindow): Promise<void> {
    await this.#raise((windows) =>
      otherWindow(windows.filter(({ isOffered }) => isOffered).map(({ id }) => id), this.#inFront, to)
    );
  }

  async close(): Promise<void> {
    await this.#unload(this.#name).catch(() => {/* KWin has gone, and the script with it. */});
    this.#bus.close();
  }

  /** `choose` gets the windows in the order of their last use. Resolves to whether it chose one. */
  #raise(choose: (windows: readonly ListedWindow[]) => string | undefined): Promise<boolean> {
    const raised = this.#errands.then(async () => {
      const windows: ListedWindow[] = JSON.parse(await this.#errand(listScript(US)));
      const id = choose(windows.sort((a, b) => byLastUse(this.#recent)(a.id, b.id)));
      if (id === undefined) return false;
      // The window is there, even if KWin now ends or answers late. Told otherwise, `open` would start its program again.
      await this.#errand(activateScript(US, id)).catch(() => {/* KWin may yet raise it. */});
      return true;
    });
    this.#errands = raised.catch(() => {/* Its caller hears of that. */});
    return raised;
  }

  async #errand(script: string): Promise<string> {
    const answer = new Promise<string>((resolve) => this.#answer = resolve);
    const name = `${this.#name}-errand`;
    await this.#run(name, script);
    const json = await within(ANSWER_MS, answer);
    await this.#unload(name);
    if (json === undefined) throw new Error("KWin did not answer");
    return json;
  }

  async #run(name: string, script: string): Promise<void> {
    await this.#unload(name);
    const path = `${this.#folder}/${name}.js`;
    saveFile(path, script, { replace: true, mode: 0o600 });
    // KWin drops a script only a moment after it is told to, and loads no second one of that name before.
    for (
      let tries = 1;
      await this.#bus.call(SCRIPTING, "loadScript", "ss", path, name) === NAME_TAKEN;
      tries++
    ) {
      if (tries === LOAD_TRIES) throw new Error("KWin did not load the script");
      await sleep(UNLOAD_MS);
    }
    // A script's number is the count of those loaded before it, so another may have it too. This needs no number.
    await this.#bus.call(SCRIPTING, "start");
  }

  #unload(name: string): Promise<boolean> {
    optional(() => Deno.removeSync(`${this.#folder}/${name}.js`));
    return this.#bus.call<boolean>(SCRIPTING, "unloadScript", "s", name);
  }
}

/** KDE Plasma 5 and 6, through a script in KWin that calls us back. */
export const kwinWindows: FocusPlugin = {
  kind: "focus",
  name: "kwin",
  async connect(env, focused) {
    const folder = env["XDG_RUNTIME_DIR"];
    const bus = folder && await DBus.connect(env);
    if (!bus) return undefined;
    const desktop = new KWinDesktop(bus, `${folder}/wonderd`);
    try {
      if (await bus.hasOwner(KWIN)) {
        return await desktop.start(focused).then(() => desktop);
      }
    } catch { /* It is not ready yet. */ }
    bus.close();
    return undefined;
  },
};
