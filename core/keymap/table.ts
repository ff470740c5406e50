import type { Binding, Pad, Section } from "./model.ts";

const PAD_OFF: Pad = { as: "off" };

/** One remote's bindings in one mode, indexed by scancode. */
export class Table {
  /** Dense pages of 256, so that a few 16-bit scancodes do not cost an array of 65536. */
  readonly #pages: (Binding | undefined)[][] = [];
  readonly #bound: number[] = [];
  padSource: Section["pad"];

  get pad(): Pad {
    return this.padSource?.pad ?? PAD_OFF;
  }

  get(scancode: number): Binding | undefined {
    return this.#pages[scancode >> 8]?.[scancode & 0xff];
  }

  set(scancode: number, binding: Binding): void {
    if (!this.get(scancode)) this.#bound.push(scancode);
    (this.#pages[scancode >> 8] ??= new Array(256).fill(undefined))[scancode & 0xff] = binding;
  }

  entries(): [scancode: number, binding: Binding][] {
    return this.#bound.map((scancode) => [scancode, this.get(scancode)!]);
  }
}

/** A remote's tables by mode. */
export type Tables = ReadonlyMap<string, Table>;
