import type { ButtonLine } from "../plugin.ts";
import type { Action, Binding, Pad, Scope, Section } from "./model.ts";
import type { Place } from "./problems.ts";
import { Resolver } from "./resolve.ts";

/** What a button does in one table. */
export interface Bound extends ButtonLine {
  /** The line that counts. */
  readonly binding: Binding;
  /** Its action, with nothing left in it that stands for another. */
  readonly action: Action;
  /** The user's own line if there is one, and otherwise the line that says how the preset's meaning is done. */
  readonly at: Place;
  /** Undefined unless it lies above the `[keys]` of every file. */
  readonly scope: Scope | undefined;
}

/** One remote's bindings in one mode, by scancode. */
export class Table extends Map<number, Bound> {
  readonly #resolver: Resolver;
  readonly #usualPad: Pad;
  padSource: Section["pad"];

  constructor(resolver: Resolver, usualPad: Pad) {
    super();
    this.#usualPad = usualPad;
    this.#resolver = resolver;
  }

  /** What a named action does here. */
  named(name: string): Action {
    return this.#resolver.named(name);
  }

  /** What a named action is called wherever a program does not call it otherwise. */
  labelOf(name: string): string | undefined {
    return this.#resolver.labelOf(name);
  }

  get pad(): Pad {
    return this.padSource?.pad ?? this.#usualPad;
  }
}
