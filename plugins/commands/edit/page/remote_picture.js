// @ts-check
/** What the remote on the page and its thumbnail share. Lengths are in hundredths of the body's width. */
/** @import { Drawing, DrawnGroup, PlacedButton, Sign } from "../../../lib/picture/model.ts" */
import { h } from "./preact.js";

export const BODY_WIDTH = 100;
export const GROUP_SPACING = 4;
/** The body above the first key, and at least below the last. */
export const END = 9;
/** A remote with few buttons still has a body to hold. */
const SHORTEST = 250;

/** @param {DrawnGroup} group */
export function heightOf(group) {
  return Math.max(0, ...group.flat().map((button) => button ? button.key.y + button.key.height / 2 : 0));
}

/**
 * From the top of the first group to where the next one would start.
 * @param {Drawing} groups
 */
export function lengthOf(groups) {
  return groups.reduce((sum, group) => sum + heightOf(group) + GROUP_SPACING, 0);
}

/** @param {Drawing} drawing */
export function bodyLengthOf(drawing) {
  return Math.max(SHORTEST, lengthOf(drawing) + 2 * END);
}

/** @param {Sign} sign */
export function signPaths({ lines, solid }) {
  return [
    lines && h("path", { class: "remote-lines", d: lines }),
    solid && h("path", { class: "remote-solid", d: solid }),
  ];
}

/**
 * A key with what is printed on it, round the origin.
 * @param {PlacedButton} button
 */
export function keyPaths({ sign, key }) {
  return [
    h("path", { class: "remote-cap", d: key.outline }),
    sign && h("g", { transform: key.signTransform }, signPaths(sign)),
    key.lettering.map(({ text, y, size }) => h("text", { y, "font-size": size }, text)),
  ];
}

/** @param {{ drawing: Drawing }} props */
export function RemoteThumbnail({ drawing }) {
  const length = bodyLengthOf(drawing);
  const keys = drawing.flatMap((group, index) => {
    const top = END + lengthOf(drawing.slice(0, index));
    return group.flat().map((button) =>
      button && h("g", {
        "data-look": button.look,
        transform: `translate(${button.key.x} ${top + button.key.y})`,
      }, keyPaths(button))
    );
  });
  return h(
    "svg",
    { class: "remote-thumbnail", viewBox: `-2 -2 ${BODY_WIDTH + 4} ${length + 4}`, "aria-hidden": "true" },
    h("rect", { class: "remote-shell", width: BODY_WIDTH, height: length, rx: 20 }),
    keys,
  );
}
