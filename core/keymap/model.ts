/** What a keymap file means, once read. Nothing here refers to TOML. */
import type { Layout } from "../layout.ts";
import type { JoystickAxes } from "../plugin.ts";
import type { Place, SourceFile } from "./problems.ts";

/** Something that happens in an instant, or starts to. */
export type Effect =
  | { readonly kind: "none" }
  | KeysEffect
  | { readonly kind: "sequence"; readonly steps: readonly Step[]; readonly text?: string }
  | { readonly kind: "scroll"; readonly dx: number; readonly dy: number }
  | { readonly kind: "latch"; readonly codes: readonly number[]; readonly timeout: number }
  | { readonly kind: "double_click"; readonly codes: readonly number[] }
  | { readonly kind: "run"; readonly command: string | readonly string[] }
  | ModeEffect;

/** A key or a chord. The keys go down in order and up in reverse; only the last one repeats. */
export interface KeysEffect {
  readonly kind: "keys";
  readonly codes: readonly number[];
  /** Within text: the character that it types, or "" for a dead key. */
  readonly char?: string;
  /** The text that it was made from, if that names a character rather than a position. */
  readonly shortcut?: string;
}

export interface ModeEffect {
  readonly kind: "mode";
  readonly how: "mode" | "toggle" | "cycle" | "oneshot";
  /** One mode, or several for a cycle. */
  readonly modes: readonly string[];
  readonly timeout: number | undefined;
}

/** Sequences are flat: a step is never a sequence itself. */
export type Step = Exclude<Effect, { kind: "sequence" }> | { readonly kind: "wait"; readonly ms: number };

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

export interface Stroke {
  readonly kind: "stroke";
  readonly effect: Effect;
  readonly repeat: Repeat;
}

export interface Gestures {
  readonly kind: "gestures";
  readonly tap: Stroke | undefined;
  readonly hold: Stroke | undefined;
  readonly double: Stroke | undefined;
  readonly holdTime: number;
  readonly doubleTime: number;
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

/** One entry of `[keys]` or of a mode's table. */
export interface Binding {
  /** A name or a scancode. */
  readonly button: string | number;
  readonly action: Action;
  readonly at: Place;
}

export interface Section {
  readonly at: Place;
  readonly bindings: readonly Binding[];
  readonly pad?: { readonly pad: Pad; readonly at: Place } | undefined;
  readonly preset?: string | undefined;
}

/** A name that only the whole set of files can confirm. */
export interface Reference {
  readonly kind: "button" | "mode" | "remote" | "preset";
  readonly name: string;
  readonly at: Place;
}

export interface KeymapFile {
  readonly source: SourceFile;
  /** The layouts that it is for; undefined for all. */
  readonly remotes?: readonly string[] | undefined;
  readonly channels?: readonly number[] | undefined;
  readonly fromIrKeytable?: boolean;
  /** A layout that it defines. */
  readonly layout?: Layout | undefined;
  readonly keys?: Section | undefined;
  readonly modes: ReadonlyMap<string, Section>;
  readonly references: readonly Reference[];
}

export const ONCE: Repeat = { hold: false };
export const HELD: Repeat = { hold: true };

/** Every effect that an action can have, with sequences opened up. */
export function effectsOf(action: Action): Step[] {
  const strokes = action.kind === "stroke" ? [action] : [action.tap, action.hold, action.double];
  return strokes.flatMap((stroke) => stroke ? stepsOf(stroke.effect) : []);
}

export function stepsOf(effect: Effect): readonly Step[] {
  return effect.kind === "sequence" ? effect.steps : [effect];
}
