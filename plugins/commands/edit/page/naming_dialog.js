// @ts-check
/** The user presses the buttons of a remote, and names those that wonderd does not know. */
/** @import { Change, Naming, Press } from "../messages.ts" */
import { button, field, focusOn, tick } from "./controls.js";
import { dialog } from "./dialog.js";
import { editDialog, load, look, openDialog } from "./flow.js";
import { h } from "./preact.js";
import { state, update } from "./state.js";

/**
 * What the pressed buttons are called so far, by scancode.
 * @type {Map<number, string>}
 */
const presentNames = new Map();

/** @type {Promise<unknown>} */
let noted = Promise.resolve();

/** @param {number} [scancode] That of a button to begin with. */
export function startNaming(scancode) {
  const { title = "", isGuessed = false, where = {} } = state.view ?? {};
  presentNames.clear();
  openDialog({
    kind: "name buttons",
    title: isGuessed ? where.device?.product || "My remote" : title,
    buttons: scancode === undefined ? [] : [{ scancode, label: "" }],
    areAll: isGuessed && scancode === undefined,
  });
  // The dialog is not open yet.
  queueMicrotask(() => focusOn('[id="buttons.0"]'));
  void load("labels");
}

/** @param {Press} press */
async function addRow({ where: { button = "", ...remote }, scancode, title }) {
  const { layout, device } = state.view?.where ?? {};
  if (state.dialog?.kind !== "name buttons") return;
  if (
    remote.layout !== layout || remote.device?.id !== device?.id ||
    remote.channel !== state.view?.where.channel
  ) {
    // The first press says which remote is meant.
    if (state.dialog.buttons.length > 0) return;
    await look({ device: undefined, ...remote, button: undefined });
    if (remote.layout !== layout) startNaming();
  }
  if (state.dialog?.kind !== "name buttons") return;
  const { buttons } = state.dialog;
  const place = buttons.findIndex((other) => other.scancode === scancode);
  if (title) {
    presentNames.set(
      scancode,
      state.view?.buttons.find(([name]) => name === button)?.[1] ?? title,
    );
  }
  if (place < 0) editDialog({ ...state.dialog, buttons: [...buttons, { scancode, label: "" }] });
  else update({});
  // A click of the remote's own mouse must leave the focus where it has put it.
  if (!button.startsWith("mouse_")) focusOn(`[id="buttons.${place < 0 ? buttons.length : place}"]`);
}

/**
 * Presses are taken in order, although the first may have to wait for another drawing.
 * @param {Press} press
 */
export function notePress(press) {
  noted = noted.then(() => addRow(press));
}

/** @param {Extract<Change, { kind: "name buttons" }>} change */
export function namingDialog(change) {
  const { title, buttons, areAll } = change;
  const row = (/** @type {Naming} */ { scancode, label }, /** @type {number} */ index) => {
    const name = presentNames.get(scancode);
    const about = {
      label: `Button ${index + 1}${name ? `, known as ${name}` : ", unknown"}`,
      example: name ?? "What is printed on it?",
    };
    const rename = (/** @type {string} */ label) =>
      editDialog({ ...change, buttons: buttons.with(index, { scancode, label }) });
    // Enter comes naturally after a name, long before the last button has been pressed.
    const onKeyDown = (/** @type {KeyboardEvent} */ event) =>
      void (event.key === "Enter" && event.preventDefault());
    return h(
      "li",
      { key: scancode },
      field(`buttons.${index}`, about, label, rename, { list: "labels", onKeyDown }),
      button("\u00d7", () => editDialog({ ...change, buttons: buttons.toSpliced(index, 1) }), {
        "aria-label": `Forget button ${index + 1}`,
      }),
    );
  };
  return dialog(
    { title: "Name the buttons", submit: "Save the names" },
    h(
      "p",
      {},
      areAll
        ? "Press every button of the remote once. "
        : "Press each button that has no name, or a wrong one. ",
      "Where wonderd does not know it, type what is printed on it.",
    ),
    field("title", { label: "Name of the remote" }, title, (title) => editDialog({ ...change, title })),
    tick(
      "checkbox",
      "Draw only the buttons that I press here",
      areAll,
      () => editDialog({ ...change, areAll: !areAll }),
    ),
    h("ol", { class: "namings" }, buttons.map(row)),
    h(
      "p",
      { class: "quiet" },
      buttons.length > 0 ? "Press the next button, or save." : [
        "Waiting for a press. If none arrives, wonderd does not have this remote yet: ",
        h("code", {}, "wonderd doctor"),
        " says how to hand it over.",
      ],
    ),
    h("datalist", { id: "labels" }, state.labels.map((value) => h("option", { value }))),
  );
}
