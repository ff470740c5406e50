// @ts-check
/** What the page does when the server tells of a press, or of a change out there. */
/** @import { LiveState, News, Press } from "../messages.ts" */
import { tellFocus } from "./api.js";
import { editDialog, examine, load, look, refresh } from "./flow.js";
import { notePress } from "./naming_dialog.js";
import { state, update } from "./state.js";

/** A tap of some remotes is too short to see. */
const AFTERGLOW_MS = 250;

/** Far longer than anyone holds a button to pick it. */
export const RELEASE_SECONDS = 5;

/** @type {ReturnType<typeof setTimeout> | undefined} */
let releasing;

/** @type {Map<string, ReturnType<typeof setTimeout>>} */
const fading = new Map();

/**
 * @param {string} button
 * @param {boolean} isDown
 */
function light(button, isDown) {
  const one = new Set([button]);
  clearTimeout(fading.get(button));
  if (isDown) update({ lit: state.lit.union(one) });
  else fading.set(button, setTimeout(() => update({ lit: state.lit.difference(one) }), AFTERGLOW_MS));
}

/** @param {boolean} isSafe */
export function setSafe(isSafe) {
  clearTimeout(releasing);
  update({ isReleased: !isSafe });
  tellFocus(isSafe);
}

/**
 * A remote without a pointer could otherwise never leave the page.
 * @param {Press} press
 */
function timeRelease({ where, isDown }) {
  clearTimeout(releasing);
  if (isDown && where.button === "ok" && state.live?.onlyPoints) {
    releasing = setTimeout(() => setSafe(false), RELEASE_SECONDS * 1000);
  }
}

/** @param {Press} press */
function hearPress(press) {
  const { dialog, edits, live } = state;
  const { button = "" } = press.where;
  light(button, press.isDown);
  timeRelease(press);
  if (!press.isDown || state.isReleased) return;
  if (dialog?.kind === "name buttons") return notePress(press);
  // The remote's own mouse may be what works the page.
  if (/^(mouse|wheel)_(?!mode)/.test(button) && live?.daemon) return;
  if (dialog?.kind === "add mode") editDialog({ ...dialog, button });
  else if (!dialog && !edits) void look({ device: undefined, ...press.where });
}

/** The remote is asked for anew, unless the user is at work on this one. */
function noticeReceivers() {
  void examine();
  const isIdle = !state.dialog && !state.view?.picked && !state.message;
  void (isIdle ? look({ layout: undefined, channel: undefined, device: undefined }) : refresh());
}

/** @param {LiveState} live */
function hearState(live) {
  const before = state.live;
  update({ live });
  if (!before) void examine();
  else if (before.daemon !== live.daemon) noticeReceivers();
}

/** @param {News} news */
export function hear(news) {
  if (news.type === "state") hearState(news.state);
  else if (news.type === "button") hearPress(news);
  else if (news.type === "receivers") noticeReceivers();
  else if (news.type === "keymaps") void refresh();
  else if (state.dialog?.kind === "add program") void load("programs");
}
