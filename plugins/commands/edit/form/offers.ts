/** The list of actions: those of the keymaps and of the plugins, and the installed programs. */
import { OWN_GROUP } from "../../../../core/keymap/actions/verbs.ts";
import { doesNothing, type Listing, type Verb } from "../../../../core/keymap/model.ts";
import { isPreset } from "../../../../core/keymap/problems.ts";
import { definitionsIn, namedActionsIn } from "../../../../core/keymap/reach.ts";
import type { Selection } from "../../../../core/keymap/selection.ts";
import { tomlList, tomlString } from "../../../../core/keymap/write/toml.ts";
import type { Application } from "../../../lib/desktop/applications.ts";
import { GROUP_ORDER, OFTEN_WANTED, READY_MADE } from "../catalogue.ts";
import type { Offer, OfferGroup } from "../messages.ts";
import { titleFor } from "../wording.ts";

type Unsorted = Omit<Offer, "words">;

/** The labels of the named actions. */
export function namedActions({ keymaps, table }: Selection): Record<string, string> {
  const names = definitionsIn(keymaps.options.files).keys();
  return Object.fromEntries(names.map((name) => [name, table.labelOf(name) ?? titleFor(name)]));
}

/** The last definition that gives a group or keywords counts. */
function namedListings({ keymaps }: Selection): [string, Listing][] {
  const listings = new Map<string, Listing>();
  for (const [name, { group, keywords, at }] of keymaps.options.files.flatMap(namedActionsIn)) {
    const earlier = listings.get(name) ?? (isPreset(at.file) ? {} : { group: OWN_GROUP });
    listings.set(name, { group: group ?? earlier.group, keywords: keywords ?? earlier.keywords });
  }
  return [...listings];
}

/** The programs that have a way to do this named action. */
export function programsThatCan(selection: Selection, name: string): string[] {
  return [...selection.keymaps.apps.names.keys()]
    .filter((app) => !doesNothing(selection.with({ app }).table.named(name))).sort();
}

/** A field with a list of choices starts with the first. */
function verbOffer({ name, label, fields }: Verb): Unsorted {
  const first = fields[name]?.choices?.[0];
  return { label, stroke: { verb: name, fields: first === undefined ? {} : { [name]: first } } };
}

function applicationOffer({ title, command, windows }: Application): Offer {
  const label = `Open ${title}`;
  const [open, window] = [command, windows].map((words) => tomlList(words.map(tomlString)));
  return {
    label,
    words: `start launch ${windows.join(" ")}`,
    stroke: { verb: "open", fields: { open, label, ...windows.length > 0 && { window } } },
  };
}

export function offersFor(
  selection: Selection,
  verbs: Iterable<Verb>,
  applications: readonly Application[],
  isForOneProgram: boolean,
): OfferGroup[] {
  const namedOffer = (name: string, label: string): Unsorted => {
    const stroke = { verb: "do", fields: { do: name } };
    if (!doesNothing(selection.table.named(name))) return { label, isIdle: false, stroke };
    const onlyIn = isForOneProgram ? [] : programsThatCan(selection, name);
    return { label, onlyIn, isIdle: onlyIn.length === 0, stroke };
  };
  const labels = namedActions(selection);
  const all = [
    ...namedListings(selection).map(([name, listing]) => ({
      ...listing,
      name,
      offer: namedOffer(name, labels[name]!),
    })),
    ...READY_MADE.map(({ label, verb, value, ...listing }) => (
      { ...listing, name: label, offer: { label, stroke: { verb, fields: { [verb]: value } } } }
    )),
    ...Array.from(verbs, (verb) => ({ ...verb, offer: verbOffer(verb) })),
  ];
  const groups = new Map(GROUP_ORDER.map((title): [string, Offer[]] => [title, []]));
  for (const wanted of OFTEN_WANTED) {
    const found = all.find(({ name }) => name === wanted);
    if (found) groups.get(GROUP_ORDER[0]!)!.push({ ...found.offer, words: "" });
  }
  // An action without a group is only there for others to build on.
  for (const { group, keywords = "", offer } of all) {
    if (group) groups.getOrInsert(group, []).push({ ...offer, words: keywords });
  }
  if (all.some(({ name }) => name === "open")) {
    groups.getOrInsert("Installed programs", []).push(...applications.map(applicationOffer));
  }
  return Array.from(groups, ([title, offers]) => ({ title, offers })).filter(({ offers }) =>
    offers.length > 0
  );
}
