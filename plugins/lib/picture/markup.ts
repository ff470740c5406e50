/** The SVG for text, signs and keys on the card. */
import { printable } from "../../../core/messages/words.ts";
import type { DrawnButton, PlacedButton, Sign } from "./model.ts";
import { rounded } from "./outlines.ts";

export const INK = "#171a21";
export const LINE = "#6d7687";

const FILLS: Readonly<Record<DrawnButton["look"], string>> = {
  plain: "#fff",
  digit: "#fff",
  arrow: "#e4ecfb",
  ok: "#e4ecfb",
  pad: "#e4ecfb",
  power: "#fbdcd9",
  red: "#ff9d94",
  green: "#86dba4",
  yellow: "#f7dc5c",
  blue: "#9cc1ff",
};

type Attributes = Readonly<Record<string, string | number>>;

export function escaped(text: string): string {
  return printable(text).toWellFormed().replace(/[\ufffe\uffff]/g, " ").replace(
    /[<>&"]/g,
    (char) => `&#${char.charCodeAt(0)};`,
  );
}

/** `content` is markup, so any text in it must be `escaped`. */
export function element(name: string, attributes: Attributes, ...content: readonly string[]): string {
  const start = name +
    Object.entries(attributes).map(([key, value]) =>
      ` ${key}="${typeof value === "number" ? rounded(value) : escaped(value)}"`
    ).join("");
  return content.length > 0 ? `<${start}>${content.join("")}</${name}>` : `<${start}/>`;
}

export function placed(x: number, y: number, scale = 1): string {
  return `translate(${rounded(x)} ${rounded(y)}) scale(${scale.toFixed(3)})`;
}

export function signSvg({ lines, solid }: Sign, transform: string): string {
  return element(
    "g",
    { transform },
    lines ? element("path", { d: lines, fill: "none", stroke: INK, "stroke-width": 2 }) : "",
    solid ? element("path", { d: solid }) : "",
  );
}

/** How a key, or its likeness beside its meaning, is painted. `pen` is the width of a usual edge. */
export function capPaint({ look, source }: DrawnButton, pen: number): Attributes {
  return {
    fill: FILLS[look],
    stroke: source === "own" ? INK : LINE,
    "stroke-width": source === "own" ? 2.5 * pen : pen,
    ...source === "unbound" ? { "stroke-dasharray": rounded(3 * pen) } : {},
  };
}

export function keySvg(button: PlacedButton, transform: string): string {
  const { sign, key } = button;
  return element(
    "g",
    { transform, "text-anchor": "middle", "font-weight": "bold" },
    element("path", { d: key.outline, ...capPaint(button, 0.5) }),
    sign ? signSvg(sign, key.signTransform) : "",
    ...key.lettering.map(({ text, y, size }) => element("text", { y, "font-size": size }, escaped(text))),
  );
}
