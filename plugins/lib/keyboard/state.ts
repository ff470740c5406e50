import type { Connection } from "../../../core/plugin.ts";
import type { Environment } from "../desktop/desktop_session.ts";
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
