import { Bus } from "../bus.ts";
import { Engine } from "../engine/engine.ts";
import { capabilitiesOf } from "../keymap/capabilities.ts";
import { formatProblem, isError } from "../keymap/problems.ts";
import type { KeymapStore } from "../keymap/store.ts";
import { CHANNELS } from "../layout.ts";
import type { Log } from "../messages/log.ts";
import { count } from "../messages/words.ts";
import type { Capabilities, DevicePlugin, DeviceSettings, ReceiverInfo } from "../plugin.ts";
import { Timeline } from "../time/clock.ts";
import { Receiver } from "./receiver.ts";

export interface PipelineOptions {
  readonly devices: ReadonlyMap<DevicePlugin, DeviceSettings>;
  readonly store: KeymapStore;
  readonly log: Log;
  readonly separateChannels: boolean;
}

/** From reports to public events: the one path that live runs, replays and tests share. */
export class Pipeline {
  readonly bus: Bus = new Bus();
  readonly timeline: Timeline = new Timeline();
  readonly engine: Engine;
  readonly devices: PipelineOptions["devices"];
  readonly store: KeymapStore;
  readonly separateChannels: boolean;
  readonly receivers: Set<Receiver> = new Set();
  readonly #log: Log;
  readonly #watchers: (() => void)[] = [];
  #mutes = 0;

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
    });
  }

  get capabilities(): Capabilities {
    const accepted = CHANNELS.filter((channel) =>
      [...this.devices.values()].some(({ channels }) => channels.has(channel))
    );
    return {
      ...capabilitiesOf(this.store.keymaps),
      separateChannels: this.separateChannels ? accepted : undefined,
    };
  }

  attach(plugin: DevicePlugin, info: ReceiverInfo): Receiver {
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
    const { store } = this;
    const log = this.#log;
    const known = new Set(store.problems.map(formatProblem));
    const changed = store.reload();
    const news = store.problems.filter((problem) => !known.has(formatProblem(problem)));
    for (const problem of news) log.plain(formatProblem(problem));
    if (news.some(isError)) log.info("a keymap has errors; its last good version stays in force");
    if (!changed) return;
    this.changed();
    log.info(`reloaded: ${count(store.files.length, "keymap")} in force`);
  }

  /** Call after changing the store's keymaps or a device's filters. */
  changed(): void {
    this.#updateEngine();
    for (const watcher of this.#watchers) watcher();
  }

  onChange(watcher: () => void): void {
    this.#watchers.push(watcher);
  }

  /** Until the returned function is called, buttons are reported but do nothing. */
  mute(): () => void {
    this.#mutes++;
    this.#updateEngine();
    return () => {
      this.#mutes--;
      this.#updateEngine();
    };
  }

  #updateEngine(): void {
    this.engine.useKeymaps(this.#mutes > 0 ? undefined : this.store.keymaps);
  }
}
