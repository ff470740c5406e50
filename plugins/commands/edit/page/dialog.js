// @ts-check
/** @import { ComponentChildren } from "./preact.js" */
import { button, previewNotes, submitting } from "./controls.js";
import { closeDialog, save } from "./flow.js";
import { h } from "./preact.js";
import { state } from "./state.js";

/** @param {HTMLDialogElement | null} element */
function showModally(element) {
  // It is not in the document yet.
  queueMicrotask(() => element?.isConnected && !element.open && element.showModal());
}

/**
 * The frame of every dialog. Without `submit`, a choice within it saves at once.
 * @param {{ title: string, submit?: string, isWide?: boolean }} about
 * @param {ComponentChildren[]} content
 */
export function dialog({ title, submit, isWide }, ...content) {
  // A dialog that has just been opened is not filled in yet, which is no fault.
  const isTold = state.wasRefused || !state.preview?.fault;
  return h(
    "dialog",
    {
      key: title,
      class: isWide ? "wide" : "",
      "aria-labelledby": "dialog-title",
      ref: showModally,
      onClose: closeDialog,
    },
    h(
      "form",
      { onSubmit: submitting(save) },
      h("h2", { id: "dialog-title", class: "head" }, title),
      h("div", { class: "body" }, ...content),
      h(
        "div",
        { class: "foot" },
        isTold && previewNotes((path) => document.getElementById(path) !== null),
        submit && h("button", { class: "primary" }, submit),
        button("Cancel", () => document.querySelector("dialog")?.close()),
      ),
    ),
  );
}
