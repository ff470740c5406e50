// @ts-check
/** @import { Drawing, DrawnGroup, DrawnRow, PlacedButton } from "../../../lib/picture/model.ts" */
import { Component, h } from "./preact.js";
import {
  bodyLengthOf,
  END,
  GROUP_SPACING,
  heightOf,
  keyPaths,
  lengthOf,
  signPaths,
} from "./remote_picture.js";

export { RemoteThumbnail } from "./remote_picture.js";

/** @type {Readonly<Record<string, readonly [dx: number, dy: number]>>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Where a line of "Play; hold: Stop" is best broken. */
const BETWEEN_GESTURES = /(?<=;) (?=hold: |twice: )/;

/**
 * @typedef {object} Hands
 * @property {(name: string) => void} down
 * @property {() => void} up
 * @property {(name: string) => void} pick
 */

/**
 * @typedef {object} Props
 * @property {Drawing} drawing
 * @property {string | undefined} [picked]
 * @property {ReadonlySet<string> | undefined} [lit]
 * @property {Hands | undefined} [hands] Without them it is only a picture.
 */

/**
 * Up and down never skip a row, so that every button can be reached.
 * @param {Drawing} drawing
 * @param {PlacedButton} from
 * @param {readonly [dx: number, dy: number]} direction
 */
function neighbourOf(drawing, from, [dx, dy]) {
  const rows = drawing.flat().map((row) => row.filter((button) => button !== null));
  const index = rows.findIndex((row) => row.includes(from));
  const row = rows[index + dy] ?? [];
  if (dx) return row[row.indexOf(from) + dx];
  const aside = (/** @type {PlacedButton} */ { key }) => Math.abs(key.x - from.key.x);
  return row.toSorted((a, b) => aside(a) - aside(b))[0];
}

/** @param {PlacedButton} button */
function tooltipOf({ label, does, detail }) {
  return `${label}: ${does}${detail && ` (${detail})`}`;
}

/** @param {number} length */
function scaled(length) {
  return `calc(${length} * var(--unit))`;
}

/**
 * A remote, and beside each group of its keys their meanings, in the same arrangement.
 * It is one stop for the Tab key, and the arrows move within it.
 * @extends {Component<Props, { focused?: string | undefined, pointed?: string | undefined }>}
 */
export class RemoteDrawing extends Component {
  /** @type {Map<string, HTMLElement>} */
  #controls = new Map();

  /** @override */
  render() {
    const { drawing, hands, picked } = this.props;
    const names = drawing.flat(2).map((button) => button?.name).filter(Boolean);
    const stop = [this.state.focused, picked].find((name) => names.includes(name)) ?? names[0];
    const length = bodyLengthOf(drawing);
    const bands = drawing.map((group) => `${heightOf(group) + GROUP_SPACING}fr`);
    const style = {
      "--groups": String(drawing.length),
      "--bands": [scaled(END), ...bands, `${length - END - lengthOf(drawing)}fr`].join(" "),
    };
    return h(
      "div",
      {
        class: "remote-drawing",
        style: { "--length": String(length) },
        ...hands ? { role: "group", "aria-label": "Buttons of the remote" } : { "aria-hidden": "true" },
      },
      h(
        "div",
        { class: "remote-view" },
        h(
          "div",
          { class: "remote-sheet", style },
          h("div", { class: "remote-body" }),
          drawing.map((group, index) => this.#band(group, index, stop)),
        ),
      ),
    );
  }

  /**
   * @param {DrawnGroup} group
   * @param {number} index
   * @param {string | undefined} stop
   */
  #band(group, index, stop) {
    return h(
      "div",
      { class: "remote-band", style: { gridRow: String(index + 2) } },
      h(
        "div",
        { class: "remote-keys", style: { height: scaled(heightOf(group)) } },
        group.flat().filter((button) => button !== null).map((button) => this.#key(button, stop)),
      ),
      // Each key's name says the same.
      h("div", { class: "remote-legend", "aria-hidden": "true" }, group.map((row) => this.#meanings(row))),
    );
  }

  /**
   * What a key and its meaning share, so that the two stand out together.
   * @param {PlacedButton} button
   * @param {string} part
   */
  #marks(button, part) {
    const { name, look, source } = button;
    const { picked, lit, hands } = this.props;
    const { focused, pointed } = this.state;
    const states = { lit: lit?.has(name), picked: name === picked, pointed: name === (pointed ?? focused) };
    return {
      key: name,
      class: [part, ...Object.entries(states).flatMap(([state, holds]) => holds ? state : [])].join(" "),
      "data-look": look,
      "data-source": source,
      ...hands && {
        title: tooltipOf(button),
        onClick: () => hands.pick(name),
        onMouseEnter: () => this.setState({ pointed: name }),
        onMouseLeave: () => this.setState({ pointed: undefined }),
      },
    };
  }

  /**
   * @param {PlacedButton} button
   * @param {string | undefined} stop
   */
  #key(button, stop) {
    const { x, y, width, height } = button.key;
    const { hands } = this.props;
    const style = {
      left: scaled(x - width / 2),
      top: scaled(y - height / 2),
      width: scaled(width),
      height: scaled(height),
    };
    const marks = { ...this.#marks(button, "remote-key"), style };
    const viewBox = `${-width / 2} ${-height / 2} ${width} ${height}`;
    const picture = h("svg", { viewBox, "aria-hidden": "true" }, keyPaths(button));
    if (!hands) return h("div", marks, picture);
    return h("button", { ...marks, type: "button", ...this.#control(button, hands, stop) }, picture);
  }

  /**
   * @param {PlacedButton} button
   * @param {Hands} hands
   * @param {string | undefined} stop
   */
  #control(button, hands, stop) {
    const { name, does, look } = button;
    const up = () => hands.up();
    return {
      [look === "pad" ? "data-pad" : "data-button"]: name,
      "aria-label": `${name.replaceAll("_", " ")}: ${does}`,
      "aria-pressed": name === this.props.picked,
      tabIndex: name === stop ? 0 : -1,
      ref: (/** @type {HTMLElement | null} */ element) => void (element && this.#controls.set(name, element)),
      onPointerDown: (/** @type {PointerEvent} */ event) => void (event.button === 0 && hands.down(name)),
      onPointerUp: up,
      onPointerLeave: up,
      onPointerCancel: up,
      onKeyUp: up,
      onFocus: () => this.setState({ focused: name, pointed: undefined }),
      onBlur: () => {
        this.setState({ focused: undefined });
        up();
      },
      onContextMenu: (/** @type {Event} */ event) => event.preventDefault(),
      onKeyDown: (/** @type {KeyboardEvent} */ event) => {
        if ((event.key === " " || event.key === "Enter") && !event.repeat) hands.down(name);
        const direction = ARROWS[event.key];
        if (!direction) return;
        event.preventDefault();
        const neighbour = neighbourOf(this.props.drawing, button, direction);
        if (neighbour) this.#controls.get(neighbour.name)?.focus();
      },
    };
  }

  /** @param {DrawnRow} row */
  #meanings(row) {
    const height = Math.max(...row.map((button) => button?.key.height ?? 0));
    return h(
      "div",
      { class: "remote-meanings", style: { "--columns": String(row.length), flexGrow: String(height) } },
      row.map((button, column) => {
        if (!button) return null;
        // A meaning may run on into the gaps after it.
        const next = row.findIndex((other, index) => other && index > column);
        return this.#meaning(button, `${column + 1} / ${next < 0 ? -1 : next + 1}`);
      }),
    );
  }

  /**
   * @param {PlacedButton} button
   * @param {string} columns
   */
  #meaning(button, columns) {
    const { name, label, sign, does, source } = button;
    return h(
      "div",
      { ...this.#marks(button, "remote-meaning"), "data-meaning": name, style: { "--place": columns } },
      h("span", { class: "remote-tag" }, sign ? h("svg", { viewBox: "0 0 24 24" }, signPaths(sign)) : label),
      h(
        "span",
        { class: "remote-does" },
        does.split(BETWEEN_GESTURES).map((gesture, index) => [index > 0 && " ", h("span", {}, gesture)]),
        source === "own" && [" ", h("span", { class: "remote-yours" }, "yours")],
      ),
    );
  }
}
