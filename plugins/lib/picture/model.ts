/** A remote as it is drawn, on the page and in print. Lengths are in hundredths of the width of its body. */

/** Two SVG paths in a square of 24. */
export interface Sign {
  /** Drawn with a round pen that is 2 wide. */
  readonly lines?: string;
  readonly solid?: string;
}

export interface DrawnButton {
  /** As in a keymap. The pad is `pad`. */
  readonly name: string;
  /** What is printed on it, in words. */
  readonly label: string;
  /** What is printed on it instead, if there is a usual sign. */
  readonly sign?: Sign | undefined;
  /** What it does, in plain words. */
  readonly does: string;
  /** How: its keys or its command. Empty if `does` says as much. */
  readonly detail: string;
  readonly look: "plain" | "digit" | "arrow" | "ok" | "pad" | "power" | "red" | "green" | "yellow" | "blue";
  readonly source: "preset" | "own" | "unbound";
}

/** A line of text on a key. `y` is its baseline, from the key's middle. */
export interface Lettering {
  readonly text: string;
  readonly y: number;
  readonly size: number;
}

/** A button as a thing on the remote. */
export interface Key {
  /** Its middle, from the body's left edge and from the top of its group. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  /** That of its row, so the lowest key tells how tall a group is. */
  readonly height: number;
  /** An SVG path round its middle. A part of the ring reaches beyond `width` and `height`. */
  readonly outline: string;
  /** The SVG transform that puts its sign on it. */
  readonly signTransform: string;
  /** Empty if it has a sign. */
  readonly lettering: readonly Lettering[];
}

export interface PlacedButton extends DrawnButton {
  readonly key: Key;
}

/** `null` is a gap. */
export type DrawnRow = readonly (PlacedButton | null)[];

export type DrawnGroup = readonly DrawnRow[];

/** From the top. */
export type Drawing = readonly DrawnGroup[];
