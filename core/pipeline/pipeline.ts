import { basename } from "node:path";
import { Bus } from "../bus/bus.ts";
import { Engine } from "../engine/engine.ts";
import type { FactName, Facts } from "../facts.ts";
import { capabilitiesOf, withKeyboardAndMouse } from "../keymap/capabilities.ts";
import { formatProblem, isError } from "../keymap/problems.ts";
import type { KeymapStore } from "../keymap/store.ts";
import { unusedMapWarning } from "../keymap/warnings.ts";
import { CHANNELS } from "../layout.ts";
import type { Log } from "../messages/log.ts";
import { count, quote } from "../messages/words.ts";
import type { Capabilities, DevicePlugin, DeviceSettings, ReceiverInfo } from "../plugin.ts";
import { Timeline } from "../time/clock.ts";
import { Receiver } from "./receiver.ts";

export interface PipelineOptions {
  readonly devices: ReadonlyMap<DevicePlugin, DeviceSettings>;
  readonly store: KeymapStore;
  readonly log: Log;
  readonly separateChannels: boolean;
}

/** A mouse reports up to a thousand times a second, and no fact changes that quickly. */
const PROBE_GAP_MS = 20;

/** From reports to public events: the one path that live runs, replays and tests share. */
export class Pipeline {
  readonly bus: Bus = new Bus();
  readonly timeline: Timeline = new Timeline();
  readonly engine: Engine;
  readonly devices: PipelineOptions["devices"];
  readonly store: KeymapStore;
  readonly separateChannels: boolean;
  readonly receivers: Set<Receiver> = new Set();
  /** Whether a device hands keys on, or may soon. */
  passesKeys = false;
  readonly #log: Log;
  readonly #watchers: (() => void)[] = [];
  readonly #probes = new Set<() => void>();
  #lastProbe = -Infinity;
  #chordLearners = 0;
  /** The layouts that have been checked for an unused map since the keymaps last changed. */
  readonly #checkedLayouts = new Set<string>();

  constructor({ devices, store, log, separateChannels }: PipelineOptions) {
    this.#log = log;
    this.separateChannels = separateChannels;
    this.devices = devices;
    this.store = store;
    const { bus, timeline: clock } = this;
    this.engine = new Engine({ bus, clock, log, keymaps: store.keymaps, separateChannels });
    bus.on("button", ({ state, remote }) => void (state === "release" && this.#tellOfUnusedMap(remote)));
    clock.onAdvance = () => void (clock.now - this.#lastProbe >= PROBE_GAP_MS && this.refreshFacts());
    this.watch("lock", () => this.#updateChordLearning());
    this.watch("keyboard", (keyboard) => {
      if (!keyboard || keyboard.layout === store.keyboard) return;
      store.keyboard = keyboard.layout;
      this.#read();
    });
  }

  get facts(): Readonly<Facts> {
    return this.engine.facts;
  }

  /** Why the devices are left alone, while they are. */
  get resting(): string | undefined {
    const { otherUser } = this.facts;
    return otherUser && `the user ${quote(otherUser)} has the seat`;
  }

  /** Puts a change on the timeline, at its present time. */
  report<Name extends FactName>(name: Name, value: Facts[Name]): void {
    if (value !== this.facts[name]) this.bus.emit({ type: "fact", name, value });
  }

  /** The engine has heard of a change by the time `changed` does. Returns the function that unsubscribes. */
  watch<Name extends FactName>(name: Name, changed: (value: Facts[Name]) => void): () => void {
    return this.bus.on("fact", (fact) => void (fact.name === name && changed(this.facts[name])));
  }

  /** `probe` reports what nothing announces. It runs before each report and alarm, so it must be quick. */
  addProbe(probe: () => void): () => void {
    this.#probes.add(probe);
    probe();
    return () => void this.#probes.delete(probe);
  }

  /** Runs the probes. For a listener it does nothing, since they ran as the timeline reached its event. */
  refreshFacts(): void {
    if (this.bus.isDelivering) return;
    this.#lastProbe = this.timeline.now;
    for (const probe of this.#probes) probe();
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

  /** Call after changing the store's keymaps or a device's filters. */
  changed(): void {
    this.#checkedLayouts.clear();
    this.engine.useKeymaps(this.store.keymaps);
    for (const watcher of this.#watchers) watcher();
  }

  onChange(watcher: () => void): void {
    this.#watchers.push(watcher);
  }

  /** Until it is disposed of, a chord that no keymap knows is reported as a button, except at a lock screen. */
  learnChords(): Disposable {
    const learning = new DisposableStack();
    this.#updateChordLearning(+1);
    learning.defer(() => this.#updateChordLearning(-1));
    return learning;
  }

  #updateChordLearning(change = 0): void {
    this.#chordLearners += change;
    for (const settings of this.devices.values()) {
      settings.learnsChords = this.#chordLearners > 0 && !this.facts.lock;
    }
  }

  /** Returns whether the keymaps in force changed. */
  #read(): boolean {
    const known = new Set(this.store.problems.map(formatProblem));
    const changed = this.store.reload();
    const news = this.store.problems.filter((problem) => !known.has(formatProblem(problem)));
    for (const problem of news) this.#log.plain(formatProblem(problem));
    const error = news.find(isError);
    if (error) {
      const { at: { file, line }, message } = error;
      this.#log.info("a keymap has errors; its last good version stays in force");
      const text = `${basename(file.path)} was not reloaded\nLine ${line}: ${message}`;
      this.bus.emit({ t: this.timeline.now, type: "notify", text });
    }
    if (changed) this.changed();
    return changed;
  }

  /** Only a press shows which remote is in use. */
  #tellOfUnusedMap(name: string): void {
    if (this.#checkedLayouts.has(name)) return;
    this.#checkedLayouts.add(name);
    const { keymaps } = this.store;
    const layout = keymaps.layouts.get(name);
    const warning = layout && unusedMapWarning(keymaps, layout);
    if (warning) this.#log.once(formatProblem(warning));
  }
}
