// @ts-check
/** The gallery in which the user finds their remote. */
/** @import { RemoteChoice, View } from "../messages.ts" */
import { button, matches, searchBox } from "./controls.js";
import { dialog } from "./dialog.js";
import { load, openDialog, save } from "./flow.js";
import { startNaming } from "./naming_dialog.js";
import { h } from "./preact.js";
import { RemoteThumbnail } from "./remote_picture.js";
import { state } from "./state.js";

export function startChoosingRemote() {
  openDialog({ kind: "choose remote", layout: "" });
  return load("remotes");
}

/** People know a remote by other words than its title has, such as "firestick". Then one word in common will do. */
function foundRemotes() {
  const { remotes, search } = state;
  const exact = remotes.filter(({ name, title }) => matches(`${title} ${name}`, search));
  if (exact.length > 0) return exact;
  return remotes.filter(({ title }) => title.match(/\w{4,}/g)?.some((word) => matches(search, word)));
}

/** @param {View} view */
export function remoteDialog({ where }) {
  const found = foundRemotes();
  const choose = (/** @type {RemoteChoice | undefined} */ remote) =>
    remote && save({ kind: "choose remote", layout: remote.name });
  const tile = (/** @type {RemoteChoice} */ remote) =>
    button(
      [h("div", { class: "thumbnail" }, h(RemoteThumbnail, { drawing: remote.drawing })), remote.title],
      () => choose(remote),
      { key: remote.name, "aria-pressed": remote.name === where.layout },
    );
  const [fitting = [], others = []] = [true, false].map((wanted) =>
    found.filter(({ fits }) => fits === wanted)
  );
  const shelf = (/** @type {string} */ title, /** @type {RemoteChoice[]} */ remotes) =>
    remotes.length > 0 &&
    [fitting.length > 0 && h("h3", {}, title), h("div", { class: "gallery" }, remotes.map(tile))];
  return dialog(
    { title: "Which remote do you have?", isWide: true },
    searchBox("Search by name", () => void choose(fitting[0] ?? others[0])),
    shelf("These fit what is plugged in", fitting),
    shelf("Others", others),
    h("p", {}, "Is yours not here? ", button("Name its buttons\u2026", startNaming)),
  );
}
