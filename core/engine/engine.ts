import type { Bus } from "../bus/bus.ts";
import type { FactEvent, Facts } from "../facts.ts";
import type { Keymaps } from "../keymap/keymaps.ts";
import { LIMITS } from "../keymap/limits.ts";
import { type Focus, NO_FOCUS } from "../keymap/windows.ts";
import { TYPING_MODE } from "../layout.ts";
import type { Log } from "../messages/log.ts";
import { fold } from "../messages/words.ts";
import type { Clock, Timer } from "../time/clock.ts";
import { type Grab, grabInForce, NO_GRAB } from "./grabs.ts";
import type { InputEvent, Source } from "../bus/input.ts";
import { Keyboard } from "./keyboard.ts";
import { Remote } from "./remote.ts";

export interface EngineOptions {
  readonly bus: Bus;
  readonly clock: Clock;
  readonly log: Log;
  readonly keymaps: Keymaps;
  /** Each channel has an output device of its own, so one's keys are nothing to another. */
  readonly separateChannels: boolean;
}

const MAX_RECENT_APPS = 12;

const TYPING: Grab = { mode: TYPING_MODE, otherwise: "keymap", atLock: "suspend" };

/** Turns the bus's inputs and facts into its public events. It does no I/O and reads no clock but the given one. */
export class Engine {
  readonly #options: EngineOptions;
  readonly #facts: Facts = {};
  readonly #remotes = new Map<Source, Remote>();
  /** By channel, or all under 0. */
  readonly #keyboards = new Map<number, Keyboard>();
  /** By channel. */
  readonly #startModes = new Map<number, string>();
  /** The oldest first. */
  readonly #grabs = new Set<Grab>();
  readonly #grabTimer: Timer;
  #grab = NO_GRAB;
  #typing: Disposable | undefined;
  #keymaps: Keymaps;
  #focus = NO_FOCUS;
  #recentApps: readonly string[] = [];

  constructor(options: EngineOptions) {
    const { bus, clock, keymaps } = this.#options = options;
    this.#keymaps = keymaps;
    this.#grabTimer = clock.timer(() => this.#applyGrabs());
    bus.on("input", (input) => this.#handle(input));
    bus.on("fact", (fact) => this.#learn(fact));
    bus.on("grabbed", ({ name, cause }) => this.#grab.onAction?.(name, cause));
  }

  get remotes(): ReadonlyMap<Source, Remote> {
    return this.#remotes;
  }

  get facts(): Readonly<Facts> {
    return this.#facts;
  }

  /** The `[apps]` tables in force. At a lock screen there are none, since the keys do not go to the window in front. */
  get focus(): Focus {
    return this.#focus;
  }

  /** The classes of the windows that were lately in front, the newest first. */
  get recentApps(): readonly string[] {
    return this.#recentApps;
  }

  useKeymaps(keymaps: Keymaps): void {
    this.#keymaps = keymaps;
    this.#focus = this.#match();
    for (const remote of this.#remotes.values()) remote.useKeymaps(keymaps, this.#focus);
  }

  /** It lasts until it is disposed of. */
  grab(grab: Grab): Disposable {
    const own = { ...grab };
    this.#grabs.add(own);
    this.#grabsChanged();
    return { [Symbol.dispose]: () => void (this.#grabs.delete(own) && this.#grabsChanged()) };
  }

  /** A press that is being carried out finishes first, or a key could go up before every output had seen it go down. */
  #grabsChanged(): void {
    const { bus, clock } = this.#options;
    if (bus.isDelivering) this.#grabTimer.set(clock.now);
    else this.#applyGrabs();
  }

  #applyGrabs(): void {
    this.#grab = grabInForce([...this.#grabs], this.#facts.lock !== undefined);
    for (const remote of this.#remotes.values()) remote.useGrab(this.#grab);
  }

  #learn({ name, value }: FactEvent): void {
    Object.assign(this.#facts, { [name]: value });
    if (name === "window" || name === "lock") this.#refocus();
    if (name === "textInput") {
      this.#typing?.[Symbol.dispose]();
      this.#typing = value && this.#keymaps.hasTyping ? this.grab(TYPING) : undefined;
    }
    if (name === "lock" || name === "textInput") this.#applyGrabs();
  }

  /** Buttons that are down go on as they began. */
  #refocus(): void {
    const { bus, clock } = this.#options;
    const before = this.#focus;
    const { app, key } = this.#focus = this.#match();
    if (app === before.app && key === before.key) return;
    if (app !== before.app) {
      // Patterns know no letter case, so two spellings are one class.
      const others = this.#recentApps.filter((other) => fold(other) !== fold(app ?? ""));
      if (app) this.#recentApps = [app, ...others].slice(0, MAX_RECENT_APPS);
      bus.emit({ t: clock.now, type: "focus", app });
    }
    for (const remote of this.#remotes.values()) remote.useFocus(this.#focus);
  }

  #match(): Focus {
    const { window, lock } = this.#facts;
    const cut = (text: string): string => text.slice(0, LIMITS.textLength);
    const inFront = window && { app: cut(window.app), title: cut(window.title) };
    return lock === undefined ? this.#keymaps.apps.matching(inFront) : { ...NO_FOCUS, app: inFront?.app };
  }

  /** Remotes on these channels that have not been heard yet will start in this mode. */
  switchMode(mode: string, channels: readonly number[]): void {
    for (const channel of channels) this.#startModes.set(channel, mode);
    for (const [source, remote] of this.#remotes) {
      if (channels.includes(source.channel)) remote.switchMode(mode);
    }
  }

  remoteOf(source: Source): Remote {
    return this.#remotes.get(source) ?? this.#addRemote(source);
  }

  #handle(input: InputEvent): void {
    if (input.kind !== "gone") return this.remoteOf(input.source).handle(input);
    const remote = this.#remotes.get(input.source);
    // A mode that the remote has left since it was asked for must not come back with the next plug.
    const { channel } = input.source;
    if (remote && remote.mode !== this.#startModes.get(channel)) this.#startModes.delete(channel);
    remote?.handle(input);
    this.#remotes.delete(input.source);
  }

  #addRemote(source: Source): Remote {
    const { bus, clock, log, separateChannels } = this.#options;
    const facts = this.#facts;
    const keyboard = this.#keyboards.getOrInsertComputed(
      separateChannels ? source.channel : 0,
      () => new Keyboard(bus, clock, () => facts.keyboard?.capsLockKey),
    );
    const remote = new Remote({ bus, clock, log, keyboard, source, facts }, this.#keymaps, this.#focus);
    const startMode = this.#startModes.get(source.channel);
    if (startMode) remote.switchMode(startMode);
    remote.useGrab(this.#grab);
    this.#remotes.set(source, remote);
    return remote;
  }
}
