// @ts-check
/** The small parts that all forms are made of. Text is only ever put in as text. */
/** @import { ComponentChildren } from "./preact.js" */
/** @import { Field } from "../messages.ts" */
import { h } from "./preact.js";
import { state, update } from "./state.js";

/** @param {string} text */
export function sentence(text) {
  return text.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase()).replace(/(?<=[a-z])$/, ".");
}

/**
 * Gives the focus to the first of these that is there.
 * @param {string[]} selectors
 */
export function focusOn(...selectors) {
  const element = selectors.map((selector) => document.querySelector(selector)).find(Boolean);
  if (element instanceof HTMLElement) element.focus();
}

/** @param {string} words */
function plain(words) {
  return words.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * Whether each word that was typed is somewhere in the text. Case and accents mean nothing.
 * @param {string} text
 * @param {string} search
 */
export function matches(text, search) {
  return plain(search).split(/\s+/).every((word) => plain(text).includes(word));
}

/**
 * @param {ComponentChildren} label
 * @param {() => unknown} onClick
 * @param {object} attributes
 */
export function button(label, onClick, attributes = {}) {
  return h("button", { type: "button", onClick: () => void onClick(), ...attributes }, label);
}

/** @param {Event} event */
export function valueOf({ currentTarget }) {
  return /** @type {HTMLInputElement} */ (currentTarget).value;
}

/**
 * @param {string} label
 * @param {() => void} onEnter
 */
export function searchBox(label, onEnter) {
  return h("input", {
    type: "search",
    "aria-label": label,
    placeholder: label,
    autocomplete: "off",
    value: state.search,
    onInput: (/** @type {Event} */ event) => update({ search: valueOf(event) }),
    onKeyDown(/** @type {KeyboardEvent} */ event) {
      if (event.key !== "Enter") return;
      event.preventDefault();
      if (state.search.trim()) onEnter();
    },
  });
}

/**
 * What the server says of the control with that path.
 * @param {string} path
 * @param {boolean} isEmpty
 */
export function remarksAt(path, isEmpty) {
  const { fault, cautions = [] } = state.preview ?? {};
  const isFaulty = fault?.field === path && (state.wasRefused || !isEmpty);
  const texts = isFaulty
    ? [fault.text]
    : cautions.filter(({ field }) => field === path).map(({ text }) => text);
  const attributes = { id: `${path}-remark`, class: isFaulty ? "fault" : "caution", role: "alert" };
  return { isFaulty, element: texts.length > 0 && h("p", attributes, texts.map(sentence).join(" ")) };
}

/**
 * A control with its label, and beneath it what is wrong with it.
 * @param {string} path
 * @param {Omit<Field, "name">} about
 * @param {string | undefined} value
 * @param {(value: string) => void} change
 * @param {object} attributes
 */
export function field(path, { label, example, choices }, value = "", change, attributes = {}) {
  const remarks = remarksAt(path, value === "");
  const common = {
    id: path,
    value,
    "aria-invalid": remarks.isFaulty,
    "aria-describedby": remarks.element ? `${path}-remark` : undefined,
    onInput: (/** @type {Event} */ event) => change(valueOf(event)),
    ...attributes,
  };
  const text = { ...common, placeholder: example, spellcheck: false, autocomplete: "off" };
  // A choice that is not on the list must not get lost by being looked at.
  const all = choices && { ...choices, ...!Object.hasOwn(choices, value) && { [value]: value } };
  const control = all
    ? h("select", common, Object.entries(all).map(([value, label]) => h("option", { value }, label)))
    : h(/[\r\n]/.test(value) ? "textarea" : "input", text);
  return h("div", { class: "field", key: path }, h("label", { for: path }, label), control, remarks.element);
}

/**
 * @param {"checkbox" | "radio"} type
 * @param {string} label
 * @param {boolean} checked
 * @param {() => void} onChange
 */
export function tick(type, label, checked, onChange) {
  return h("label", { class: "tick" }, h("input", { type, name: type, checked, onChange }), label);
}

/**
 * What saving would come to, and those remarks that are about no field in sight.
 * @param {(path: string) => boolean} isInSight
 */
export function previewNotes(isInSight) {
  const { fault, cautions = [], consequences = [] } = state.preview ?? {};
  const isLoose = (/** @type {string | undefined} */ path) => path === undefined || !isInSight(path);
  return h(
    "div",
    { class: "notes", role: "status", "aria-label": "What saving does" },
    fault && isLoose(fault.field) && h("p", { class: "fault" }, sentence(fault.text)),
    cautions.filter(({ field }) => isLoose(field)).map(({ text }) =>
      h("p", { class: "caution" }, sentence(text))
    ),
    consequences.length > 0 && h("ul", {}, consequences.map((text) => h("li", {}, text))),
  );
}

/**
 * @param {() => unknown} submit
 * @returns {(event: Event) => void}
 */
export function submitting(submit) {
  return (event) => {
    event.preventDefault();
    void submit();
  };
}
