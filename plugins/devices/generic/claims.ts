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

  constructor(layout: Layout, lines: Lines | undefined, learnsChords = lines === undefined) {
    this.learnsChords = learnsChords;
    this.layout = layout;
    this.lines = lines;
  }

  has(scancode: number): boolean {
    return scancode in this.layout.buttons || this.isSingledOut(scancode);
  }

  isSingledOut(scancode: number): boolean {
    return this.lines?.get(scancode)?.by === "code";
  }

  /** Whether the user, or the kernel's preset, has a line that binds it. */
  isSpokenFor(scancode: number): boolean {
    return this.isSingledOut(scancode) || this.lines?.get(scancode)?.by === "name";
  }

  /** A scan value is narrower than its key, but a line is stronger than a layout, and a higher layer than a lower. */
  scancodeOf(code: number, scan: number | undefined): number {
    const key = keyScancode(code);
    if (scan === undefined) return key;
    if (scan in this.layout.buttons) return this.isSingledOut(key) && !this.isSingledOut(scan) ? key : scan;
    const height = (scancode: number): number => this.lines?.get(scancode)?.height ?? -1;
    return this.isSingledOut(scan) && height(scan) >= height(key) ? scan : key;
  }

  /** Whether some button's chord has all of these modifiers. */
  startsChord(modifiers: number): boolean {
    this.#chordModifiers ??= [...Object.keys(this.layout.buttons).map(Number), ...this.lines?.keys() ?? []]
      .flatMap((scancode) => keyOfScancode(scancode)?.modifiers || []);
    return this.#chordModifiers.some((all) => (all & modifiers) === modifiers);
  }
}
