/** The built-in keymaps, as the build prepares them and `main.ts` hands them over. */

/** What must be known of a program's `[apps]` table before one of its windows is seen. */
export interface AppOutline {
  readonly name: string;
  readonly windows?: readonly string[];
  readonly titles?: readonly string[];
  readonly preset?: string;
  /** Each distinct stroke of its bindings and named actions, as a line of JSON. */
  readonly strokes: string;
}

export interface KeymapSource {
  /** Its TOML, as JSON. */
  readonly json: string;
  /** A file that has these is read only when one of its tables is needed. */
  readonly apps?: readonly AppOutline[];
}

export interface PresetPart {
  /** The preset that its lines are said to come from. */
  readonly name: string;
  readonly source: KeymapSource;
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
  /** Actions whose names outside plugins have taken. The presets' lines were not written for those plugins. */
  readonly replacedActions?: readonly string[];
}

/** A remote's file, with what must be known of it before that remote is seen. */
export interface RemoteSource {
  readonly json: string;
  readonly devices: readonly string[];
  /** A keyboard may have one of its ids. */
  readonly hasSharedId: boolean;
  /** The names that it gives to buttons, with spaces between them. */
  readonly buttons: string;
}

/** By the name of the layout. */
export type RemoteSources = Readonly<Record<string, RemoteSource>>;
