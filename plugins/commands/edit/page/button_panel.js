// @ts-check
/** The picked button: what it does, and the form that changes that. */
/** @import { ActionForm, Gesture, Picked, StrokeForm, View } from "../messages.ts" */
/** @import { Slot } from "./stroke.js" */
import { button, field, previewNotes, submitting, tick } from "./controls.js";
import { backToRemote, discard, edit, narrow, save } from "./flow.js";
import { startNaming } from "./naming_dialog.js";
import { h } from "./preact.js";
import { ableApps, isNarrowed, scopeIn, state, update } from "./state.js";
import { isBare, pickerFor, startPicking, strokeFields, wordsFor } from "./stroke.js";

/** @type {readonly (readonly [Gesture, string])[]} */
const GESTURES = [["tap", "Pressed"], ["hold", "Held"], ["double", "Pressed twice"]];

const TIMES = {
  tap: undefined,
  hold: { name: "hold_time", label: "Held for (ms)", example: "500" },
  double: { name: "double_time", label: "Twice within (ms)", example: "300" },
};

/**
 * While the press is left to each program, so are the gestures that the form leaves out.
 * @param {Picked} picked
 * @param {ActionForm} form
 * @param {Gesture} gesture
 * @returns {StrokeForm | undefined}
 */
function strokeIn({ beneath }, form, gesture) {
  return form[gesture] ??
    (form.tap.verb === "inherit" && beneath[gesture] ? { verb: "inherit", fields: {} } : undefined);
}

/**
 * @param {Picked} picked
 * @param {ActionForm} form
 */
function gestureTabs(picked, form) {
  const tabs = GESTURES.map(([gesture, title]) => {
    const words = wordsFor({ picked, gesture }, strokeIn(picked, form, gesture));
    return button(
      [h("small", {}, title), h("span", {}, words)],
      () => update({ gesture, picking: undefined, search: "" }),
      {
        "aria-label": `${title}: ${words}`,
        "aria-pressed": gesture === state.gesture,
      },
    );
  });
  return h("div", { class: "gestures", role: "group", "aria-label": "When the button is" }, tabs);
}

/**
 * @param {Picked} picked
 * @param {ActionForm} form
 */
function gestureEditor(picked, form) {
  const { gesture, picking, edits } = state;
  const stroke = strokeIn(picked, form, gesture);
  /** @type {Slot} */
  const slot = {
    picked,
    gesture,
    path: gesture,
    // A name for the whole button was that of its old actions.
    change: (stroke, how) =>
      edit(
        { [gesture]: stroke, ...!how && form.times["label"] && { times: { ...form.times, label: "" } } },
        how,
      ),
  };
  if (!stroke) return pickerFor(slot);
  const timeField = (/** @type {{ name: string, label: string }} */ about) =>
    field(
      about.name,
      about,
      form.times[about.name],
      (text) => edit({ times: { ...form.times, [about.name]: text } }, { isTyped: true }),
    );
  const time = TIMES[gesture];
  const more = [
    time && timeField(time),
    picked.form.times["label"] && timeField({ name: "label", label: "Call the whole button" }),
  ];
  const staysInherited = stroke.verb === "inherit" && form.tap.verb === "inherit";
  const isPicking = picking === gesture || (isBare(stroke) && !edits?.form[gesture]);
  const remover = gesture !== "tap" &&
    button(
      "Remove this action",
      () => edit({ [gesture]: staysInherited ? { verb: "none", fields: {} } : undefined }),
    );
  return [
    h(
      "div",
      { class: "chosen" },
      !isPicking &&
        [h("h3", {}, wordsFor(slot, stroke)), button("Choose another action", () => startPicking(gesture))],
      remover,
    ),
    isPicking && pickerFor(slot),
    (!isPicking || isBare(stroke)) && strokeFields(slot, stroke, more.some(Boolean) && more),
  ];
}

/** @param {View} view */
function narrowing({ scopes }) {
  const titles = ableApps().map((app) => scopes.find((scope) => scope.app === app)?.title);
  const label = `Change it only in the programs that can do this: ${titles.join(", ")}`;
  return titles.length > 0 && tick("checkbox", label, isNarrowed(), () => narrow(!isNarrowed()));
}

/** @param {Picked} picked */
function innards({ detail, origin }) {
  const onToggle = (/** @type {Event} */ { currentTarget }) =>
    update({ trial: /** @type {HTMLDetailsElement} */ (currentTarget).open ? [] : undefined });
  return h(
    "details",
    { open: state.trial !== undefined, onToggle },
    h("summary", {}, "How it works"),
    h("p", {}, detail && `${detail}. `, origin),
    h("p", { class: "quiet" }, "Click or hold a drawn button to see its events. None is carried out."),
    h("pre", { role: "log", tabIndex: 0, "aria-label": "Events" }, state.trial?.join("\n")),
  );
}

/**
 * @param {View} view
 * @param {Picked} picked
 * @param {ActionForm} form
 */
export function buttonPanel(view, picked, form) {
  const phrase = isNarrowed() ? "in these programs" : scopeIn(view)?.phrase ?? "";
  const isInSight = (/** @type {string} */ path) =>
    path.startsWith(`${state.gesture}.`) && state.picking !== state.gesture;
  const onKeyDown = (/** @type {KeyboardEvent} */ { key }) =>
    void (key === "Escape" && !state.search && backToRemote());
  return h(
    "form",
    { id: "panel", key: picked.name, "aria-labelledby": "picked", onSubmit: submitting(save), onKeyDown },
    h(
      "div",
      { class: "head" },
      h("h2", { id: "picked", tabIndex: -1 }, picked.title, h("small", {}, ` ${phrase}`)),
      button("Back to the remote", backToRemote),
      h("p", {}, "Now: ", h("strong", {}, picked.does)),
    ),
    h(
      "div",
      { class: "body" },
      !picked.hasName && h(
        "p",
        { class: "caution" },
        "This button has no name yet. ",
        button("Name it\u2026", () => startNaming(picked.scancode)),
      ),
      picked.look !== "pad" && gestureTabs(picked, form),
      h("div", { key: state.gesture }, gestureEditor(picked, form)),
      narrowing(view),
      innards(picked),
    ),
    h(
      "div",
      { class: "foot" },
      !state.dialog && previewNotes(isInSight),
      h("button", { id: "save", class: state.edits && "primary" }, `Save ${phrase.replace(/^in /, "for ")}`),
      state.edits && button("Cancel", discard),
      !state.edits && picked.isRemovable && button("Remove my change", () => save({ kind: "unbind" })),
    ),
  );
}
