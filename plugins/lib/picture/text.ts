/** Fits text where nothing can measure it. The viewer chooses the font, so these are the widths of a wide one. */

const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ijlI.,:;'|! ]/, 0.32],
  [/[frt()/-]/, 0.41],
  [/[mwMW@%]/, 0.99],
  [/[A-Z#&+<=>]/, 0.76],
  [/[\u0020-\u052f]/, 0.63],
];
const WIDEST = 1.05;

/** How much wider bold type is. */
export const BOLD = 1.14;

/** In multiples of the type's size, as are all widths here. */
export function widthOf(text: string): number {
  return [...text].reduce(
    (sum, char) => sum + (WIDTHS.find(([chars]) => chars.test(char))?.[1] ?? WIDEST),
    0,
  );
}

/** The longest start of `text` that fits, but at least a character. */
function startOf(text: string, width: number): string {
  let start = "";
  for (const char of text) {
    if (start !== "" && widthOf(start + char) > width) break;
    start += char;
  }
  return start;
}

export function shortened(text: string, width: number): string {
  return widthOf(text) <= width ? text : `${startOf(text, width - WIDEST)}\u2026`;
}

/** Breaks at spaces, and within a word that is wider than a line. The last line is shortened if need be. */
export function wrapped(text: string, width: number, maxLines: number): string[] {
  const start = startOf(text, width);
  if (start === text || maxLines <= 1) return [shortened(text, width)];
  const space = text.lastIndexOf(" ", start.length);
  const end = space > 0 ? space : start.length;
  return [text.slice(0, end), ...wrapped(text.slice(end).trimStart(), width, maxLines - 1)];
}
