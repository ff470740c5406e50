import type { Bus } from "../bus.ts";
import type { Keymaps } from "../keymap/keymaps.ts";
import { LIMITS } from "../keymap/limits.ts";
import { type Focus, NO_FOCUS } from "../keymap/windows.ts";
import type { Chord } from "../keys/keyboard_layout.ts";
import type { Log } from "../messages/log.ts";
import { fold } from "../messages/words.ts";
import type { AppWindow } from "../plugin.ts";
import type { Clock } from "../time/clock.ts";
import type { RemoteContext } from "./context.ts";
import type { InputEvent, Source } from "./input.ts";
import { Keyboard } from "./keyboard.ts";
import { Remote } from "./remote.ts";

export interface EngineOptions {
  readonly bus: Bus;
  readonly clock: Clock;
  readonly log: Log;
  readonly keymaps: Keymaps;
  /** Each channel has an output device of its own, so one's keys are nothing to another. */
  readonly separateChannels: boolean;
  readonly switchesWindows: RemoteContext["switchesWindows"];
  readonly isLocked: RemoteContext["isLocked"];
}

/** Motion comes too often to ask about the lock each time. */
const MOTION_LOCK_CHECK_MS = 1000;
const MAX_RECENT_APPS = 12;

/** Turns the bus's input events into its public ones. It does no I/O and reads no clock but the given one. */
export class Engine {
  /** While the desktop has Caps Lock on, the chord that turns it off and on. */
  capsLockKey: Chord | undefined;
  readonly #options: EngineOptions;
  readonly #remotes = new Map<Source, Remote>();
  /** By channel, or all under 0. */
  readonly #keyboards = new Map<number, Keyboard>();
  /** By channel. */
  readonly #startModes = new Map<number, string>();
  #keymaps: Keymaps | undefined;
  #window: AppWindow | undefined;
  #recentApps: readonly string[] = [];
  #focus = NO_FOCUS;
  #textWanted = false;
  #onlyPoints = false;
  /** The screen was locked at the last press, so the program in front has no say, and the remotes do more than point. */
  #setAside = false;
  #lastLockCheck = -Infinity;

  constructor(options: EngineOptions) {
    this.#options = options;
    this.#keymaps = options.keymaps;
    options.bus.on("input", (input) => this.#handle(input));
  }

  get remotes(): ReadonlyMap<Source, Remote> {
    return this.#remotes;
  }

  /** Without keymaps, buttons are still reported but do nothing. */
  useKeymaps(keymaps: Keymaps | undefined): void {
    this.#keymaps = keymaps;
    this.#focus = this.#match();
    for (const remote of this.#remotes.values()) remote.useKeymaps(keymaps, this.#focusInForce);
  }

  /** While it is on, buttons are reported, but the remotes only point, click and scroll. */
  setOnlyPoints(onlyPoints: boolean): void {
    this.#onlyPoints = onlyPoints;
    for (const remote of this.#remotes.values()) remote.setOnlyPoints(this.#onlyPointsInForce);
  }

  get window(): AppWindow | undefined {
    return this.#window;
  }

  /** The classes of the windows that were lately in front, the newest first. */
  get recentApps(): readonly string[] {
    return this.#recentApps;
  }

  /** Buttons that are down go on as they began. */
  setFocus(window: AppWindow | undefined): void {
    const { bus, clock } = this.#options;
    const before = this.#focus;
    const cut = (text: string): string => text.slice(0, LIMITS.textLength);
    this.#window = window && { app: cut(window.app), title: cut(window.title) };
    this.#remember(this.#window?.app);
    this.#focus = this.#match();
    if (this.#focus.app === before.app && this.#focus.key === before.key) return;
    if (this.#focus.app !== before.app) bus.emit({ t: clock.now, type: "focus", app: this.#focus.app });
    for (const remote of this.#remotes.values()) remote.useFocus(this.#focusInForce);
  }

  /** Whether the program in front is asking for text. */
  setTextWanted(wanted: boolean): void {
    if (wanted === this.#textWanted) return;
    this.#textWanted = wanted;
    if (this.#setAside) return;
    for (const remote of this.#remotes.values()) remote.setTextWanted(wanted);
  }

  /** Patterns know no letter case, so two spellings are one class. */
  #remember(app: string | undefined): void {
    if (!app) return;
    const others = this.#recentApps.filter((other) => fold(other) !== fold(app));
    this.#recentApps = [app, ...others].slice(0, MAX_RECENT_APPS);
  }

  get #focusInForce(): Focus {
    return this.#setAside ? { ...NO_FOCUS, app: this.#focus.app } : this.#focus;
  }

  get #onlyPointsInForce(): boolean {
    return this.#onlyPoints && !this.#setAside;
  }

  /** Asking takes time, so it is left out where the answer would change nothing. */
  #heedLock(isPress: boolean): void {
    const { now } = this.#options.clock;
    if (!isPress && now - this.#lastLockCheck < MOTION_LOCK_CHECK_MS) return;
    this.#lastLockCheck = now;
    const matters = this.#focus.sections.length > 0 || this.#textWanted || this.#onlyPoints;
    const setAside = matters && this.#options.isLocked();
    if (setAside === this.#setAside) return;
    this.#setAside = setAside;
    for (const remote of this.#remotes.values()) {
      remote.useFocus(this.#focusInForce);
      remote.setOnlyPoints(this.#onlyPointsInForce);
      if (this.#textWanted) remote.setTextWanted(!setAside);
    }
  }

  #match(): Focus {
    return this.#keymaps?.apps.matching(this.#window) ?? { ...NO_FOCUS, app: this.#window?.app };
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
    // Only what comes with a layout is looked up in a table. A keyboard's keys are held back only by pointing.
    if ("layout" in input) this.#heedLock(input.kind === "press");
    else if (this.#onlyPoints && input.kind === "pass" && input.value === 1) this.#heedLock(true);
    if (input.kind !== "gone") return this.remoteOf(input.source).handle(input);
    const remote = this.#remotes.get(input.source);
    // A mode that the remote has left since it was asked for must not come back with the next plug.
    const { channel } = input.source;
    if (remote && remote.mode !== this.#startModes.get(channel)) this.#startModes.delete(channel);
    remote?.handle(input);
    this.#remotes.delete(input.source);
  }

  #addRemote(source: Source): Remote {
    const { bus, clock, log, separateChannels, switchesWindows, isLocked } = this.#options;
    const keyboard = this.#keyboards.getOrInsertComputed(
      separateChannels ? source.channel : 0,
      () => new Keyboard(bus, clock, () => this.capsLockKey),
    );
    const context = { bus, clock, log, keyboard, source, switchesWindows, isLocked };
    const remote = new Remote(context, this.#keymaps, this.#focusInForce);
    remote.setOnlyPoints(this.#onlyPointsInForce);
    const startMode = this.#startModes.get(source.channel);
    if (startMode) remote.switchMode(startMode);
    if (this.#textWanted && !this.#setAside) remote.setTextWanted(true);
    this.#remotes.set(source, remote);
    return remote;
  }
}
