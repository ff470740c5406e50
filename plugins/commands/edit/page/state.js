// @ts-check
/** All that the page knows. It is drawn anew from this after every change. */
/** @import { ActionForm, Change, Gesture, LiveState, Preview, Programs, RemoteChoice, Trouble, View, Where } from "../messages.ts" */

/**
 * The parts of the picked button's form that the user has changed. They stay when the scope changes.
 * With `isNarrowed`, they are only for the programs that can do the action.
 * @typedef {{ form: Partial<ActionForm>, version: string, isNarrowed?: boolean }} Edits
 */

/**
 * @typedef {object} State
 * @property {View | undefined} view
 * @property {LiveState | undefined} live
 * @property {boolean} isReleased The user has asked for the remote to work, although the page has the focus.
 * @property {string | undefined} ending Why the page no longer works.
 * @property {readonly Trouble[]} troubles
 * @property {ReadonlySet<string>} lit
 * @property {{ text: string, failed?: boolean } | undefined} message
 * @property {Edits | undefined} edits
 * @property {{ edits: Edits, where: Where, gesture: Gesture } | undefined} dropped Edits that were left without saving.
 * @property {Gesture} gesture
 * @property {string | undefined} picking The path of the action that the list is open for.
 * @property {string | undefined} listening The path of the action that takes the next key, whichever it is.
 * @property {string} search
 * @property {Change | undefined} dialog What the open dialog would save.
 * @property {Preview | undefined} preview Of the dialog, or else of the edits.
 * @property {boolean} wasRefused Until then, an empty field is no fault worth telling.
 * @property {readonly RemoteChoice[]} remotes
 * @property {Programs | undefined} programs
 * @property {readonly string[]} labels
 * @property {readonly string[] | undefined} trial The events of the last click, while those are asked for.
 */

/** @type {State} */
const present = {
  view: undefined,
  live: undefined,
  isReleased: false,
  ending: undefined,
  troubles: [],
  lit: new Set(),
  message: undefined,
  edits: undefined,
  dropped: undefined,
  gesture: "tap",
  picking: undefined,
  listening: undefined,
  search: "",
  dialog: undefined,
  preview: undefined,
  wasRefused: false,
  remotes: [],
  programs: undefined,
  labels: [],
  trial: undefined,
};

/** @type {Readonly<State>} */
export const state = present;

let draw = () => {};

/** @param {() => void} listener */
export function onUpdate(listener) {
  draw = listener;
}

/**
 * The document is up to date when this returns.
 * @param {Partial<State>} change
 */
export function update(change) {
  Object.assign(present, change);
  draw();
}

/** The picked button's form as it stands. */
export function currentForm() {
  const form = state.view?.picked?.form;
  return form && { ...form, ...state.edits?.form };
}

/** The programs that can do the newly chosen action, if it is about to be saved for all and others cannot. */
export function ableApps() {
  const { view, edits } = state;
  if (!edits || view?.where.mode !== undefined) return [];
  const { tap, hold, double } = edits.form;
  const names = [tap, hold, double].map((stroke) => stroke?.fields["do"]);
  const offers = view?.picked?.offers.flatMap(({ offers }) => offers) ?? [];
  return offers.find(({ stroke, onlyIn }) => onlyIn?.length && names.includes(stroke.fields["do"]))?.onlyIn ??
    [];
}

export function isNarrowed() {
  return Boolean(state.edits?.isNarrowed) && ableApps().length > 0;
}

/** @param {View} view */
export function scopeIn({ scopes, where }) {
  return scopes.find(({ app, mode }) => app === where.app && mode === where.mode);
}
