import { type Host, Service } from "../../../core/integration.ts";
import type { Connection } from "../../../core/plugin.ts";
import type { Environment } from "../desktop/desktop_session.ts";
import type { KeyboardSetting } from "./machine.ts";
import type { RuleNames } from "./xkb.ts";

/** What a desktop has told of its keyboard. */
export interface KeyboardState {
  /** Who told, in words for `doctor`. */
  readonly source: string;
  /** All its layouts: by their names under X11, and as a text in XKB's own format under Wayland. */
  readonly keymap?: RuleNames | string | undefined;
  /** The layout in use: its place in the keymap, its name or its description. */
  readonly inUse?: number | string | undefined;
  readonly capsLock?: boolean | undefined;
  /** Where Caps Lock is not told, its lamp has to do. */
  readonly capsLamp?: boolean | undefined;
}

/** Tells what it knows before it resolves, and then each change. Resolves to undefined if its program is not there. */
export type KeyboardWatcher = (
  env: Environment,
  told: (news: Partial<KeyboardState>) => void,
) => Promise<Pick<Connection, "close"> | undefined>;

/** Adds to a Wayland compositor's keymap what Wayland itself does not tell: the layout in use, and Caps Lock. */
export const COMPOSITOR_KEYBOARD: Service<KeyboardWatcher> = new Service();

/** Tells all of a `KeyboardState`, where no Wayland compositor does. */
export const DISPLAY_KEYBOARD: Service<
  (env: Environment, told: (state: KeyboardState) => void) => Promise<Connection | undefined>
> = new Service();

/** A program that may read the keys by a layout of its own, which then comes before any desktop's. */
export interface ProgramKeyboard {
  /** Waits `ms` at most for the program's answer. */
  find(env: Environment, ms: number): Promise<KeyboardSetting | undefined>;
  /** Calls `changed` whenever `find` may give something else. */
  watch(host: Host, changed: () => void): void;
}

export const PROGRAM_KEYBOARD: Service<ProgramKeyboard> = new Service();
