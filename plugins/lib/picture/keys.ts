/** Gives each button of a group its place and its shape on the body. */
import type { DrawnButton, DrawnGroup, Key, Lettering } from "./model.ts";
import { box, type Direction, disc, quarter, rounded } from "./outlines.ts";
import { BOLD, shortened, widthOf } from "./text.ts";

type Row = readonly (DrawnButton | null)[];

interface Cell {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** `room` is how wide a sign or a word on it may be. */
interface Shape extends Cell {
  readonly outline: string;
  readonly room: number;
}

const MIDDLE = 50;
const KEYS_WIDTH = 88;
const MOST_COLUMNS = 4;
const WIDEST_CELL = 38;
const ROW = 19;
const PAD_ROW = 27;
const SPACING = 3.4;
const KEY_HEIGHT = 14.5;
const ROUND_KEY = 16.5;
const COLOUR_HEIGHT = 10.5;
const ROCKER_WIDTH = 20;
/** The ring is smaller where keys lie in the corners round it. */
const RING_ROW = { alone: 26, withCorners: 22 };
/** How much narrower than its row the ring is, on either side. */
const RING_INSET = 2;
const CORNER_OFFSET = 35.5;

const SIGN_SQUARE = 24;
const SIGN_SIZE = 10;
const TYPE = { largest: 8.5, word: 6.2, inTwoLines: 4.8, smallest: 2.8 };

const ARROWS: ReadonlyMap<string, Direction> = new Map([
  ["up", [0, -1]],
  ["down", [0, 1]],
  ["left", [-1, 0]],
  ["right", [1, 0]],
]);
const COLOURS: readonly DrawnButton["look"][] = ["red", "green", "yellow", "blue"];
const ROUND: readonly DrawnButton["look"][] = ["digit", "ok", "power", "arrow"];

/** A longer row would leave no room for its meanings. */
function folded(row: Row): Row[] {
  if (row.length <= MOST_COLUMNS) return [row];
  const half = Math.ceil(row.length / 2);
  return [row.slice(0, half), row.slice(half)].filter((part) => part.some(Boolean));
}

/** One or two buttons line up with the rows of three. Pairs that are among themselves stay close. */
function padded(row: Row, group: readonly Row[]): Row {
  const [first = null, second = null] = row;
  if (row.length === 1) return [null, first, null];
  return row.length === 2 && group.some(({ length }) => length > 2) ? [first, null, second] : row;
}

/** The index of the row that has the four arrows round its middle, or -1. */
function ringRowOf(rows: readonly Row[]): number {
  return rows.findIndex((_, index) =>
    ARROWS.entries().every(([name, [dx, dy]]) =>
      rows[index + dy]?.length === 3 && rows[index + dy]?.[1 + dx]?.name === name
    )
  );
}

function areRocker(one: DrawnButton, other: DrawnButton | null | undefined): boolean {
  const stemOf = (name = ""): string | undefined => /^(.+)_(up|down)$/.exec(name)?.[1];
  return stemOf(one.name) !== undefined && stemOf(one.name) === stemOf(other?.name);
}

function roundShape(cell: Cell, diameter: number): Shape {
  return { ...cell, width: diameter, outline: disc(diameter), room: diameter * 0.86 };
}

/** `cell` is in the ring's three rows, in the direction `[dx, dy]` from its middle. */
function ringShape(cell: Cell, [dx, dy]: Direction): Shape {
  const [inner, outer] = [cell.height / 2 + RING_INSET, 1.5 * cell.height - RING_INSET];
  if (dx === 0 && dy === 0) return roundShape(cell, 2 * inner - RING_INSET);
  if (dx !== 0 && dy !== 0) return roundShape({ ...cell, x: MIDDLE + dx * CORNER_OFFSET }, ROUND_KEY);
  return {
    ...cell,
    x: MIDDLE + dx * cell.height,
    width: outer - inner,
    outline: quarter(inner, outer, [dx, dy]),
    room: outer - inner,
  };
}

/** Half of a rocker, which reaches to the edge of its cell on the side of the other half. */
function rockerShape(cell: Cell, [dx, dy]: Direction): Shape {
  const isLevel = dx !== 0;
  const width = isLevel ? cell.width : Math.min(ROCKER_WIDTH, cell.width - SPACING);
  const outline = box(width, isLevel ? KEY_HEIGHT : cell.height, ROCKER_WIDTH / 2, [dx, dy]);
  return { ...cell, width, outline, room: width - 3 };
}

function singleShape(cell: Cell, { look, name }: DrawnButton): Shape {
  const width = cell.width - SPACING;
  if (look === "pad") return roundShape(cell, Math.min(width, PAD_ROW - 1));
  if (ROUND.includes(look) || /^(star|hash|mute|[a-f])$/.test(name)) {
    return roundShape(cell, Math.min(width, ROUND_KEY));
  }
  const outline = COLOURS.includes(look) ? box(width, COLOUR_HEIGHT, 3) : box(width, KEY_HEIGHT, 6);
  return { ...cell, width, outline, room: width - 2.5 };
}

function letteringOf({ label, look, sign }: DrawnButton, room: number): Lettering[] {
  if (sign) return [];
  // The initial tells the colours apart where they cannot be seen.
  const text = COLOURS.includes(look) ? label.slice(0, 1) : label;
  const fitting = (line: string): number => room / (BOLD * widthOf(line));
  const isTooLong = fitting(text) < TYPE.inTwoLines;
  const lines = isTooLong ? /^(\S+) (.+)$/.exec(text)?.slice(1) ?? [text] : [text];
  const usual = look === "digit" || look === "ok" ? TYPE.largest : TYPE.word;
  const wanted = lines.length > 1 ? TYPE.inTwoLines : usual;
  const size = rounded(Math.max(TYPE.smallest, Math.min(wanted, ...lines.map(fitting))));
  return lines.map((line, index) => ({
    text: fitting(line) < TYPE.smallest ? shortened(line, room / BOLD / size) : line,
    y: rounded(size * (0.36 + 1.1 * (index - (lines.length - 1) / 2))),
    size,
  }));
}

function keyOf(button: DrawnButton, { x, y, width, height, outline, room }: Shape): Key {
  const signSize = Math.min(room, button.look === "pad" ? 2 * SIGN_SIZE : SIGN_SIZE);
  return {
    x: rounded(x),
    y: rounded(y),
    width: rounded(width),
    height,
    outline,
    signTransform: `scale(${rounded(signSize / SIGN_SQUARE)}) translate(${-SIGN_SQUARE / 2} ${
      -SIGN_SQUARE / 2
    })`,
    lettering: letteringOf(button, room),
  };
}

export function placeKeys(given: readonly Row[]): DrawnGroup {
  const rows = given.flatMap(folded).map((row) => padded(row, given));
  const ring = ringRowOf(rows);
  const isInRing = (index: number): boolean => ring >= 0 && Math.abs(index - ring) <= 1;
  const hasCorners = [ring - 1, ring + 1].some((index) => rows[index]?.[0] || rows[index]?.[2]);
  const heights = rows.map((row, index) => {
    if (isInRing(index)) return hasCorners ? RING_ROW.withCorners : RING_ROW.alone;
    return row.some((button) => button?.look === "pad") ? PAD_ROW : ROW;
  });

  const shapeOf = (button: DrawnButton, row: Row, index: number, column: number): Shape => {
    const [width, height] = [Math.min(WIDEST_CELL, KEYS_WIDTH / row.length), heights[index]!];
    const top = heights.slice(0, index).reduce((sum, height) => sum + height, 0);
    const cell = { x: MIDDLE + (column - (row.length - 1) / 2) * width, y: top + height / 2, width, height };
    if (isInRing(index)) return ringShape(cell, [column - 1, index - ring]);
    const joined = ARROWS.values().find(([dx, dy]) =>
      !isInRing(index + dy) && rows[index + dy]?.length === row.length &&
      areRocker(button, rows[index + dy]?.[column + dx])
    );
    if (joined) return rockerShape(cell, joined);
    const isAcrossGap = row.length === 3 && column !== 1 && !row[1] && areRocker(button, row[2 - column]);
    if (!isAcrossGap) return singleShape(cell, button);
    return rockerShape({ ...cell, x: MIDDLE + (column - 1) * width / 2 }, [1 - column, 0]);
  };
  return rows.map((row, index) =>
    row.map((button, column) =>
      button && { ...button, key: keyOf(button, shapeOf(button, row, index, column)) }
    )
  );
}
