/** What a keymap file means, once read. Nothing here refers to TOML. */
import type { ActionCause, PublicEvent } from "../events.ts";
import type { Detour } from "../keys/keyboard_layout.ts";
import { isButton, knownKeycode } from "../keys/keycodes.ts";
import type { Layout } from "../layout.ts";
import type { JoystickAxes, OtherWindow } from "../plugin.ts";
import type { Place, SourceFile } from "./problems.ts";

/** Something that happens in an instant, or starts to. */
export type Effect =
  | { readonly kind: "none" }
  | KeysEffect
  | { readonly kind: "sequence"; readonly steps: readonly Step[] }
  | { readonly kind: "scroll"; readonly dx: number; readonly dy: number }
  | MoveEffect
  | { readonly kind: "latch"; readonly codes: readonly number[]; readonly timeout: number }
  | { readonly kind: "double_click"; readonly codes: readonly number[] }
  | { readonly kind: "wait"; readonly ms: number }
  | WindowEffect
  /** A plugin's action. */
  | { readonly kind: "event"; readonly event: (cause: ActionCause) => PublicEvent }
  /** These two stand for another action, which takes their place when a table is compiled. */
  | { readonly kind: "do"; readonly name: string }
  | { readonly kind: "inherit" }
  | LettersEffect
  | ModeEffect;

/** A key or a chord. The keys go down in order and up in reverse; only the last one repeats. */
export interface KeysEffect {
  readonly kind: "keys";
  readonly codes: readonly number[];
  /** For an output that goes by characters: the one that it types, or "" if it only prepares one, as a dead key does. */
  readonly char?: string;
  /** How many of the first keys have no part in typing `char`. */
  readonly modifiers?: number;
  /** Keys that were found by their character have one, though it is mostly empty. */
  readonly detour?: Detour;
  /** A letter's shortcut would be another with Caps Lock on. */
  readonly withoutCapsLock?: boolean;
}

/** Multi-tap: each quick press replaces the letter by the next. */
export interface LettersEffect {
  readonly kind: "letters";
  /** What types each letter. */
  readonly letters: readonly (readonly KeysEffect[])[];
  readonly timeout: number;
}

/** The pointer glides in a direction for as long as the button is held. */
export interface MoveEffect {
  readonly kind: "move";
  readonly dx: number;
  readonly dy: number;
  readonly speed: number;
}

export interface WindowEffect {
  readonly kind: "window";
  readonly to: OtherWindow;
  /** For a desktop that cannot be asked: the key to keep down, then the chord to tap. */
  readonly codes: readonly number[];
}

export interface ModeEffect {
  readonly kind: "mode";
  readonly how: "mode" | "toggle" | "cycle" | "oneshot";
  /** One mode, or several for a cycle. */
  readonly modes: readonly string[];
  readonly timeout: number | undefined;
  /** It is left out while a program's prompt for text keeps the remote in a mode. */
  readonly unlessPrompted?: boolean;
}

/** Sequences are flat: a step is never a sequence itself. */
export type Step = Exclude<Effect, { kind: "sequence" | "letters" }>;

export interface Timing {
  readonly delay: number;
  readonly interval: number | "hardware";
  readonly fastest?: number | undefined;
}

export interface Repeat {
  /** Keys stay down until the release, and repeat as value 2 rather than as taps. */
  readonly hold: boolean;
  readonly timing?: Timing | undefined;
}

export type Args = Readonly<Record<string, unknown>>;

/** One key of an action's table. */
export interface Field<Value = unknown> {
  /** What the page calls it. */
  readonly label: string;
  readonly example?: string | undefined;
  readonly default?: Value | undefined;
  readonly choices?: readonly string[] | undefined;
  /** What a keymap gives for it. A `number` may also be text, such as a time with its unit. */
  readonly shape: "text" | "number" | "boolean" | "list" | "text or list";
  /** As TOML. */
  write(value: Value): string;
}

/** A kind of action, such as `scroll`. One without fields is written as a word, such as `"none"`. */
export interface Verb extends Listing {
  readonly name: string;
  readonly label: string;
  readonly fields: Readonly<Record<string, Field>>;
  /** Besides once, a verb can be repeated as taps unless this says otherwise. */
  readonly repeats?: "held too" | "never";
  words(args: Args): string;
}

export interface Stroke {
  readonly kind: "stroke";
  /** What was written, and so what is written back. */
  readonly verb: Verb;
  readonly args: Args;
  readonly effect: Effect;
  /** Undefined where neither its line nor its file says. */
  readonly repeat?: Repeat | undefined;
  readonly label?: string | undefined;
  /** In a compiled table, the named action that it stands for. */
  readonly name?: string | undefined;
}

export interface Gestures {
  readonly kind: "gestures";
  readonly tap: Stroke | undefined;
  readonly hold: Stroke | undefined;
  readonly double: Stroke | undefined;
  readonly holdTime: number;
  readonly doubleTime: number;
  readonly label?: string | undefined;
}

export type Action = Stroke | Gestures;

export interface PointerSettings {
  readonly speed: number;
  readonly acceleration: number;
}

export type Pad =
  | { readonly as: "off" }
  | { readonly as: "pointer" | "glide" } & PointerSettings
  | { readonly as: "scroll"; readonly speed: number }
  | { readonly as: "arrows"; readonly delay: number; readonly interval: number }
  | { readonly as: "joystick" } & JoystickAxes;

/** A line that gives an action to a button or to a name. */
export interface Line {
  readonly action: Action;
  readonly at: Place;
  /** Its file has a `layer`. */
  readonly isDefault?: boolean;
}

/** Where a list of actions puts one, and what else a person may search for. */
export interface Listing {
  readonly group?: string | undefined;
  readonly keywords?: string | undefined;
}

/** One entry of `[keys]` or of a mode's table. */
export interface Binding extends Line {
  /** A name or a scancode. */
  readonly button: string | number;
}

export interface Section {
  readonly at: Place;
  readonly bindings: readonly Binding[];
  /** Its named actions. */
  readonly actions?: ReadonlyMap<string, Line & Listing> | undefined;
  readonly pad?: { readonly pad: Pad; readonly at: Place } | undefined;
  readonly preset?: string | undefined;
  /**
   * Set for a built-in program's table, whose `bindings` and `actions` are read at their first use. It binds, to no
   * button in particular, every stroke that they have.
   */
  readonly outline?: Section | undefined;
}

/** An `[apps.NAME]` table. */
export interface AppSection extends Section {
  readonly name: string;
  /** Undefined: the table's name, and the windows of earlier tables of that name. */
  readonly windows: readonly string[] | undefined;
  readonly titles: readonly string[] | undefined;
  /** The program whose tables count for these windows too. */
  readonly sameAs?: { readonly name: string; readonly at: Place } | undefined;
}

/** The table of a keymap that a binding is in, or that names its preset. */
export type Scope = { readonly mode: string; readonly app?: undefined } | {
  readonly app: string;
  readonly mode?: undefined;
};

/** A name that only the whole set of files can confirm. */
export interface Reference {
  readonly kind: "button" | "mode" | "remote" | "preset" | "action";
  readonly name: string;
  readonly at: Place;
}

export interface LayoutDefinition extends Layout {
  readonly at: Place;
  /** If it extends a layout: the buttons that it starts with, unless an earlier file has a layout of this name. */
  readonly inherited: Layout["buttons"] | undefined;
  /** Likewise, the drawing of the model that it extends. */
  readonly inheritedRows: Layout["rows"];
}

export const LAYERS = ["defaults", "overlay"] as const;

export interface KeymapFile {
  readonly source: SourceFile;
  /** Set if it lies beneath the ordinary files, as a preset's does. An overlay also lies over an application's `preset`. */
  readonly layer?: typeof LAYERS[number] | undefined;
  /** The layouts that it is for; undefined for all. */
  readonly remotes?: readonly string[] | undefined;
  readonly channels?: readonly number[] | undefined;
  /** Patterns for the ids or names of the devices that it is for; undefined for all. */
  readonly devices?: readonly string[] | undefined;
  /** Set for a map of ir-keytable's. `kernelMap` is its name, if that is the name of one remote's map. */
  readonly irKeytable?: { readonly kernelMap: string | undefined; readonly ignored: boolean };
  /** The default for its keys and chords. */
  readonly repeat?: Repeat | undefined;
  /** A layout that it defines. */
  readonly layout?: LayoutDefinition | undefined;
  /** `[keys]` and `[actions]`. */
  readonly keys?: Section | undefined;
  readonly modes: ReadonlyMap<string, Section>;
  readonly apps: readonly AppSection[];
  readonly references: readonly Reference[];
}

export const ONCE: Repeat = { hold: false };
export const HELD: Repeat = { hold: true };

export const BACKSPACE: KeysEffect = { kind: "keys", codes: [knownKeycode("KEY_BACKSPACE")] };

/** Both allow for an X10 tap, which is some 200 ms on the air, and for a lost report or two. */
export const DEFAULT_HOLD_TIME = 500;
export const DEFAULT_DOUBLE_TIME = 300;

export const GESTURES = ["tap", "hold", "double"] as const;

/** A mouse button is held, and all else happens once. */
export function usualRepeat(effect: Effect): Repeat {
  return effect.kind === "keys" && isButton(effect.codes.at(-1)!) ? HELD : ONCE;
}

export function repeatOf({ repeat, effect }: Stroke): Repeat {
  return repeat ?? usualRepeat(effect);
}

export function canRepeat({ repeats }: Verb, { hold, timing }: Repeat): boolean {
  return repeats === "held too" || (!hold && (!timing || repeats !== "never"));
}

/** Every effect that an action can have, with sequences opened up. */
export function effectsOf(action: Action): readonly Step[] {
  if (action.kind === "stroke") return stepsOf(action.effect);
  return [action.tap, action.hold, action.double].flatMap((stroke) => stroke ? stepsOf(stroke.effect) : []);
}

export function modeEffectsOf(action: Action): readonly ModeEffect[] {
  if (action.kind === "stroke" && action.effect.kind === "keys") return [];
  return effectsOf(action).filter((effect) => effect.kind === "mode");
}

export function inherits(action: Action): boolean {
  return effectsOf(action).some((effect) => effect.kind === "inherit");
}

export function doesNothing(action: Action): boolean {
  return action.kind === "stroke" && action.effect.kind === "none";
}

/** Remembers what `derive` gives for each file, so that a reload goes only through the files that it has read again. */
export function perFile<Result>(derive: (file: KeymapFile) => Result): (file: KeymapFile) => Result {
  const results = new WeakMap<KeymapFile, Result>();
  return (file) => results.getOrInsertComputed(file, derive);
}

export function sectionsOf(file: KeymapFile): Section[] {
  return [...file.keys ? [file.keys] : [], ...file.apps, ...file.modes.values()];
}

/** For questions about all programs at once, which must not cause their files to be read. */
export function outlinesOf(file: KeymapFile): Section[] {
  return sectionsOf(file).map((section) => section.outline ?? section);
}

export function stepsOf(effect: Effect): readonly Step[] {
  if (effect.kind === "letters") return [BACKSPACE, ...effect.letters.flat()];
  return effect.kind === "sequence" ? effect.steps : [effect];
}

/** Whether two lists hold the very same objects. What a reload has not read again stays the same object. */
export function sameItems(some: readonly unknown[], others: readonly unknown[]): boolean {
  return some.length === others.length && some.every((item, index) => item === others[index]);
}
