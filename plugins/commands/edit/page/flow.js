// @ts-check
/** What the user can set going: looking somewhere, trying a change out, saving it and taking it back. */
/** @import { ActionForm, Change, Done, Preview, Trouble, View, Where } from "../messages.ts" */
import { call, remarkOn } from "./api.js";
import { focusOn, sentence } from "./controls.js";
import { currentForm, state, update } from "./state.js";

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
let isSaving = false;

/** @param {unknown} error */
function complain(error) {
  update({ message: { text: sentence(remarkOn(error).text), failed: true } });
}

/** @returns {Change | undefined} */
function pendingChange() {
  const form = state.edits && currentForm();
  return state.dialog ?? (form && { kind: "bind", form });
}

/** @param {number} delay */
function askPreview(delay = 0) {
  const turn = ++latestPreview;
  setTimeout(async () => {
    const change = pendingChange();
    if (turn !== latestPreview || !change) return;
    /** @type {Preview | void} */
    const preview = await call("/preview", { where: wanted, change }).catch(complain);
    if (preview && turn === latestPreview && pendingChange()) update({ preview });
  }, delay);
}

export async function refresh() {
  const turn = ++latestView;
  /** @type {View | void} */
  const view = await call("/view", wanted).catch(complain);
  if (!view || turn !== latestView) return;
  wanted = view.where;
  update({ view, edits: view.picked && state.edits });
  if (!state.wasRefused) askPreview();
}

/**
 * Turns to another scope. What has been filled in stays, so that it can be saved there.
 * @param {Pick<Where, "app" | "mode">} scope
 */
export function lookAtScope({ app, mode }) {
  wanted = { ...wanted, app, mode };
  update({ message: undefined, wasRefused: false });
  return refresh();
}

/**
 * Turns to another button or remote. What was not saved can be taken up again.
 * @param {Where} change
 */
export function look(change) {
  const { edits, view, gesture } = state;
  const dropped = edits && view && { edits, where: view.where, gesture };
  const message = dropped && { text: `Your change to ${view?.picked?.title} is not saved.`, failed: true };
  wanted = { ...wanted, ...change };
  update({ ...NOTHING_PENDING, edits: undefined, gesture: "tap", dropped, message });
  return refresh();
}

export async function takeUpDropped() {
  if (!state.dropped) return;
  const { edits, where, gesture } = state.dropped;
  await look({ app: undefined, mode: undefined, ...where });
  update({ edits, gesture });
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
  const edits = { version, form: { ...state.edits?.form, ...form } };
  update({
    edits,
    wasRefused: false,
    message: undefined,
    dropped: undefined,
    ...!isTyped && { preview: undefined },
  });
  askPreview(isTyped ? TYPING_MS : 0);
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

/** @param {Done} done */
async function finish({ message, where }) {
  wanted = where;
  await refresh();
  latestPreview++;
  update({
    ...NOTHING_PENDING,
    edits: undefined,
    dialog: undefined,
    dropped: undefined,
    message: { text: message },
  });
  if (document.activeElement === document.body) focusOn("#panel h2");
}

/** @param {Change | undefined} change */
export async function save(change = pendingChange()) {
  if (isSaving) return;
  if (!change) return update({ message: { text: "Nothing has changed." } });
  const version = (!state.dialog && state.edits?.version) || state.view?.version;
  isSaving = true;
  try {
    await finish(await call("/save", { where: wanted, change, version }));
  } catch (error) {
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
  } finally {
    isSaving = false;
  }
}

export function undo() {
  return call("/undo").then(finish, complain);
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
