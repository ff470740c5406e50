// @ts-check
/** The part of the form for one action: its fields, its steps, or the list to choose another from. */
/** @import { ComponentChildren } from "./preact.js" */
/** @import { Field, Gesture, OfferGroup, Picked, StrokeForm } from "../messages.ts" */
import { button, field, focusOn, remarksAt } from "./controls.js";
import { strokeFor } from "./keys.js";
import { picker } from "./picker.js";
import { h } from "./preact.js";
import { state, update } from "./state.js";

/** The keys that work the page. They are taken only after the button that listens has been pushed. */
const PAGE_KEYS = ["Tab", "Enter", " ", "Escape"];

/** What a step cannot be. */
const WHOLE_ONLY = ["letters", "sequence", "none"];

/** @type {StrokeForm} */
const PAUSE = { verb: "wait", fields: { wait: "500" } };

/**
 * A place in the form that holds an action.
 * @typedef {object} Slot
 * @property {Picked} picked
 * @property {Gesture} gesture
 * @property {string} path Such as `hold`, or `tap.2` for a step.
 * @property {(stroke: StrokeForm, how?: { isTyped: boolean }) => void} change
 */

/**
 * @param {Picked} picked
 * @param {StrokeForm} stroke
 */
function verbOf({ verbs }, stroke) {
  return verbs.find(({ name }) => name === stroke.verb);
}

/**
 * @param {Pick<Slot, "picked" | "gesture">} slot
 * @param {StrokeForm | undefined} stroke
 */
export function wordsFor({ picked, gesture }, stroke) {
  if (!stroke) return "Not set";
  if (stroke.fields["label"]) return stroke.fields["label"];
  if (stroke.verb === "inherit") {
    return picked.beneath[gesture] ?? (picked.source === "unbound" ? picked.does : "Nothing");
  }
  const verb = verbOf(picked, stroke);
  return (stroke.verb === "do" && verb?.fields[0]?.choices?.[stroke.fields["do"] ?? ""]) || verb?.label ||
    stroke.verb;
}

/**
 * Whether there is nothing to fill in, so that the list of actions may as well be open.
 * @param {StrokeForm} stroke
 */
export function isBare({ verb }) {
  return verb === "inherit" || verb === "do" || verb === "none";
}

/** @param {string} path */
function focusWithin(path) {
  const part = `[data-path="${path}"]`;
  focusOn(
    `${part} > .listener`,
    `${part} > .field > :is(input, select)`,
    `${part} > .steps > button`,
    "#save",
  );
}

/**
 * @param {Slot} slot
 * @param {readonly OfferGroup[]} offers
 */
export function pickerFor({ picked, path, change }, offers = picked.offers) {
  return picker(offers, (stroke) => {
    update({ picking: undefined, search: "" });
    change(stroke);
    focusWithin(path);
  });
}

/** @param {string} path */
export function startPicking(path) {
  update({ picking: path, search: "" });
  focusOn("#panel [type=search]");
}

/** @param {Slot} slot */
function keyListener({ path, change }) {
  const isListening = state.listening === path;
  return button(
    isListening ? "Press the key now\u2026" : "Press it on your keyboard",
    () => update({ listening: path }),
    {
      class: "listener",
      "aria-pressed": isListening,
      onBlur: () => setTimeout(() => state.listening === path && update({ listening: undefined })),
      onKeyDown(/** @type {KeyboardEvent} */ event) {
        const stroke = strokeFor(event);
        if (!stroke || event.repeat || (PAGE_KEYS.includes(event.key) && !isListening)) return;
        event.preventDefault();
        event.stopPropagation();
        change(stroke);
        // Enter there saves.
        focusOn(`[data-path="${path}"] > .field > input`);
      },
    },
  );
}

/**
 * The installed programs, in place of a command and its window.
 * @param {Slot} slot
 * @param {StrokeForm} stroke
 */
function programChoice({ picked, path, change }, stroke) {
  const programs = picked.offers.flatMap(({ offers }) => offers).filter(({ stroke }) =>
    stroke.fields["open"]
  );
  if (stroke.verb !== "open" || programs.length === 0) return undefined;
  const commandOf = (/** @type {StrokeForm} */ { fields }) => fields["open"] ?? "";
  const withCommand = (/** @type {string} */ command) =>
    programs.find((offer) => commandOf(offer.stroke) === command);
  const isInstalled = withCommand(commandOf(stroke)) !== undefined;
  const choices = Object.fromEntries([
    ["", "Choose one, or type its command below"],
    ...programs.map(({ label, stroke }) => [commandOf(stroke), label.replace(/^Open /, "")]),
  ]);
  const choose = (/** @type {string} */ command) =>
    change(withCommand(command)?.stroke ?? { verb: "open", fields: {} });
  const value = isInstalled ? commandOf(stroke) : "";
  return { isInstalled, element: field(`${path}.program`, { label: "Program", choices }, value, choose) };
}

/**
 * @param {Slot} slot
 * @param {StrokeForm} stroke
 * @returns {ComponentChildren}
 */
function stepRows(slot, stroke) {
  const { steps = [] } = stroke;
  const offers = slot.picked.offers.map(({ title, offers }) => ({
    title,
    offers: offers.filter(({ stroke }) => !WHOLE_ONLY.includes(stroke.verb)),
  }));
  /** @type {(steps: readonly StrokeForm[], how?: { isTyped: boolean }) => void} */
  const setSteps = (steps, how) => slot.change({ ...stroke, steps }, how);
  /** @type {(index: number) => Slot} */
  const slotAt = (index) => ({
    ...slot,
    path: `${slot.path}.${index}`,
    // A step takes the label of the whole, and has none of its own.
    change: ({ fields: { label: _, ...fields }, ...step }, how) =>
      setSteps(steps.toSpliced(index, 1, { ...step, fields }), how),
  });
  const rows = steps.map((step, index) => {
    const others = steps.toSpliced(index, 1);
    const control = (
      /** @type {string} */ sign,
      /** @type {string} */ name,
      /** @type {number | undefined} */ to,
    ) =>
      button(sign, () => setSteps(to === undefined ? others : others.toSpliced(to, 0, step)), {
        "aria-label": name,
        title: name,
        disabled: to === -1 || to === steps.length,
      });
    return h(
      "li",
      { "aria-label": `Step ${index + 1}` },
      h(
        "div",
        { class: "step-head" },
        h("strong", {}, `${index + 1}. ${wordsFor(slot, step)}`),
        control("\u2191", `Move step ${index + 1} up`, index - 1),
        control("\u2193", `Move step ${index + 1} down`, index + 1),
        control("\u00d7", `Remove step ${index + 1}`, undefined),
      ),
      strokeFields(slotAt(index), step),
    );
  });
  const next = slotAt(steps.length);
  return h(
    "div",
    { class: "steps" },
    h("ol", {}, rows),
    state.picking === next.path ? pickerFor(next, offers) : [
      button("Add a step", () => startPicking(next.path)),
      button("Add a pause", () => next.change(PAUSE)),
    ],
    remarksAt(`${slot.path}.sequence`, steps.length === 0).element,
  );
}

/**
 * @param {Slot} slot
 * @param {StrokeForm} stroke
 * @param {ComponentChildren} more What else lies further in.
 * @returns {ComponentChildren}
 */
export function strokeFields(slot, stroke, more = undefined) {
  const { picked, path, gesture, change } = slot;
  const program = programChoice(slot, stroke);
  const isWanted = (/** @type {Field} */ { name, isSetting, withRepeat }) =>
    name !== "do" && !(isSetting && path !== gesture) && !(program?.isInstalled && !isSetting) &&
    withRepeat?.includes(stroke.fields["repeat"] ?? "") !== false;
  const fields = verbOf(picked, stroke)?.fields.filter(isWanted) ?? [];
  const control = (/** @type {Field} */ about) =>
    field(
      `${path}.${about.name}`,
      about,
      stroke.fields[about.name],
      (text) => change({ ...stroke, fields: { ...stroke.fields, [about.name]: text } }, { isTyped: true }),
    );
  const rare = fields.filter(({ isRare }) => isRare);
  const hasFault = rare.some(({ name }) => state.preview?.fault?.field === `${path}.${name}`);
  return h(
    "div",
    { class: "stroke", "data-path": path },
    (stroke.verb === "key" || stroke.verb === "shortcut") && keyListener(slot),
    program?.element,
    fields.filter(({ isRare }) => !isRare).map(control),
    stroke.verb === "sequence" && stepRows(slot, stroke),
    (rare.length > 0 || more) && h(
      "details",
      {
        ref: (/** @type {HTMLDetailsElement | null} */ details) =>
          void (details && hasFault && (details.open = true)),
      },
      h("summary", {}, "More settings"),
      rare.map(control),
      more,
    ),
  );
}
