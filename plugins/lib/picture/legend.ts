/** The meanings of a row of keys on the card: each after a likeness of its key, in the key's column. */
import { capPaint, element, escaped, INK, placed, signSvg } from "./markup.ts";
import type { DrawnRow, PlacedButton } from "./model.ts";
import { BOLD, shortened, widthOf, wrapped } from "./text.ts";

/** These are in multiples of the type's size. */
const LEADING = 1.15;
const TAG = { width: 2.2, height: 1.6, type: 0.8, sign: 1.2 };
const SPACE = 0.4;

const MAX_LINES = 4;
const SIGN_SQUARE = 24;
const QUIET = "#555b66";

export interface Meaning {
  readonly button: PlacedButton;
  /** From the legend's left edge. This and `tagWidth` are in multiples of the type's size. */
  readonly left: number;
  readonly tagWidth: number;
  readonly label: string;
  readonly lines: readonly string[];
}

/** A line for each gesture, unless that takes more lines. */
function linesOf(does: string, width: number): string[] {
  const flowing = wrapped(does, width, MAX_LINES);
  const parted = does.split(/(?<=;) (?=hold: |twice: )/).flatMap((part) => wrapped(part, width, MAX_LINES));
  return parted.length <= flowing.length ? parted : flowing;
}

/** `width` is the legend's, in multiples of the type's size. A meaning may run on into the gaps after it. */
export function meaningsOf(row: DrawnRow, width: number): Meaning[] {
  const step = width / row.length;
  return row.flatMap((button, column) => {
    if (!button) return [];
    const next = row.findIndex((other, index) => other && index > column);
    const room = step * ((next < 0 ? row.length : next) - column) - 2 * SPACE;
    const label = button.sign ? "" : shortened(button.label, 0.55 * room / (BOLD * TAG.type));
    const tagWidth = Math.max(TAG.width, widthOf(label) * BOLD * TAG.type + SPACE);
    const lines = linesOf(button.does, (room - tagWidth) / (button.source === "own" ? BOLD : 1));
    return { button, left: step * column + SPACE, tagWidth, label, lines };
  });
}

/** In multiples of the type's size. */
export function heightOfRow(meanings: readonly Meaning[]): number {
  return Math.max(TAG.height, ...meanings.map(({ lines }) => lines.length * LEADING)) + SPACE;
}

/** `x` is the legend's left edge, and `y` the middle of the row. */
export function meaningSvg(meaning: Meaning, x: number, y: number, size: number): string {
  const { button, left, tagWidth, label, lines } = meaning;
  const { sign, source } = button;
  const [width, height, signSize] = [tagWidth * size, TAG.height * size, TAG.sign * size];
  const baselineOf = (line: number): number => size * (0.35 + LEADING * (line - (lines.length - 1) / 2));
  const labelStyle = { "font-size": TAG.type * size, "font-weight": "bold", "text-anchor": "middle" };
  return element(
    "g",
    {
      transform: placed(x + left * size, y),
      "font-size": size,
      ...source === "own" ? { "font-weight": "bold" } : {},
    },
    element("rect", { y: -height / 2, width, height, rx: SPACE * size, ...capPaint(button, 0.7) }),
    sign
      ? signSvg(sign, placed((width - signSize) / 2, -signSize / 2, signSize / SIGN_SQUARE))
      : element("text", { x: width / 2, y: 0.36 * TAG.type * size, ...labelStyle }, escaped(label)),
    ...lines.map((line, index) =>
      element(
        "text",
        { x: width + SPACE * size, y: baselineOf(index), fill: source === "unbound" ? QUIET : INK },
        escaped(line),
      )
    ),
  );
}
