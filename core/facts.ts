/** What the world outside contributes to the engine's decisions. Each change is an event on the timeline. */
import type { Chord, KeyboardLayout } from "./keys/keyboard_layout.ts";
import type { AppWindow, Desktop } from "./plugin.ts";

/** Each is undefined while it does not hold, or is not known. */
export interface Facts {
  /** The window in front. */
  window?: AppWindow | undefined;
  /** The desktop that tells of windows, and what it can do. */
  desktop?: Desktop | undefined;
  keyboard?: KeyboardInUse | undefined;
  /** What locks the screen, in words that follow "locked by". */
  lock?: string | undefined;
  /** The user who has the seat, and to whom the remotes must be left. */
  otherUser?: string | undefined;
  /** The program in front asks for text, and will say when it has had it. */
  textInput?: true | undefined;
}

export type FactName = keyof Facts;

export interface KeyboardInUse {
  readonly layout: KeyboardLayout;
  /** While Caps Lock is on, the chord that turns it off and on. */
  readonly capsLockKey?: Chord | undefined;
}

/** Unlike the public events, it may hold what is private, such as a window's title. */
export interface FactEvent {
  readonly type: "fact";
  readonly name: FactName;
  readonly value: Facts[FactName];
}

export const NO_DESKTOP: Desktop = {
  source: undefined,
  limit: undefined,
  switchesWindows: false,
  activate: () => Promise.resolve(undefined),
  show: () => Promise.resolve(false),
};
