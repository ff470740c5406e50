import type { Binding, Pad, Section } from "./model.ts";

const PAD_OFF: Pad = { as: "off" };

/** The table of a keymap that a binding is in, or that names its preset. */
export type Scope = { readonly mode: string; readonly app?: undefined } | {
  readonly app: string;
  readonly mode?: undefined;
};

/** One remote's bindings in one mode, by scancode. */
export class Table extends Map<number, Binding> {
  /** For the bindings that lie above the `[keys]` of every file. */
  readonly scopes: Map<number, Scope> = new Map();
  padSource: Section["pad"];

  get pad(): Pad {
    return this.padSource?.pad ?? PAD_OFF;
  }
}
