// @ts-check
/** @import { Change } from "../messages.ts" */
import { field, valueOf } from "./controls.js";
import { dialog } from "./dialog.js";
import { editDialog } from "./flow.js";
import { h } from "./preact.js";

/** @param {Extract<Change, { kind: "set pointer speed" }>} change */
export function pointerDialog(change) {
  const set = (/** @type {string} */ speed) => editDialog({ ...change, speed });
  // The slider goes by doublings, so that the usual speed is in its middle.
  const slider = h("input", {
    type: "range",
    "aria-label": "Slower or faster",
    "aria-valuetext": change.speed,
    min: -2,
    max: 2,
    step: 0.25,
    value: Math.log2(Number(change.speed.replace(",", ".")) || 1),
    onInput: (/** @type {Event} */ event) => set(String(Number((2 ** Number(valueOf(event))).toFixed(2)))),
  });
  return dialog(
    { title: "Pointer speed", submit: "Save the speed" },
    h("div", { class: "slider" }, "Slower", slider, "Faster"),
    field("speed", { label: "Speed (1 is usual)" }, change.speed, set, { inputMode: "decimal" }),
  );
}
