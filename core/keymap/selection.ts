/** The one way in which commands choose a remote, a mode and an application. */
import { parseScancode } from "../keys/scancodes.ts";
import { DEFAULT_MODE, hardwareModesOf, type Layout } from "../layout.ts";
import { UsageError } from "../messages/errors.ts";
import { closest } from "../messages/suggest.ts";
import { fold, quote } from "../messages/words.ts";
import type { AppWindow } from "../plugin.ts";
import type { DeviceName } from "./devices.ts";
import type { Keymaps } from "./keymaps.ts";
import { locate } from "./locate.ts";
import type { Place } from "./problems.ts";
import { nameFault } from "./read/reader.ts";
import type { Scope } from "./model.ts";
import type { Bound, Table } from "./table.ts";
import type { Focus } from "./windows.ts";

/** The pad is drawn and picked as a button is, under this name. */
export const PAD = "pad";

/** What is known of the situation that the user means. All of it has a default. */
export interface Situation {
  readonly layout?: string | undefined;
  /** Without a `layout`: the receiver's own, for which the keymaps may choose another. */
  readonly usual?: string | undefined;
  readonly channel?: number | undefined;
  readonly device?: DeviceName | undefined;
  readonly mode?: string | undefined;
  /** An `[apps]` table or a window, as a person names it. */
  readonly app?: string | undefined;
  /** Without an `app`: the window that is in front. */
  readonly window?: AppWindow | undefined;
}

/** The table that a binding for this mode or application goes into. Undefined for `[keys]`. */
export function scopeOf({ mode, app }: Situation): Scope | undefined {
  if (mode !== undefined && app !== undefined) {
    throw new UsageError("a binding is for a mode or for an application; leave one of them out");
  }
  const name = mode ?? app;
  if (name === undefined) return undefined;
  const fault = nameFault(mode === undefined ? fold(name).replaceAll(".", "_") : fold(name));
  if (fault) throw new UsageError(fault);
  return mode === undefined ? { app: fold(name) } : { mode: fold(name) };
}

/** One remote in one situation. */
export class Selection {
  readonly keymaps: Keymaps;
  readonly layout: Layout;
  readonly channel: number;
  readonly mode: string;
  readonly focus: Focus;
  readonly device: DeviceName | undefined;
  readonly #situation: Situation;

  constructor(keymaps: Keymaps, situation: Situation) {
    const { files, builtInLayouts } = keymaps.options;
    const usual = keymaps.layout(situation.usual) ?? builtInLayouts[0]!;
    this.#situation = situation;
    this.keymaps = keymaps;
    this.device = situation.device;
    this.layout = keymaps.layout(situation.layout) ??
      keymaps.choose(situation.channel ?? 1, usual, false, situation.device);
    // A layout of the user's may be in use on its own channels only.
    this.channel = situation.channel ??
      files.findLast((file) => file.layout?.name === this.layout.name)?.channels?.[0] ?? 1;
    // Without a mode that the remote has, it is in the one that it starts in.
    this.mode = this.modes.find((known) => known === fold(situation.mode ?? "")) ??
      hardwareModesOf(this.layout).at(-1) ??
      DEFAULT_MODE;
    this.focus = situation.app === undefined
      ? keymaps.apps.matching(situation.window)
      : keymaps.apps.named(situation.app);
  }

  /** The same remote in another situation. */
  with(change: Situation): Selection {
    return new Selection(this.keymaps, {
      ...this.#situation,
      layout: this.layout.name,
      channel: this.channel,
      ...change,
    });
  }

  get modes(): string[] {
    return this.keymaps.modes(this.layout);
  }

  get table(): Table {
    return this.#tableIn(this.mode);
  }

  /** A warning if the application that was named has no table. Any window may be meant, so that is no error. */
  get doubt(): string | undefined {
    const { app } = this.#situation;
    if (app === undefined || this.focus.sections.length > 0) return undefined;
    const names = [...this.keymaps.apps.names.keys()];
    const guess = closest(app, names);
    const others = names.length > 0 ? `there are tables for ${names.join(", ")}` : "the preset auto has some";
    return `no [apps] table is for ${quote(app)}, so it gets the usual bindings; ${
      guess ? `did you mean ${quote(guess)}?` : others
    }`;
  }

  /** A mode button puts the remote into its own mode before it counts. */
  modeOf(button: string): string {
    return hardwareModesOf(this.layout).includes(button) ? button : this.mode;
  }

  /** `button` is a name, a key, a chord, or a scancode in hex. */
  scancodeOf(button: string): number | undefined {
    return locate(this.layout, parseScancode(button) ?? button, this.modeOf(button))[0];
  }

  bindingOf(button: string): Bound | undefined {
    return this.#tableIn(this.modeOf(button)).get(this.scancodeOf(button) ?? NaN);
  }

  has(button: string): boolean {
    return button === PAD || this.scancodeOf(button) !== undefined;
  }

  /** The line that says what a button, or the pad, does. */
  originOf(button: string): Place | undefined {
    return (button === PAD ? this.table.padSource : this.bindingOf(button))?.at;
  }

  #tableIn(mode: string): Table {
    return this.keymaps.table(this.layout, this.channel, mode, this.focus, this.device)!;
  }
}
