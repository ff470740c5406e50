/** All that the page shows of the keymaps. */
import { formatProblem, isPreset, type Place } from "../../../core/keymap/problems.ts";
import { PAD } from "../../../core/keymap/selection.ts";
import { printable } from "../../../core/messages/words.ts";
import type { Application } from "../../lib/desktop/applications.ts";
import { buttonsOf, drawButton, drawRemote } from "../../lib/picture/drawing.ts";
import { pointerSpeedOf } from "./changes/pointer.ts";
import type { Draft } from "./draft.ts";
import { namedActions, offersFor } from "./form/offers.ts";
import { PAD_OFFERS, PAD_VERBS } from "./form/pad_form.ts";
import { actionVerbs } from "./form/verbs.ts";
import { formVerbs, writtenFor } from "./form/written.ts";
import type { Picked, View, Where } from "./messages.ts";
import { remoteTitle } from "./remotes.ts";
import { scopesOf } from "./scopes.ts";
import { Target } from "./target.ts";
import { buttonTitle, hasName } from "./wording.ts";

function originWords(at: Place | undefined): string {
  if (!at) return "Nothing is set for it.";
  return isPreset(at.file)
    ? "This comes with wonderd."
    : `Set in ${printable(at.file.path)}, line ${at.line}.`;
}

function pickedOf(draft: Draft, where: Where, applications: readonly Application[]): Picked {
  const target = new Target(draft, where);
  const { selection, button } = target;
  const { context } = draft.store;
  const { form, beneath } = writtenFor(target, context);
  const known = { named: namedActions(selection), modes: selection.modes };
  return {
    ...drawButton(selection, button),
    title: buttonTitle(selection, button),
    hasName: hasName(button),
    scancode: selection.scancodeOf(button),
    origin: originWords(selection.originOf(button)),
    isRemovable: target.owner !== undefined,
    form,
    beneath,
    verbs: button === PAD ? PAD_VERBS : actionVerbs(formVerbs(context).values(), known),
    offers: button === PAD
      ? PAD_OFFERS
      : offersFor(selection, context.verbs.values(), applications, where.app !== undefined),
  };
}

/** `asked` has its remote filled in. */
export function viewOf(
  draft: Draft,
  asked: Where,
  applications: readonly Application[],
): Omit<View, "folder" | "canUndo" | "version"> {
  const scopes = scopesOf(draft.select(asked));
  const { app, mode } = scopes.find(({ app, mode }) => app === asked.app && mode === asked.mode) ?? {};
  const selection = draft.select({ ...asked, app, mode });
  const { keymaps, layout } = selection;
  const button = selection.has(asked.button ?? "") ? asked.button : undefined;
  const where = { ...asked, app, mode, button };
  const drawing = drawRemote(selection, button === undefined || button === PAD ? [] : [button]);
  const drawn = buttonsOf(selection);
  return {
    where,
    title: remoteTitle(keymaps, layout),
    scopes,
    drawing,
    buttons: [...drawn].filter((name) => name !== PAD).map((name) =>
      [name, buttonTitle(selection, name)] as const
    )
      .sort(([, a], [, b]) => a.localeCompare(b)),
    isGuessed: Boolean(layout.readsKeys) && !layout.listed,
    picked: button === undefined ? undefined : pickedOf(draft, where, applications),
    pointerSpeed: pointerSpeedOf(selection),
    problems: draft.store.problems.map(formatProblem),
  };
}
