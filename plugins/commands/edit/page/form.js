// @ts-check
/** @import { ActionForm, Field, Picked, StrokeForm, Verb } from "../messages.ts" */
import { make, setChoices } from "./dom.js";
import { strokeFor } from "./keys.js";

const LISTEN = "Bind a key by pressing it";

/** The keys that work the page. They are taken only after the button above has been pushed. */
const PAGE_KEYS = ["Tab", "Enter", " ", "Escape"];

/** @param {Element} parent */
function valuesIn(parent) {
  /** @type {NodeListOf<HTMLInputElement | HTMLSelectElement>} */
  const controls = parent.querySelectorAll("[name]");
  return Object.fromEntries(Array.from(controls, ({ name, value }) => [name, value]));
}

/**
 * @param {Field} field
 * @param {string | undefined} value
 */
function fieldElement({ name, label, example = "", choices }, value = "") {
  const control = choices
    ? setChoices(make("select", { name }), Object.entries(choices), value)
    : make("input", { name, value, placeholder: example, autocomplete: "off", spellcheck: false });
  return make("label", {}, label, control);
}

/** The part of the form for one action. */
class StrokeEditor {
  #verbs;
  #verb = make("select", {});
  #fields = make("div", { className: "fields" });
  listener = make("button", { type: "button" }, LISTEN);

  /**
   * @param {readonly Verb[]} verbs
   * @param {StrokeForm} stroke
   */
  constructor(verbs, stroke) {
    this.#verbs = verbs;
    this.listener.hidden = !verbs.some(({ name }) => name === "key");
    this.element = make(
      "div",
      { className: "stroke" },
      this.listener,
      make("label", {}, "Action", this.#verb),
      this.#fields,
    );
    this.#show(stroke);
    this.#verb.onchange = () => this.#show(this.value);
    this.#fields.onchange = () => this.#hideUnused();
    this.listener.onclick = () => this.#setListening(true);
    this.listener.onblur = () => this.#setListening(false);
    this.listener.onkeydown = (event) => this.#take(event);
  }

  /** @returns {StrokeForm} */
  get value() {
    return { verb: this.#verb.value, fields: valuesIn(this.#fields) };
  }

  get #wanted() {
    return this.#verbs.find(({ name }) => name === this.#verb.value)?.fields ?? [];
  }

  /** @param {StrokeForm} stroke */
  #show({ verb, fields }) {
    setChoices(this.#verb, this.#verbs.map(({ name, label }) => [name, label]), verb);
    this.#fields.replaceChildren(...this.#wanted.map((field) => fieldElement(field, fields[field.name])));
    this.#hideUnused();
  }

  #hideUnused() {
    const { repeat = "" } = this.value.fields;
    this.#wanted.forEach(({ withRepeat }, index) => {
      this.#fields.children[index]?.toggleAttribute("hidden", withRepeat?.includes(repeat) === false);
    });
  }

  /** @param {boolean} listening */
  #setListening(listening) {
    this.listener.classList.toggle("listening", listening);
    this.listener.textContent = listening ? "Press the key now\u2026" : LISTEN;
  }

  /** @param {KeyboardEvent} event */
  #take(event) {
    const stroke = strokeFor(event);
    if (
      !stroke || event.repeat ||
      (PAGE_KEYS.includes(event.key) && !this.listener.classList.contains("listening"))
    ) return;
    event.preventDefault();
    event.stopPropagation();
    this.#setListening(false);
    this.#show({ verb: stroke.verb, fields: { ...this.value.fields, ...stroke.fields } });
    this.element.dispatchEvent(new Event("input", { bubbles: true }));
    // Enter there saves.
    this.#fields.querySelector("input")?.focus();
  }
}

/** The form for one button: its action, and those for a hold and for a double press. */
export class BindingForm {
  #tap;
  #hold;
  #double;
  #times;

  /** @param {Picked} picked */
  constructor({ name, form, verbs }) {
    this.#tap = new StrokeEditor(verbs, form.tap);
    this.#hold = new StrokeEditor(verbs, form.hold);
    this.#double = new StrokeEditor(verbs, form.double);
    const holdTime = fieldElement(
      { name: "hold_time", label: "Held for (ms)", example: "500" },
      form.times["hold_time"],
    );
    const doubleTime = fieldElement(
      { name: "double_time", label: "Within (ms)", example: "300" },
      form.times["double_time"],
    );
    this.#hold.element.append(holdTime);
    this.#double.element.append(doubleTime);
    this.#times = [holdTime, doubleTime];
    const gestures = [
      make(
        "details",
        { open: form.hold.verb !== "none" },
        make("summary", {}, "Another action when it is held"),
        this.#hold.element,
      ),
      make(
        "details",
        { open: form.double.verb !== "none" },
        make("summary", {}, "Another action when it is pressed twice"),
        this.#double.element,
      ),
    ];
    this.elements = [this.#tap.element, ...name === "pad" ? [] : gestures];
  }

  /** @returns {ActionForm} */
  get value() {
    const times = Object.assign({}, ...this.#times.map(valuesIn));
    return { tap: this.#tap.value, hold: this.#hold.value, double: this.#double.value, times };
  }

  focus() {
    const { listener, element } = this.#tap;
    (listener.hidden ? element.querySelector("select") : listener)?.focus({ preventScroll: true });
  }
}
