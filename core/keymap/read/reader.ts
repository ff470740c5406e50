import { KeyboardLayout } from "../../keys/keyboard_layout.ts";
import { normalButtonName } from "../../layout.ts";
import { unknown } from "../../messages/suggest.ts";
import { count, fold, quote } from "../../messages/words.ts";
import { LIMITS } from "../limits.ts";
import type { Args, Effect, Field, Reference, Verb } from "../model.ts";
import { lineAt, type Place, type Problem } from "../problems.ts";
import type { Table, Value } from "./toml.ts";

export interface DeclaredField<Type = unknown> extends Field<Type> {
  /** Undefined after it has told the reader of a fault. */
  read(reader: Reader, value: Value): Type | undefined;
}

/** All that is known of one kind of action. The field that has its own name is the one that must be given. */
export interface Declaration<Given extends Args = Args> extends Verb {
  readonly fields: { readonly [Name in keyof Given]-?: DeclaredField<Given[Name]> };
  /** Its file must be one that only a trusted user can write. */
  readonly runsCommands?: boolean | undefined;
  words(args: Given): string;
  /** What is wrong with the fields together, and the remedy. */
  fault?(args: Given): string | undefined;
  effect(args: Given): Effect;
}

/** What the meaning of an action depends on, besides its text. */
export interface ActionContext {
  readonly keyboard: KeyboardLayout;
  /** The layout is a guess, or has changed since the start. What it lacks is then no fault of a keymap's. */
  readonly isKeyboardSwitched?: boolean;
  /** By name. */
  readonly verbs: ReadonlyMap<string, Declaration>;
}

/** Thrown when a file has so many faults that reading on helps nobody. */
export class TooManyProblems extends Error {}

/** Thrown at a built-in line whose action's plugin is absent, so that the whole line is left out. */
export class MissingAction extends Error {}

/**
 * Takes typed values out of one file's TOML. A wrong value is noted and comes back as undefined, like an absent one,
 * so that reading goes on and every fault is found in one pass.
 */
export class Reader {
  readonly problems: Problem[] = [];
  readonly references: Reference[] = [];
  /** Why this file may not run commands, if it may not. */
  readonly commandRefusal: () => string | undefined;
  /** Whether characters beyond ASCII may have been misread. */
  readonly encodingGuessed: boolean;
  readonly keyboard: KeyboardLayout;
  readonly isKeyboardSwitched: boolean;
  readonly verbs: ActionContext["verbs"];
  readonly isBuiltIn: boolean;

  constructor(
    options: ActionContext & {
      commandRefusal?: () => string | undefined;
      encodingGuessed?: boolean;
      isBuiltIn?: boolean;
    },
  ) {
    this.keyboard = options.keyboard;
    this.isKeyboardSwitched = options.isKeyboardSwitched ?? false;
    this.verbs = options.verbs;
    this.isBuiltIn = options.isBuiltIn ?? false;
    this.commandRefusal = options.commandRefusal ?? (() => undefined);
    this.encodingGuessed = options.encodingGuessed ?? false;
  }

  error(at: Place, message: string): undefined {
    const misread = this.encodingGuessed && /[^\t -~]/.test(lineAt(at) ?? "");
    const hint = misread ? " (this file is not Unicode; save it as UTF-8)" : "";
    this.problems.push({ severity: "error", at, message: message + hint });
    if (this.problems.length >= LIMITS.problems) throw new TooManyProblems();
    return undefined;
  }

  warn(at: Place, message: string): void {
    if (this.problems.length < LIMITS.problems / 2) this.problems.push({ severity: "warning", at, message });
  }

  table(value: Value | undefined, example: string): Table | undefined {
    if (!value || value.kind === "table") return value;
    return this.error(value.at, `expected a table, such as ${example}`);
  }

  /** The values of a table that may have only the given keys. */
  fields<Key extends string>(table: Table, keys: readonly Key[]): Partial<Record<Key, Value>> {
    const fields: Partial<Record<Key, Value>> = {};
    for (const { key, at, value } of table.entries.values()) {
      const known = keys.find((name) => name === settingName(key));
      if (known) fields[known] = value;
      else this.error(at, unknown("setting", key, keys));
    }
    return fields;
  }

  /** A list, or a lone value that stands for a list of one. */
  list<Item>(value: Value | undefined, read: (item: Value) => Item | undefined): Item[] | undefined {
    if (!value) return undefined;
    const items = value.kind === "list" ? value.items : [value];
    if (items.length === 0) return this.error(value.at, "this list is empty; add to it or remove it");
    return items.map(read).filter((item) => item !== undefined);
  }

  string(value: Value | undefined): string | undefined {
    if (!value || value.kind === "string") return value?.value;
    return this.error(value.at, "expected text in quotes");
  }

  /** A string in which case and stray spaces mean nothing. */
  word(value: Value | undefined): string | undefined {
    const text = this.string(value);
    return text && fold(text);
  }

  choice<Word extends string>(
    value: Value | undefined,
    what: string,
    words: readonly Word[],
  ): Word | undefined {
    const word = this.word(value);
    if (!value || word === undefined) return undefined;
    return words.find((known) => known === word) ?? this.error(value.at, unknown(what, word, words));
  }

  name(text: string | undefined, at: Place): string | undefined {
    const fault = text === undefined ? undefined : nameFault(text);
    return fault ? this.error(at, fault) : text;
  }

  /** A name to be looked up once all files are read. */
  reference(kind: Reference["kind"], value: Value | undefined): string | undefined {
    const word = this.word(value);
    const name = value && this.name(word && kind === "action" ? normalButtonName(word) : word, value.at);
    if (value && name) this.references.push({ kind, name, at: value.at });
    return name;
  }

  boolean(value: Value | undefined): boolean | undefined {
    if (!value || value.kind === "boolean") return value?.value;
    return this.error(value.at, "expected true or false, without quotes");
  }

  number(value: Value | undefined, min: number, max: number, what = "a number"): number | undefined {
    if (!value) return undefined;
    if (value.kind === "number" && value.value >= min && value.value <= max) return value.value;
    return this.error(value.at, `expected ${what} from ${min} to ${max}, without quotes`);
  }

  integer(value: Value | undefined, min: number, max: number, what = "a whole number"): number | undefined {
    const fractional = value?.kind === "number" && !Number.isInteger(value.value);
    return this.number(fractional ? { ...value, value: NaN } : value, min, max, what);
  }

  /** A number, or text with a unit. A number below `plausible` was most likely meant as seconds. */
  milliseconds(value: Value | undefined, { least = 0, plausible = 0 } = {}): number | undefined {
    if (!value) return undefined;
    const ms = millisecondsOf(value);
    if (!Number.isInteger(ms) || ms < least || ms > LIMITS.milliseconds) {
      return this.error(
        value.at,
        `expected whole milliseconds from ${least} to ${LIMITS.milliseconds}, or a time such as "1.5s"`,
      );
    }
    if (value.kind === "number" && ms > 0 && ms < plausible) {
      this.warn(
        value.at,
        `this is ${count(ms, "millisecond")}; write "${ms}s" for seconds, or "${ms}ms" if you mean it`,
      );
    }
    return ms;
  }

  withinStepLimit(value: Value, steps: number): boolean {
    if (steps <= LIMITS.sequenceSteps) return true;
    this.error(value.at, `this is more than ${LIMITS.sequenceSteps} steps or characters; shorten it`);
    return false;
  }
}

/** `hold-time` is `hold_time`. */
export function settingName(key: string): string {
  return key.replaceAll("-", "_");
}

/** NaN for what is no time. */
function millisecondsOf(value: Value): number {
  if (value.kind === "number") return value.value;
  const text = value.kind === "string" ? fold(value.value) : "";
  const [, amount, unit] = /^(\d+|\d*\.\d+)\s*(ms|s|sec|min)$/.exec(text) ?? [];
  const scale = { ms: 1, s: 1000, sec: 1000, min: 60_000 }[unit ?? ""] ?? NaN;
  return Math.round(Number(amount) * scale);
}

/** Names go into sockets and environments, so they are kept plain. Returns why this one is not. */
export function nameFault(text: string): string | undefined {
  // The Unicode pattern is slow to compile, and seldom needed.
  if (text.length <= LIMITS.nameLength && (/^[\w-]+$/.test(text) || /^[\p{L}\p{N}_-]+$/u.test(text))) {
    return undefined;
  }
  return `${quote(text)} cannot be a name; use up to ${LIMITS.nameLength} letters, digits, _ and -`;
}
