// @ts-check
/** The page as a whole: the bars, the remote, the panel beside it, and any dialog. */
/** @import { ScopeChoice, View } from "../messages.ts" */
import { buttonPanel } from "./button_panel.js";
import { button, focusOn } from "./controls.js";
import { look, lookAtScope, openDialog, pick, takeUpDropped, undo } from "./flow.js";
import { homePanel } from "./home_panel.js";
import { namingDialog, startNaming } from "./naming_dialog.js";
import { RELEASE_SECONDS, setSafe } from "./news.js";
import { pointerDialog } from "./pointer_dialog.js";
import { h } from "./preact.js";
import { RemoteDrawing } from "./remote.js";
import { remoteDialog, startChoosingRemote } from "./remote_dialog.js";
import {
  modeDialog,
  programDialog,
  removalDialog,
  startAddingMode,
  startAddingProgram,
} from "./scope_dialogs.js";
import { currentForm, scopeIn, state, update } from "./state.js";
import { Trial } from "./trial.js";

const trial = new Trial((lines) => state.trial && update({ trial: lines }));

const HANDS = {
  down: (/** @type {string} */ button) => void (state.trial && trial.down({ ...state.view?.where, button })),
  up: () => trial.up(),
  pick: (/** @type {string} */ button) => void pick(button),
};

async function showTroubles() {
  await look({ button: undefined });
  focusOn("#panel h2");
}

/** @param {View} view */
function topBar({ title, pointerSpeed }) {
  const speed = String(pointerSpeed);
  return h(
    "header",
    {},
    h("h1", {}, title),
    // It comes late, and here it moves no other button.
    state.troubles.some(({ isFailure }) => isFailure) &&
      button("Not working: see why", showTroubles, { class: "alarm" }),
    button("Choose your remote\u2026", startChoosingRemote),
    button("Name its buttons\u2026", startNaming),
    pointerSpeed !== undefined &&
      button("Pointer speed\u2026", () => openDialog({ kind: "set pointer speed", speed })),
    button("Print the card", () => print()),
  );
}

/** @param {HTMLElement | null} element */
function bringIntoSight(element) {
  // It is not in the document yet.
  queueMicrotask(() => element?.scrollIntoView({ block: "nearest", inline: "nearest" }));
}

/** @param {View} view */
function scopeBar(view) {
  const chip = (/** @type {ScopeChoice} */ scope) =>
    button(scope.title, () => lookAtScope(scope), {
      key: scope.phrase,
      "aria-pressed": scope === scopeIn(view),
      ref: scope === scopeIn(view) ? bringIntoSight : null,
    });
  const group = (
    /** @type {string} */ title,
    /** @type {"app" | "mode"} */ kind,
    /** @type {ReturnType<typeof button>} */ adder,
  ) =>
    h(
      "div",
      { role: "group", "aria-label": title },
      h("span", { "aria-hidden": "true" }, title),
      view.scopes.filter((scope) => scope[kind] !== undefined).map(chip),
      adder,
    );
  return h(
    "nav",
    { "aria-label": "Where the buttons are shown and changed" },
    view.scopes.slice(0, 1).map(chip),
    group("Programs", "app", button("Add a program\u2026", startAddingProgram, { class: "adder" })),
    group("Modes", "mode", button("Add a mode\u2026", startAddingMode, { class: "adder" })),
  );
}

function standingWords() {
  const { live, isReleased } = state;
  if (!live) return "";
  if (!live.daemon) return "wonderd is not running. What you save counts once it is.";
  if (isReleased) {
    return [
      "The remote works as usual. ",
      button("Pick buttons with it again", () => setSafe(true)),
    ];
  }
  return live.onlyPoints
    ? `Here the remote only points, clicks and lights its buttons up. To use it as usual, hold OK for ${RELEASE_SECONDS} seconds.`
    : "The remote works as usual, since this page is not in front.";
}

/** @param {View} view */
function statusBar({ canUndo }) {
  const { message, dropped } = state;
  return h(
    "footer",
    {},
    h("p", { id: "message", role: "status", class: message?.failed ? "fault" : "" }, message?.text),
    dropped && message && button("Go back to it", takeUpDropped),
    canUndo && button(message && !message.failed ? "Undo" : "Undo the last save", undo),
    h("p", { id: "standing", class: "quiet" }, standingWords()),
  );
}

/** @param {View} view */
function openedDialog(view) {
  switch (state.dialog?.kind) {
    case "choose remote":
      return remoteDialog(view);
    case "name buttons":
      return namingDialog(state.dialog);
    case "add program":
      return programDialog(state.dialog);
    case "add mode":
      return modeDialog(state.dialog, view);
    case "remove scope":
      return removalDialog(view);
    case "set pointer speed":
      return pointerDialog(state.dialog);
    default:
      return undefined;
  }
}

export function page() {
  const { view, ending, live, lit, message } = state;
  const notice = ending ?? live?.notice ?? (view ? undefined : message?.text);
  const form = currentForm();
  return [
    notice && h("p", { class: "notice", role: "alert" }, notice),
    view && [
      topBar(view),
      scopeBar(view),
      h(
        "main",
        { class: view.picked ? "picked" : "" },
        h("p", { class: "caption" }, `${view.title}, ${scopeIn(view)?.phrase}`),
        h(
          "div",
          { id: "remote" },
          h(RemoteDrawing, { drawing: view.drawing, picked: view.picked?.name, lit, hands: HANDS }),
        ),
        view.picked && form ? buttonPanel(view, view.picked, form) : homePanel(view),
      ),
      statusBar(view),
      openedDialog(view),
    ],
  ];
}
