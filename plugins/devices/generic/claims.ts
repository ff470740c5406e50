import { keyOfScancode, keyScancode } from "../../../core/keys/scancodes.ts";
import type { Layout } from "../../../core/layout.ts";
import type { ButtonLine } from "../../../core/plugin.ts";

type Lines = ReadonlyMap<number, ButtonLine>;

/** What a remote's layout and its keymaps take for a button just now. */
export class Claims {
  readonly layout: Layout;
  readonly lines: Lines | undefined;
  /** Whether a chord that nothing names may be a button too, as it may for `learn` and `record`. */
  readonly learnsChords: boolean;
  #chordModifiers: readonly number[] | undefined;

  constructor(layout: Layout, lines: Lines | undefined, learnsChords: boolean) {
    this.learnsChords = learnsChords;
    this.layout = layout;
    this.lines = lines;
  }

  has(scancode: number): boolean {
    return scancode in this.layout.buttons || this.isBoundByCode(scancode);
  }

  /** Whether a binding names this very scan value, key or chord, and not the button. */
  isBoundByCode(scancode: number): boolean {
    return this.lines?.get(scancode)?.by === "code";
  }

  /** Whether it has a user's binding, or one of the preset `kernel`. */
  isBoundByUser(scancode: number): boolean {
    return this.isBoundByCode(scancode) || this.lines?.get(scancode)?.by === "name";
  }

  /** A scan value wins over its key. But a binding wins over a layout, and a later layer over an earlier one. */
  scancodeOf(code: number, scan: number | undefined): number {
    const key = keyScancode(code);
    if (scan === undefined) return key;
    if (scan in this.layout.buttons) return this.isBoundByCode(key) && !this.isBoundByCode(scan) ? key : scan;
    const height = (scancode: number): number => this.lines?.get(scancode)?.height ?? -1;
    return this.isBoundByCode(scan) && height(scan) >= height(key) ? scan : key;
  }

  /** Whether some button's chord has all of these modifiers. */
  startsChord(modifiers: number): boolean {
    this.#chordModifiers ??= [...Object.keys(this.layout.buttons).map(Number), ...this.lines?.keys() ?? []]
      .flatMap((scancode) => keyOfScancode(scancode)?.modifiers || []);
    return this.#chordModifiers.some((all) => (all & modifiers) === modifiers);
  }
}
