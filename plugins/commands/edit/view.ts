/** All that the page shows of the keymaps. */
import { GESTURES } from "../../../core/keymap/model.ts";
import { formatProblem, isPreset, type Place } from "../../../core/keymap/problems.ts";
import { PAD, type Selection } from "../../../core/keymap/selection.ts";
import { NOT_HERE } from "../../../core/keymap/write/words.ts";
import { printable } from "../../../core/messages/words.ts";
import type { Application } from "../../lib/desktop/applications.ts";
import { buttonsOf, drawButton, drawRemote } from "../../lib/picture/drawing.ts";
import type { DrawnButton } from "../../lib/picture/model.ts";
import { pointerSpeedOf } from "./changes/pointer.ts";
import { gestureIn } from "./consequences.ts";
import type { Draft } from "./draft.ts";
import { namedActions, offersFor, programsThatCan } from "./form/offers.ts";
import { PAD_OFFERS, PAD_VERBS } from "./form/pad_form.ts";
import { actionVerbs } from "./form/verbs.ts";
import { formVerbs, writtenFor } from "./form/written.ts";
import type { Picked, View, Where } from "./messages.ts";
import { isGuessed, remoteTitle } from "./remotes.ts";
import { scopesOf } from "./scopes.ts";
import { Target } from "./target.ts";
import { buttonTitle, hasName } from "./wording.ts";

function originWords(at: Place | undefined): string {
  if (!at) return "Nothing is set for it.";
  return isPreset(at.file)
    ? "This comes with wonderd."
    : `Set in ${printable(at.file.path)}, line ${at.line}.`;
}

/** Under the heading "everywhere", an action that only some programs have is not a failure. */
function meaningOf(selection: Selection, { app }: Where, { name, does }: DrawnButton): string {
  if (app !== undefined || !does.includes(NOT_HERE)) return does;
  const action = selection.bindingOf(name)?.action;
  const named = GESTURES.flatMap((gesture) => gestureIn(action, gesture)?.name ?? []);
  const worksSomewhere = (name: string): boolean => programsThatCan(selection, name).length > 0;
  return named.every(worksSomewhere) ? does.replaceAll(NOT_HERE, " (some programs)") : does;
}

function pickedOf(draft: Draft, where: Where, applications: readonly Application[]): Picked {
  const target = new Target(draft, where);
  const { selection, button } = target;
  const { context } = draft.store;
  const { form, beneath } = writtenFor(target, context);
  const drawn = drawButton(selection, button);
  const known = { named: namedActions(selection), modes: selection.modes };
  return {
    ...drawn,
    does: meaningOf(selection, where, drawn),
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
  const drawing = drawRemote(selection, button === undefined || button === PAD ? [] : [button])
    .map((group) =>
      group.map((row) => row.map((drawn) => drawn && { ...drawn, does: meaningOf(selection, where, drawn) }))
    );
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
    isGuessed: isGuessed(layout),
    picked: button === undefined ? undefined : pickedOf(draft, where, applications),
    pointerSpeed: pointerSpeedOf(selection),
    problems: draft.store.problems.map(formatProblem),
  };
}
