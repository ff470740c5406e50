// @ts-check
/** What the user can set going: looking somewhere, trying a change out, saving it and taking it back. */
/** @import { ActionForm, Change, Done, Preview, Trouble, View, Where } from "../messages.ts" */
/** @import { State } from "./state.js" */
import { call, remarkOn } from "./api.js";
import { focusOn, sentence } from "./controls.js";
import { ableApps, currentForm, isNarrowed, state, update } from "./state.js";

/** While someone types, the server is asked only in the pauses. */
const TYPING_MS = 250;

const NOTHING_PENDING = {
  preview: undefined,
  wasRefused: false,
  picking: undefined,
  listening: undefined,
  search: "",
};

/** @type {Where} */
let wanted = {};
let latestView = 0;
let latestPreview = 0;
let refreshing = Promise.resolve();
/**
 * A turn to another button or scope waits for its end. A second save, as by a double click, is dropped.
 * @type {Promise<void> | undefined}
 */
let saving;

/** @param {unknown} error */
function complain(error) {
  update({ message: { text: sentence(remarkOn(error).text), failed: true } });
}

/** @returns {Change | undefined} */
function pendingChange() {
  const { dialog, edits } = state;
  const form = currentForm();
  if (dialog || !edits || !form) return dialog;
  return isNarrowed()
    ? { kind: "bind in programs", apps: ableApps(), gestures: edits.form }
    : { kind: "bind", form };
}

/** @param {number} delay */
function askPreview(delay = 0) {
  const turn = ++latestPreview;
  setTimeout(async () => {
    const change = pendingChange();
    if (turn !== latestPreview || !change) return;
    /** @type {Preview | void} */
    const preview = await call("/preview", { where: state.view?.where, change }).catch(complain);
    if (preview && turn === latestPreview && pendingChange()) update({ preview });
  }, delay);
}

/** Resolves when the newest answer is shown, also if a later call has overtaken this one. */
export async function refresh() {
  refreshing = fetchView();
  for (let awaited; awaited !== refreshing;) await (awaited = refreshing);
}

async function fetchView() {
  const turn = ++latestView;
  /** @type {View | void} */
  const view = await call("/view", wanted).catch(complain);
  if (!view || turn !== latestView) return;
  wanted = view.where;
  // The former button's form could be used while the answer was on its way.
  const isSameButton = view.picked && view.picked.name === state.view?.picked?.name;
  update({ view, edits: isSameButton ? state.edits : undefined });
  if (!state.wasRefused) askPreview();
}

/**
 * Turns to another scope. What has been filled in stays, so that it can be saved there.
 * @param {Pick<Where, "app" | "mode">} scope
 */
export async function lookAtScope({ app, mode }) {
  await saving;
  wanted = { ...wanted, app, mode };
  update({ message: undefined, wasRefused: false });
  return refresh();
}

/** The edits as they can be taken up again, and the words that say so. */
function leaveEdits() {
  const { edits, view, gesture } = state;
  return edits && view &&
    {
      dropped: { edits, where: view.where, gesture },
      text: `Your change to ${view.picked?.title} is not saved.`,
    };
}

/**
 * Turns to another button or remote. What was not saved can be taken up again.
 * @param {Where} change
 */
export async function look(change) {
  await saving;
  const left = leaveEdits();
  const message = left && { text: left.text, failed: true };
  wanted = { ...wanted, ...change };
  update({ ...NOTHING_PENDING, edits: undefined, gesture: "tap", dropped: left?.dropped, message });
  return refresh();
}

export async function takeUpDropped() {
  if (!state.dropped) return;
  const { edits, where, gesture } = state.dropped;
  await look({ app: undefined, mode: undefined, ...where });
  update({ edits: { ...edits, version: state.view?.version ?? "" }, gesture });
  askPreview();
  focusOn("#save");
}

/** @param {string} button */
export async function pick(button) {
  if (button !== wanted.button) await look({ button });
  // A telephone's keyboard would hide the list.
  focusOn(...matchMedia("(pointer: fine)").matches ? ["#panel [type=search]"] : [], "#panel h2");
  scrollTo(0, 0);
}

export async function backToRemote() {
  const { button = "" } = wanted;
  await look({ button: undefined });
  focusOn(`[data-button="${CSS.escape(button)}"]`, "[data-pad]");
}

/**
 * @param {Partial<ActionForm>} form
 * @param {{ isTyped?: boolean }} how
 */
export function edit(form, { isTyped = false } = {}) {
  const version = state.edits?.version ?? state.view?.version ?? "";
  const edits = { ...state.edits, version, form: { ...state.edits?.form, ...form } };
  update({
    edits,
    wasRefused: false,
    message: undefined,
    dropped: undefined,
    ...!isTyped && { preview: undefined },
  });
  askPreview(isTyped ? TYPING_MS : 0);
}

/** @param {boolean} isNarrowed */
export function narrow(isNarrowed) {
  update({ edits: state.edits && { ...state.edits, isNarrowed }, preview: undefined });
  askPreview();
}

export function discard() {
  update({ ...NOTHING_PENDING, edits: undefined });
  focusOn("#panel h2");
}

/** @param {Change} dialog */
export function openDialog(dialog) {
  update({ ...NOTHING_PENDING, dialog, message: undefined });
  askPreview();
}

/** @param {Change} dialog */
export function editDialog(dialog) {
  update({ dialog, wasRefused: false });
  askPreview(TYPING_MS);
}

export function closeDialog() {
  if (!state.dialog) return;
  update({ ...NOTHING_PENDING, dialog: undefined });
  askPreview();
}

/**
 * @param {Done} done
 * @param {Partial<Pick<State, "edits" | "dialog">>} saved
 */
async function finish({ message, where }, saved) {
  const left = state.edits === saved.edits ? undefined : leaveEdits();
  wanted = where;
  await refresh();
  latestPreview++;
  update({
    ...NOTHING_PENDING,
    edits: undefined,
    dialog: state.dialog?.kind === saved.dialog?.kind ? undefined : state.dialog,
    dropped: left?.dropped,
    message: { text: left ? `${message} ${left.text}` : message },
  });
  if (document.activeElement === document.body) focusOn("#panel h2");
}

/** @param {unknown} error */
async function showRefusal(error) {
  const fault = remarkOn(error);
  const gesture = /** @type {const} */ (["tap", "hold", "double"]).find((name) =>
    fault.field?.startsWith(name)
  );
  latestPreview++;
  update({
    preview: { fault, cautions: [], consequences: [] },
    wasRefused: true,
    gesture: gesture ?? state.gesture,
  });
  focusOn("[aria-invalid=true]");
  await refresh();
  // The user has now been told, and sees what the button does at present.
  if (state.edits && state.view) update({ edits: { ...state.edits, version: state.view.version } });
}

/**
 * It goes to the button and the scope that are shown, although another may have been asked for.
 * @param {Change | undefined} change
 */
export function save(change = pendingChange()) {
  if (!change) return update({ message: { text: "Nothing has changed." } });
  const { dialog } = state;
  const edits = dialog ? undefined : state.edits;
  const { where, version } = state.view ?? {};
  saving ??= call("/save", { where, change, version: edits?.version ?? version })
    .then((done) => finish(done, { edits, dialog }), showRefusal).finally(() => saving = undefined);
}

export function undo() {
  saving ??= call("/undo").then((done) => finish(done, {}), complain).finally(() => saving = undefined);
}

export async function examine() {
  /** @type {Trouble[] | void} */
  const troubles = await call("/troubles").catch(complain);
  if (troubles) update({ troubles });
}

/**
 * Asks for one of the lists that only a dialog needs.
 * @param {"remotes" | "programs" | "labels"} list
 */
export function load(list) {
  return call(`/${list}`).then((answer) => update({ [list]: answer }), complain);
}
