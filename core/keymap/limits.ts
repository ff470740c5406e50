/** The stated limits of keymaps; docs/keymaps.md lists them. */
export const LIMITS = {
  fileBytes: 128 * 1024,
  files: 128,
  /** In a folder, keymaps or not. All of ir-keytable's maps fit, though few of them count as keymaps. */
  entries: 2048,
  nesting: 12,
  /** In all files together, since each is compiled for every remote. */
  modes: 32,
  /** In all files together, since each is matched at every change of focus. */
  apps: 256,
  patterns: 32,
  /** A pattern, a title or a notification. */
  textLength: 500,
  chordKeys: 8,
  sequenceSteps: 1000,
  nameLength: 64,
  /** Faults reported per file. */
  problems: 100,
  /** Any duration: an hour. */
  milliseconds: 3_600_000,
} as const;
