// @ts-check
/** All that the page shows is made here, from text. Nothing is ever parsed as markup. */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {string} id */
export function find(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no ${id}`);
  return element;
}

/**
 * @template {"input" | "select"} Tag
 * @param {Tag} tag
 * @param {string} id
 */
export function findControl(tag, id) {
  const control = [...document.getElementsByTagName(tag)].find((element) => element.id === id);
  if (!control) throw new Error(`the page has no ${tag} ${id}`);
  return control;
}

/**
 * @param {string} id
 * @param {string} text
 */
export function setText(id, text) {
  const element = find(id);
  // A screen reader would say a status again.
  if (element.textContent !== text) element.textContent = text;
}

/**
 * @param {HTMLSelectElement} select
 * @param {readonly (readonly [value: string, label: string])[]} choices
 * @param {string | undefined} chosen
 */
export function setChoices(select, choices, chosen) {
  select.replaceChildren(
    ...choices.map(([value, label]) => make("option", { value, selected: value === chosen }, label)),
  );
  return select;
}
