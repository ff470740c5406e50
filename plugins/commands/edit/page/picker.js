// @ts-check
/** The list of what a button can do: in groups, or as far as it fits what was typed. */
/** @import { Offer, OfferGroup, StrokeForm } from "../messages.ts" */
import { button, matches, searchBox } from "./controls.js";
import { h } from "./preact.js";
import { state } from "./state.js";

const KEY =
  /^(((ctrl|alt|shift|super)\s*\+\s*)+\w+|f\d\d?|space|enter|tab|esc(ape)?|backspace|page(up|down))$/i;
const ADDRESS = /^(https?:\/\/\S+|[\w-]+(\.[\w-]+)*\.[a-z]{2,}(\/\S*)?)$/i;

/**
 * The best first: by how its label begins, by the rest of the label, and then by its other words.
 * @param {readonly OfferGroup[]} groups
 */
function found(groups) {
  const search = state.search.trim().toLowerCase();
  const rank = (/** @type {Offer} */ { label }) =>
    [label.toLowerCase() === search, label.toLowerCase().startsWith(search), matches(label, search), true]
      .indexOf(true);
  const fitting = groups.flatMap(({ offers }) => offers).filter(({ label, words }) =>
    matches(`${label} ${words}`, search)
  );
  return [...new Map(fitting.map((offer) => [JSON.stringify(offer.stroke), offer])).values()]
    .sort((a, b) => rank(a) - rank(b));
}

/**
 * What was typed may itself be a key or an address.
 * @param {readonly OfferGroup[]} groups
 * @returns {Offer[]}
 */
function literalOffers(groups) {
  const text = state.search.trim();
  const kinds = [
    { verb: "key", pattern: KEY, label: `Press the key ${text}` },
    { verb: "url", pattern: ADDRESS, label: `Open ${text}` },
  ];
  const verbs = groups.flatMap(({ offers }) => offers).map(({ stroke }) => stroke.verb);
  return kinds.filter(({ verb, pattern }) => verbs.includes(verb) && pattern.test(text))
    .map(({ verb, label }) => ({ label, words: "", stroke: { verb, fields: { [verb]: text } } }));
}

/**
 * @param {readonly OfferGroup[]} groups
 * @param {(stroke: StrokeForm) => void} choose
 */
export function picker(groups, choose) {
  const list = (/** @type {readonly Offer[]} */ offers) =>
    h(
      "div",
      { class: "offers" },
      offers.map(({ label, isIdle, stroke }) =>
        button(label, () => choose(stroke), isIdle ? { class: "idle", title: "It does nothing here" } : {})
      ),
    );
  const hits = state.search.trim() ? [...literalOffers(groups), ...found(groups)] : undefined;
  return h(
    "div",
    { class: "picker", role: "group", "aria-label": "Actions" },
    searchBox("Search for an action", () => hits?.[0] && choose(hits[0].stroke)),
    hits?.length === 0 &&
      h("p", { class: "quiet", role: "status" }, "No action fits that. Try another word."),
    hits
      ? list(hits)
      : groups.map(({ title, offers }, index) =>
        h("details", { key: title, open: index === 0 }, h("summary", {}, title), list(offers))
      ),
  );
}
