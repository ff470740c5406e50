/** Keeps a pipeline's keymaps in step with the keyboard layout in use. */
import type { Invocation } from "../../../core/app.ts";
import type { Pipeline } from "../../../core/daemon/pipeline.ts";
import type { KeyEvent } from "../../../core/events.ts";
import type { Connection } from "../../../core/plugin.ts";
import type { Pacer } from "../../../core/time/pacer.ts";
import { readOverridesAgain } from "../../lib/ctl/bindings.ts";
import { desktopEnvironment, type Environment } from "../../lib/desktop/desktop_session.ts";
import { displaySigns } from "../../lib/desktop/display_signs.ts";
import { noteKodisLayout } from "../kodi/keyboard.ts";
import { KODI } from "../kodi/link.ts";
import { isKodi } from "../kodi/machine.ts";
import { Reconnecting } from "../../lib/linux/reconnect.ts";
import { findKeyboard, warnOfKeyboard } from "../../lib/keyboard/choose.ts";
import { watchDesktopKeyboard } from "../../lib/keyboard/desktop.ts";
import type { KeyboardState } from "../../lib/keyboard/state.ts";

/** The machine's setting may change, or a desktop come without a sign, while the remote lies unused for this long. */
const REST_MS = 30_000;
/** A desktop tells of one change in several messages. */
const SETTLE_MS = 20;
/** Our own keys may switch there and back. So for a while after them, news counts only once a longer quiet has followed. */
const ECHO_MS = 2000, ECHO_SETTLE_MS = 300;

class KeyboardFollower implements AsyncDisposable {
  readonly #invocation: Invocation;
  readonly #pipeline: Pipeline;
  readonly #pacer: Pacer;
  readonly #link: Reconnecting<Connection>;
  readonly #keysDown = new Set<number>();
  #env: Environment = Deno.env.toObject();
  #told: KeyboardState | undefined;
  #lastSwitch = -Infinity;
  #pending: ReturnType<typeof setTimeout> | undefined;
  #waitsForRelease = false;
  #closed = false;

  constructor(invocation: Invocation, pipeline: Pipeline, pacer: Pacer) {
    this.#invocation = invocation;
    this.#pipeline = pipeline;
    this.#pacer = pacer;
    this.#link = new Reconnecting({
      connect: () => this.#connect(),
      signs: () => displaySigns(this.#env),
      changed: () => this.#link.current ?? this.#hear(undefined),
    });
    pipeline.bus.on("key", (event) => this.#sent(event));
  }

  /** For when Kodi or the machine may have another layout, or a desktop may have come. */
  async lookAgain(): Promise<void> {
    if (!this.#link.current) this.#link.tryOnce();
    if (!this.#told) await this.#link.settled;
    if (this.#pending === undefined && !this.#waitsForRelease) await this.#apply();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#closed = true;
    await this.#link.close();
    clearTimeout(this.#pending);
  }

  async #connect(): Promise<Connection | undefined> {
    this.#env = await desktopEnvironment();
    return await watchDesktopKeyboard(this.#env, (state) => this.#hear(state));
  }

  #hear(state: KeyboardState | undefined): void {
    this.#told = state;
    this.#applyWhenSteady();
  }

  #sent({ code, value, char }: KeyEvent): void {
    if (value === 0) this.#keysDown.delete(code);
    else this.#keysDown.add(code);
    const maySwitch = char === "" || this.#pipeline.engine.capsLockKey?.includes(code);
    if (maySwitch) this.#lastSwitch = performance.now();
    if (this.#waitsForRelease || this.#pending !== undefined) this.#applyWhenSteady();
  }

  #applyWhenSteady(): void {
    clearTimeout(this.#pending);
    this.#pending = undefined;
    this.#waitsForRelease = this.#keysDown.size > 0;
    if (this.#waitsForRelease) return;
    this.#pending = setTimeout(() => {
      this.#pending = undefined;
      void this.#apply();
    }, performance.now() - this.#lastSwitch < ECHO_MS ? ECHO_SETTLE_MS : SETTLE_MS);
  }

  async #apply(): Promise<void> {
    const { log } = this.#invocation;
    const { store, engine } = this.#pipeline;
    const told = this.#told;
    const choice = await findKeyboard(this.#env, () => told);
    if (this.#closed) return;
    const { layout, capsLockKey } = choice;
    this.#pacer.catchUp();
    engine.capsLockKey = capsLockKey;
    if (layout === store.keyboard) return;
    if (layout.name !== store.keyboard.name) log.info(`the keyboard layout is now ${layout.name}`);
    warnOfKeyboard(choice, log);
    this.#pipeline.useKeyboard(layout);
    readOverridesAgain(this.#pipeline);
  }
}

/** Kodi may bring a layout of its own at any time, and the machine's files tell nobody of a change. */
function noticeOtherChanges({ bus }: Pipeline, lookAgain: () => void): void {
  let lastUse = -Infinity;
  const used = (t: number): void => {
    if (t - lastUse >= REST_MS) lookAgain();
    lastUse = t;
  };
  bus.on("button", ({ state, t }) => state === "release" && used(t));
  let kodiWasInFront = false;
  bus.on("focus", ({ t, app }) => {
    if (kodiWasInFront || isKodi(app)) lookAgain();
    else used(t);
    kodiWasInFront = isKodi(app);
  });
  let kodisLayout: string | undefined;
  const heardFromKodi = (): void => {
    const layout = KODI.current?.layout;
    if (layout && layout !== kodisLayout) {
      noteKodisLayout(layout);
      lookAgain();
    }
    kodisLayout = layout;
  };
  KODI.onChange(heardFromKodi);
  heardFromKodi();
}

/** Undefined if `--keyboard` has fixed the layout. */
export function followKeyboard(
  invocation: Invocation,
  pipeline: Pipeline,
  pacer: Pacer,
): AsyncDisposable | undefined {
  if (invocation.options.has("keyboard")) return undefined;
  const follower = new KeyboardFollower(invocation, pipeline, pacer);
  noticeOtherChanges(pipeline, () => setTimeout(() => follower.lookAgain()));
  return follower;
}
