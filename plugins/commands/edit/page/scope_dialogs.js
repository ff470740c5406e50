// @ts-check
/** The dialogs that add a program or a mode, and that remove one. */
/** @import { Change, Program, View } from "../messages.ts" */
import { button, field, focusOn, matches, tick } from "./controls.js";
import { dialog } from "./dialog.js";
import { editDialog, load, openDialog } from "./flow.js";
import { h } from "./preact.js";
import { scopeIn, state } from "./state.js";

/** @type {Program} */
const NO_PROGRAM = { title: "", windows: [] };

/** The one that was clicked, or taken with Enter. It stays under another title. */
let picked = NO_PROGRAM;

export function startAddingProgram() {
  picked = NO_PROGRAM;
  openDialog({ kind: "add program", program: NO_PROGRAM });
  return load("programs");
}

/** @param {Extract<Change, { kind: "add program" }>} change */
export function programDialog(change) {
  const { recent = [], installed = [], known = {} } = state.programs ?? {};
  const { program } = change;
  const set = (/** @type {Program} */ program) => editDialog({ ...change, program });
  const isChosen = program.windows.length > 0;
  const fitting = (/** @type {readonly Program[]} */ programs) =>
    programs.filter(({ title, windows }) => isChosen || matches(`${title} ${windows}`, program.title));
  const choose = (/** @type {Program} */ other) => {
    picked = other;
    set(other);
    focusOn("dialog .primary");
  };
  const choice = (/** @type {Program} */ other) => {
    const isThis = other.windows.join() === program.windows.join();
    return button(other.title, () => isThis ? set(picked = NO_PROGRAM) : choose(other), {
      key: other.windows.join(),
      "aria-pressed": isThis,
    });
  };
  const shelf = (/** @type {string} */ title, /** @type {readonly Program[]} */ programs) =>
    fitting(programs).length > 0 &&
    h(
      "section",
      { "aria-label": title },
      h("h3", {}, title),
      h("div", { class: "offers" }, fitting(programs).map(choice)),
    );
  // A title that is typed out in full is as good as one that is clicked.
  const typed = (/** @type {string} */ title) =>
    [...recent, ...installed].find((other) => other.title.toLowerCase() === title.trim().toLowerCase()) ??
      { ...picked, like: picked === NO_PROGRAM ? undefined : program.like };
  const onKeyDown = (/** @type {KeyboardEvent} */ event) => {
    const [first] = fitting([...recent, ...installed]);
    if (event.key !== "Enter" || isChosen || !first || !program.title.trim()) return;
    event.preventDefault();
    choose(first);
  };
  const choices = { "": "The same as everywhere", ...known };
  return dialog(
    { title: "Add a program", submit: "Add the program" },
    field(
      "title",
      { label: "Its name", example: "Search, or choose one below" },
      program.title,
      (title) => set({ ...typed(title), title }),
      { onKeyDown },
    ),
    isChosen && h("p", { class: "quiet" }, `Its window: ${program.windows.join(", ")}`),
    shelf("Lately in front", recent),
    shelf("Installed", installed),
    h("p", { class: "quiet" }, "Is it not here? Bring its window to the front once, and come back."),
    field(
      "like",
      { label: "Its buttons start as", choices },
      program.like,
      (like) => set({ ...program, like }),
    ),
  );
}

export function startAddingMode() {
  openDialog({ kind: "add mode", title: "", button: state.view?.picked?.name ?? "", gesture: "tap" });
}

/**
 * @param {Extract<Change, { kind: "add mode" }>} change
 * @param {View} view
 */
export function modeDialog(change, { buttons }) {
  const choices = Object.fromEntries([["", "Choose one, or press it on the remote"], ...buttons]);
  const about = { label: "The button that turns it on and off", choices };
  return dialog(
    { title: "Add a mode", submit: "Add the mode" },
    h("p", {}, "While a mode is on, the buttons that you change in it do something else."),
    field(
      "title",
      { label: "Its name", example: "Music" },
      change.title,
      (title) => editDialog({ ...change, title }),
    ),
    field("button", about, change.button, (button) => editDialog({ ...change, button })),
    tick(
      "radio",
      "When it is pressed",
      change.gesture === "tap",
      () => editDialog({ ...change, gesture: "tap" }),
    ),
    tick(
      "radio",
      "When it is held",
      change.gesture === "hold",
      () => editDialog({ ...change, gesture: "hold" }),
    ),
  );
}

/** @param {View} view */
export function removalDialog(view) {
  return dialog(
    { title: `Remove ${scopeIn(view)?.title}?`, submit: "Remove it" },
    h("p", {}, "Undo brings it back."),
  );
}
