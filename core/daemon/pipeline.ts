import { basename } from "node:path";
import { Bus } from "../bus.ts";
import { Engine } from "../engine/engine.ts";
import { capabilitiesOf, withKeyboardAndMouse } from "../keymap/capabilities.ts";
import { Keymaps } from "../keymap/keymaps.ts";
import { formatProblem, isError } from "../keymap/problems.ts";
import type { KeymapStore } from "../keymap/store.ts";
import { unusedMapWarning } from "../keymap/warnings.ts";
import type { KeyboardLayout } from "../keys/keyboard_layout.ts";
import { CHANNELS } from "../layout.ts";
import type { Log } from "../messages/log.ts";
import { count } from "../messages/words.ts";
import type { Capabilities, Desktop, DevicePlugin, DeviceSettings, ReceiverInfo } from "../plugin.ts";
import { Timeline } from "../time/clock.ts";
import { Receiver } from "./receiver.ts";

export interface PipelineOptions {
  readonly devices: ReadonlyMap<DevicePlugin, DeviceSettings>;
  readonly store: KeymapStore;
  readonly log: Log;
  readonly separateChannels: boolean;
}

const NO_DESKTOP: Desktop = {
  source: undefined,
  limit: undefined,
  switchesWindows: false,
  activate: () => Promise.resolve(undefined),
  show: () => Promise.resolve(false),
};

/** From reports to public events: the one path that live runs, replays and tests share. */
export class Pipeline {
  readonly bus: Bus = new Bus();
  readonly timeline: Timeline = new Timeline();
  readonly engine: Engine;
  readonly devices: PipelineOptions["devices"];
  readonly store: KeymapStore;
  readonly separateChannels: boolean;
  readonly receivers: Set<Receiver> = new Set();
  /** Set by whoever follows the focus. */
  desktop: Desktop = NO_DESKTOP;
  /** What locks the screen at this moment. Set by whoever can tell. */
  screenLock: () => string | undefined = () => undefined;
  /** Why the devices have been let go, while they are. */
  resting: string | undefined;
  /** Whether a device hands keys on, or may soon. */
  passesKeys = false;
  readonly #log: Log;
  readonly #watchers: (() => void)[] = [];
  readonly #mutes = new Set<{ readonly pointer: boolean }>();
  #judged: { readonly keymaps: Keymaps; readonly layouts: Set<string> } | undefined;

  constructor({ devices, store, log, separateChannels }: PipelineOptions) {
    this.#log = log;
    this.separateChannels = separateChannels;
    this.devices = devices;
    this.store = store;
    this.engine = new Engine({
      bus: this.bus,
      clock: this.timeline,
      log,
      keymaps: store.keymaps,
      separateChannels,
      switchesWindows: () => this.desktop.switchesWindows,
      isLocked: () => this.screenLock() !== undefined,
    });
    this.bus.on("button", ({ state, remote }) => void (state === "release" && this.#tellOfUnusedMap(remote)));
  }

  get capabilities(): Capabilities {
    const possible = [...this.devices].filter(([plugin]) => this.passesKeys || !plugin.passesKeys);
    const accepted = CHANNELS.filter((channel) => possible.some(([, { channels }]) => channels.has(channel)));
    const bound = capabilitiesOf(this.store.keymaps);
    return {
      ...this.passesKeys ? withKeyboardAndMouse(bound) : bound,
      separateChannels: this.separateChannels ? accepted : undefined,
    };
  }

  attach(plugin: DevicePlugin, info: ReceiverInfo): Receiver {
    if (plugin.passesKeys && !this.passesKeys) {
      this.passesKeys = true;
      this.changed();
    }
    let number = 1;
    while ([...this.receivers].some((other) => other.number === number)) number++;
    const settings = this.devices.get(plugin)!;
    const { bus, store, timeline: clock } = this;
    const receiver = new Receiver({
      number,
      plugin,
      info,
      settings,
      bus,
      clock,
      store,
      engine: this.engine,
      log: this.#log,
    });
    this.receivers.add(receiver);
    return receiver;
  }

  detach(receiver: Receiver): void {
    if (this.receivers.delete(receiver)) receiver.detach();
  }

  /** Reads the keymaps again, and tells of any problem that is news. */
  reload(): void {
    if (this.#read()) this.#log.info(`reloaded: ${count(this.store.files.length, "keymap")} in force`);
  }

  /** Reads the keymaps again for another keyboard layout. */
  useKeyboard(keyboard: KeyboardLayout): void {
    this.store.keyboard = keyboard;
    this.#read();
  }

  /** Call after changing the store's keymaps or a device's filters. */
  changed(): void {
    this.#updateEngine();
    for (const watcher of this.#watchers) watcher();
  }

  onChange(watcher: () => void): void {
    this.#watchers.push(watcher);
  }

  /**
   * Until the returned function is called, buttons are reported but do nothing. With `pointer` the remotes still point,
   * click and scroll, unless another has muted them without.
   */
  mute({ pointer = false }: { readonly pointer?: boolean | undefined } = {}): () => void {
    const mute = { pointer };
    this.#mutes.add(mute);
    this.#updateEngine();
    return () => {
      this.#mutes.delete(mute);
      this.#updateEngine();
    };
  }

  /** Returns whether the keymaps in force changed. */
  #read(): boolean {
    const { store } = this;
    const log = this.#log;
    const known = new Set(store.problems.map(formatProblem));
    const changed = store.reload();
    const news = store.problems.filter((problem) => !known.has(formatProblem(problem)));
    for (const problem of news) log.plain(formatProblem(problem));
    const error = news.find(isError);
    if (error) {
      log.info("a keymap has errors; its last good version stays in force");
      const text = `${
        basename(error.at.file.path)
      } was not reloaded\nLine ${error.at.line}: ${error.message}`;
      this.bus.emit({ t: this.timeline.now, type: "notify", text });
    }
    if (changed) this.changed();
    return changed;
  }

  /** Only a press shows which remote is in use. */
  #tellOfUnusedMap(name: string): void {
    const { keymaps } = this.store;
    if (this.#judged?.keymaps !== keymaps) this.#judged = { keymaps, layouts: new Set() };
    if (this.#judged.layouts.has(name)) return;
    this.#judged.layouts.add(name);
    const layout = keymaps.layouts.get(name);
    const warning = layout && unusedMapWarning(keymaps, layout);
    if (warning) this.#log.once(formatProblem(warning));
  }

  #updateEngine(): void {
    const isSilent = this.#mutes.values().some(({ pointer }) => !pointer);
    this.engine.useKeymaps(isSilent ? undefined : this.store.keymaps);
    this.engine.setOnlyPoints(this.#mutes.size > 0 && !isSilent);
  }
}
