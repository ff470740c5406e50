/** The speed of the pointer: that of the pad, and that of the buttons which move it in any mode. */
import { readAction } from "../../../../core/keymap/read/action.ts";
import { PAD, type Selection } from "../../../../core/keymap/selection.ts";
import { MOVE } from "../../../../core/keymap/actions/input.ts";
import { inlineTable, tomlString } from "../../../../core/keymap/write/toml.ts";
import { UserError } from "../../../../core/messages/errors.ts";
import { buttonsOf } from "../../../lib/picture/drawing.ts";
import { tomlOf } from "../form/field_text.ts";
import { padForm, padToml } from "../form/pad_form.ts";
import { judge } from "../form/remarks.ts";
import { FieldError } from "../field_error.ts";
import type { Where } from "../messages.ts";
import { Target } from "../target.ts";
import type { Changer } from "./outcome.ts";

/** Something that moves the pointer, with the table that says so. */
interface Mover extends Pick<Where, "mode" | "app"> {
  readonly button: string;
  readonly speed: number;
  /** Its line with another speed. */
  toml(speed: string): string;
}

function padMovers(selection: Selection): Mover[] {
  const { keymaps, mode, table: { pad, padSource } } = selection;
  if (pad.as !== "glide" && pad.as !== "pointer") return [];
  const isSetForMode = padSource &&
    keymaps.options.files.some(({ modes }) => modes.get(mode)?.pad === padSource);
  const { tap } = padForm(pad);
  const toml = (speed: string): string =>
    padToml({ tap: { ...tap, fields: { ...tap.fields, speed } }, times: {} });
  return [{ button: PAD, mode: isSetForMode ? mode : undefined, speed: pad.speed, toml }];
}

function buttonMovers(selection: Selection): Mover[] {
  const movers = selection.modes.map((mode) => selection.with({ mode })).flatMap((inMode) =>
    [...buttonsOf(inMode)].flatMap((button): Mover[] => {
      const { action, scope } = inMode.bindingOf(button) ?? {};
      if (action?.kind !== "stroke" || action.effect.kind !== "move") return [];
      const move = tomlString(String(action.args["move"]));
      const label = action.label && tomlString(action.label);
      const toml = (speed: string): string => inlineTable({ move, speed, label });
      return [{ ...scope, button, speed: action.effect.speed, toml }];
    })
  );
  return [...new Map(movers.map((mover) => [`${mover.mode} ${mover.button}`, mover])).values()];
}

function moversOf(selection: Selection): Mover[] {
  const everywhere = selection.with({ app: undefined, mode: undefined });
  const { keymaps, layout } = everywhere;
  const pad = padMovers(everywhere);
  // Few of those who have a pad ever point with the arrows.
  if (pad.length > 0 && buttonsOf(everywhere).has(PAD)) return pad;
  // An input device that is no known model may be an air mouse, whatever is drawn.
  const mayPoint = layout.readsKeys && !keymaps.options.models.names.includes(layout.name);
  return [...mayPoint ? pad : [], ...buttonMovers(everywhere)];
}

export function pointerSpeedOf(selection: Selection): number | undefined {
  return moversOf(selection)[0]?.speed;
}

export const setPointerSpeed: Changer<"set pointer speed"> = (draft, where, change) => {
  const speed = tomlOf(MOVE.fields.speed, String(change.speed));
  try {
    judge(inlineTable({ move: '"up"', speed }), readAction, draft.store);
  } catch (error) {
    throw error instanceof FieldError ? new FieldError("speed", error.message) : error;
  }
  const movers = moversOf(draft.select(where));
  if (movers.length === 0) throw new UserError("nothing on this remote moves the pointer");
  for (const { button, mode, app, toml } of movers) {
    new Target(draft, { ...where, button, mode, app }).write(toml(speed));
  }
  if (pointerSpeedOf(draft.select(where)) !== Number(speed)) {
    throw new UserError("one of your keymaps overrules this speed; change it there");
  }
  return { message: `Saved. The pointer's speed is now ${speed}.` };
};
