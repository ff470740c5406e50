/** The built-in keymaps, as `main.ts` hands them over. */

/** A built-in keymap. */
export interface PresetPart {
  /** The preset that its lines are said to come from. */
  readonly name: string;
  readonly text: string;
  /** It is a program's file, whose `[apps]` table is to be in force whatever window is in front. */
  readonly everywhere?: boolean;
}

export interface PresetSources {
  /** The parts of each preset, from the lowest up. The first preset is the default. */
  readonly named: Readonly<Record<string, readonly PresetPart[]>>;
  /** The named actions that lie beneath every preset. */
  readonly library: readonly PresetPart[];
  /** The preset that has every program. */
  readonly automatic: string;
}

/** The text of each remote's file, by the name of its layout. */
export type RemoteSources = Readonly<Record<string, string>>;
