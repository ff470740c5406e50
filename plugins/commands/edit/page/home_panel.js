// @ts-check
/** Beside the remote while no button is picked: how to begin, and what is wrong. */
/** @import { Trouble, View } from "../messages.ts" */
import { button, sentence } from "./controls.js";
import { examine, openDialog } from "./flow.js";
import { startNaming } from "./naming_dialog.js";
import { h } from "./preact.js";
import { scopeIn, state } from "./state.js";

/** @param {readonly Trouble[]} troubles */
function troubleList(troubles) {
  const items = troubles.map(({ text, remedy }) =>
    h(
      "li",
      {},
      h("p", {}, sentence(text)),
      h("p", { class: "remedy" }, h("strong", {}, "What to do: "), remedy),
    )
  );
  return h("ul", { class: "troubles" }, items);
}

/** @param {View} view */
function findings({ problems }) {
  const failures = state.troubles.filter(({ isFailure }) => isFailure);
  const warnings = state.troubles.filter(({ isFailure }) => !isFailure);
  return [
    failures.length > 0 && h(
      "section",
      { class: "failure", "aria-labelledby": "failures" },
      h("h3", { id: "failures" }, "Something stops the remote from working"),
      troubleList(failures),
    ),
    warnings.length > 0 &&
    h("details", {}, h("summary", {}, `Worth a look (${warnings.length})`), troubleList(warnings)),
    problems.length > 0 && h(
      "details",
      { open: true },
      h("summary", {}, "Faults in your keymap files"),
      h("pre", { id: "problems", tabIndex: 0 }, problems.join("\n")),
    ),
    state.troubles.length > 0 && button("Check again", examine),
  ];
}

/** @param {View} view */
export function homePanel(view) {
  const { title = "", phrase = "", isOwn = false, windows } = scopeIn(view) ?? {};
  return h(
    "section",
    { id: "panel", key: "", "aria-labelledby": "home" },
    h(
      "div",
      { class: "body" },
      h("h2", { id: "home", tabIndex: -1 }, "Pick a button"),
      h("p", {}, `Click one in the drawing, or press it on the remote, to change what it does ${phrase}.`),
      view.isGuessed && h(
        "p",
        { class: "caution" },
        "wonderd does not know which buttons this remote has. ",
        button("Show it which\u2026", startNaming),
      ),
      isOwn && windows &&
        h("p", { class: "quiet" }, `wonderd knows ${title} by its window: ${windows.join(", ")}.`),
      isOwn && h("p", {}, button(`Remove ${title}\u2026`, () => openDialog({ kind: "remove scope" }))),
      findings(view),
      h(
        "p",
        { class: "quiet" },
        `Your own changes stand out in the drawing. They are saved in ${view.folder}.`,
      ),
    ),
  );
}
