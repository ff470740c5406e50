/** The list of actions: the catalogue, filled in from the keymaps and from what is installed. */
import { doesNothing, type Verb } from "../../../../core/keymap/model.ts";
import { definitionsIn } from "../../../../core/keymap/reach.ts";
import type { Selection } from "../../../../core/keymap/selection.ts";
import { tomlList, tomlString } from "../../../../core/keymap/write/toml.ts";
import type { Application } from "../../../lib/desktop/applications.ts";
import { GROUPS, NOT_OFFERED, READY_MADE } from "../catalogue.ts";
import type { Offer, OfferGroup } from "../messages.ts";
import { titleFor } from "../wording.ts";

type Unsorted = Omit<Offer, "words">;

/** The labels of the named actions. */
export function namedActions({ keymaps, table }: Selection): Record<string, string> {
  const names = definitionsIn(keymaps.options.files).keys();
  return Object.fromEntries(names.map((name) => [name, table.labelOf(name) ?? titleFor(name)]));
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
  const all = new Map<string, Unsorted>([
    ...Object.entries(namedActions(selection)).map((
      [name, label],
    ): [string, Unsorted] => [name, namedOffer(name, label)]),
    ...Array.from(verbs, (verb): [string, Unsorted] => [`:${verb.name}`, verbOffer(verb)]),
    ...Object.entries(READY_MADE).map(([label, stroke]): [string, Unsorted] => [label, { label, stroke }]),
  ]);
  const placed = new Set([...NOT_OFFERED, ...Object.values(GROUPS).flatMap(Object.keys)]);
  const others = Object.fromEntries(all.keys().filter((key) => !placed.has(key)).map((key) => [key, ""]));
  const groups = Object.entries({ ...GROUPS, "Your own": others }).map(([title, members]) => ({
    title,
    offers: Object.entries(members).flatMap(([key, words]) =>
      all.has(key) ? { ...all.get(key)!, words } : []
    ),
  }));
  const installed = {
    title: "Installed programs",
    offers: all.has(":open") ? applications.map(applicationOffer) : [],
  };
  return [...groups, installed].filter(({ offers }) => offers.length > 0);
}
