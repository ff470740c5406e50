import type { Binding, Pad, Section } from "./model.ts";

const PAD_OFF: Pad = { as: "off" };

/** One remote's bindings in one mode, by scancode. */
export class Table extends Map<number, Binding> {
  padSource: Section["pad"];

  get pad(): Pad {
    return this.padSource?.pad ?? PAD_OFF;
  }
}
