/** A drawing as a card to print: the remote, and beside each group of its keys their meanings. */
import { PAD } from "../../../core/keymap/selection.ts";
import { heightOfRow, type Meaning, meaningsOf, meaningSvg } from "./legend.ts";
import { element, escaped, INK, keySvg, LINE, placed } from "./markup.ts";
import type { Drawing, DrawnGroup, DrawnRow } from "./model.ts";
import { rounded } from "./outlines.ts";
import { BOLD, shortened } from "./text.ts";

/** 185 by 251 mm, which fits both A4 and Letter within a browser's margins. */
const SHEET = { width: 700, height: 950 };
const MARGIN = 8;
const HEADING = 40;
const TITLE_SIZE = 17;
const NOTE = "Bold: your own";
const NOTE_SIZE = 11;
const LEADER = 10;

/** Lengths on the remote, in its own measure. */
const BODY = { width: 100, shortest: 250, end: 8, corner: 18, groupSpacing: 3 };

/** The sizes to try, the best first: of the type, and of the remote's measure. */
const SCALES = [12, 11.5, 11, 10.5, 10, 9.5, 9].flatMap((size) =>
  [0.145, 0.135, 0.125].map((share) => ({ size, unit: size * share }))
);

interface Band {
  readonly keysHeight: number;
  readonly height: number;
  readonly rows: readonly { readonly meanings: readonly Meaning[]; readonly height: number }[];
}

interface Card {
  readonly size: number;
  readonly unit: number;
  readonly legendLeft: number;
  readonly bands: readonly Band[];
  readonly bodyHeight: number;
  readonly height: number;
}

function sum(lengths: readonly number[]): number {
  return lengths.reduce((total, length) => total + length, 0);
}

function bandOf(group: DrawnGroup, size: number, unit: number, legendWidth: number): Band {
  const keysHeightOf = (row: DrawnRow): number =>
    unit * Math.max(...row.map((cell) => cell?.key.height ?? 0));
  const rows = group.map((row) => meaningsOf(row, legendWidth / size))
    .map((meanings) => ({ meanings, height: size * heightOfRow(meanings) }));
  const keysHeight = sum(group.map(keysHeightOf));
  const wordsHeight = sum(rows.map(({ height }) => height));
  const height = Math.max(keysHeight, wordsHeight);
  const spare = (height - wordsHeight) / rows.length;
  return { keysHeight, height, rows: rows.map((row) => ({ ...row, height: row.height + spare })) };
}

function cardOf(drawing: Drawing, size: number, unit: number): Card {
  const legendLeft = MARGIN + BODY.width * unit + LEADER;
  const bands = drawing.map((group) => bandOf(group, size, unit, SHEET.width - MARGIN - legendLeft));
  const length = sum(bands.map(({ height }) => height + BODY.groupSpacing * unit)) + 2 * BODY.end * unit;
  const bodyHeight = Math.max(BODY.shortest * unit, length);
  return { size, unit, legendLeft, bands, bodyHeight, height: Math.ceil(HEADING + bodyHeight + MARGIN) };
}

function keepsWordsWhole({ bands }: Card): boolean {
  return bands.flatMap(({ rows }) => rows).flatMap(({ meanings }) => meanings)
    .every(({ button, lines }) => lines.join(" ") === button.does);
}

function bandSvg(
  { size, unit, legendLeft }: Card,
  { keysHeight, height, rows }: Band,
  top: number,
): string[] {
  const keysTop = top + (height - keysHeight) / 2;
  const buttons = rows.flatMap((row, index) => {
    const middle = top + sum(rows.slice(0, index).map(({ height }) => height)) + row.height / 2;
    return row.meanings.map((meaning) => {
      const { name, does, detail, key } = meaning.button;
      return element(
        "g",
        { [name === PAD ? "data-pad" : "data-button"]: name },
        element("title", {}, escaped(`${name}: ${does}${detail && ` (${detail})`}`)),
        keySvg(meaning.button, placed(MARGIN + key.x * unit, keysTop + key.y * unit, unit)),
        meaningSvg(meaning, legendLeft, middle, size),
      );
    });
  });
  const pen = { fill: "none", stroke: LINE, "stroke-width": 0.6 };
  const width = SHEET.width - MARGIN - legendLeft;
  return [
    element("path", { d: `M${rounded(legendLeft)} ${rounded(top + height / 2)}h${-LEADER}`, ...pen }),
    element("rect", { x: legendLeft, y: top, width, height, rx: 7, ...pen }),
    ...buttons,
  ];
}

function headingSvg(title: string, hasOwn: boolean): string[] {
  const y = MARGIN + TITLE_SIZE;
  const room = SHEET.width - 2 * MARGIN - (hasOwn ? NOTE.length * NOTE_SIZE * 0.7 : 0);
  const words = escaped(shortened(title, room / TITLE_SIZE / BOLD));
  const note = { x: SHEET.width - MARGIN, y, "font-size": NOTE_SIZE, "text-anchor": "end" };
  return [
    element("text", { x: MARGIN, y, "font-size": TITLE_SIZE, "font-weight": "bold" }, words),
    ...hasOwn ? [element("text", note, NOTE)] : [],
  ];
}

export function drawingSvg(drawing: Drawing, title: string): string {
  const cards = SCALES.map(({ size, unit }) => cardOf(drawing, size, unit));
  const fitting = cards.filter(({ height }) => height <= SHEET.height);
  const card = fitting.find(keepsWordsWhole) ?? fitting[0] ?? cards.at(-1)!;
  const { unit, bands, bodyHeight, height } = card;
  const topOf = (index: number): number =>
    HEADING + BODY.end * unit +
    sum(bands.slice(0, index).map(({ height }) => height + BODY.groupSpacing * unit));
  const content = [
    element("title", {}, escaped(title)),
    element("rect", { width: SHEET.width, height, fill: "#fff" }),
    ...headingSvg(title, drawing.flat(2).some((button) => button?.source === "own")),
    element("rect", {
      x: MARGIN,
      y: HEADING,
      width: BODY.width * unit,
      height: bodyHeight,
      rx: BODY.corner * unit,
      fill: "#eceef2",
      stroke: INK,
      "stroke-width": 1.5,
    }),
    ...bands.flatMap((band, index) => bandSvg(card, band, topOf(index))),
  ];
  return element("svg", {
    xmlns: "http://www.w3.org/2000/svg",
    width: SHEET.width,
    // What is too long even in the smallest type shrinks as a whole.
    height: Math.min(height, SHEET.height),
    viewBox: `0 0 ${SHEET.width} ${height}`,
    fill: INK,
    "font-family": "sans-serif",
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  }, `\n${content.join("\n")}\n`);
}
