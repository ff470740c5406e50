/** Between the use of the pad and the page's form. */
import type { Pad } from "../../../../core/keymap/model.ts";
import { inlineTable, tomlString } from "../../../../core/keymap/write/toml.ts";
import { UserError } from "../../../../core/messages/errors.ts";
import { capitalised, quote } from "../../../../core/messages/words.ts";
import { tomlOf } from "./field_text.ts";
import type { ActionForm, Field, OfferGroup, Verb } from "../messages.ts";

const SPEED: Field = { name: "speed", label: "Speed (1 is usual)", example: "1" };
const ACCELERATION: Field = { name: "acceleration", label: "Acceleration", example: "1" };

export const PAD_VERBS: readonly Verb[] = [
  { name: "glide", label: "Move the pointer smoothly", fields: [SPEED, ACCELERATION] },
  { name: "pointer", label: "Move the pointer in steps", fields: [SPEED, ACCELERATION] },
  {
    name: "arrows",
    label: "Press the arrow keys",
    fields: [{ name: "delay", label: "Repeat after (ms)" }, { name: "interval", label: "Every (ms)" }],
  },
  { name: "scroll", label: "Scroll", fields: [SPEED] },
  {
    name: "joystick",
    label: "Be a joystick",
    fields: ["range", "fuzz", "flat"].map((name) => ({ name, label: capitalised(name) })),
  },
  { name: "off", label: "Nothing", fields: [] },
];

export const PAD_OFFERS: readonly OfferGroup[] = [{
  title: "The pad can",
  offers: PAD_VERBS.map(({ name, label }) => ({ label, words: "", stroke: { verb: name, fields: {} } })),
}];

export function padForm({ as, ...settings }: Pad): ActionForm {
  const fields = Object.fromEntries(Object.entries(settings).map(([name, value]) => [name, String(value)]));
  return { tap: { verb: as, fields }, times: {} };
}

export function padToml({ tap }: ActionForm): string {
  const verb = PAD_VERBS.find(({ name }) => name === tap.verb);
  if (!verb) throw new UserError(`the pad has no use ${quote(String(tap.verb))}; choose one from the list`);
  const settings = verb.fields.filter(({ name }) => tap.fields[name])
    .map(({ name }) => [name, tomlOf({ shape: "number" }, String(tap.fields[name]))]);
  return inlineTable({ as: tomlString(verb.name), ...Object.fromEntries(settings) });
}
