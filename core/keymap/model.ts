/** What a keymap file means, once read. Nothing here refers to TOML. */
import type { MediaEvent } from "../events.ts";
import { knownKeycode } from "../keys/keycodes.ts";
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
  | {
    readonly kind: "run";
    readonly command: string | readonly string[];
    readonly window?: readonly string[];
  }
  | { readonly kind: "media" } & Pick<MediaEvent, "command" | "by" | "player">
  | { readonly kind: "notify"; readonly text: string }
  | LettersEffect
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

/** Multi-tap: each quick press replaces the letter by the next. */
export interface LettersEffect {
  readonly kind: "letters";
  readonly text: string;
  /** What types each letter. */
  readonly letters: readonly (readonly KeysEffect[])[];
  readonly timeout: number;
}

export interface ModeEffect {
  readonly kind: "mode";
  readonly how: "mode" | "toggle" | "cycle" | "oneshot";
  /** One mode, or several for a cycle. */
  readonly modes: readonly string[];
  readonly timeout: number | undefined;
}

/** Sequences are flat: a step is never a sequence itself. */
export type Step = Exclude<Effect, { kind: "sequence" | "letters" }> | {
  readonly kind: "wait";
  readonly ms: number;
};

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

/** An `[apps.NAME]` table. */
export interface AppSection extends Section {
  readonly name: string;
  /** Undefined: the table's name, and the windows of earlier tables of that name. */
  readonly windows: readonly string[] | undefined;
  readonly titles: readonly string[] | undefined;
}

/** A name that only the whole set of files can confirm. */
export interface Reference {
  readonly kind: "button" | "mode" | "remote" | "preset";
  readonly name: string;
  readonly at: Place;
}

export interface LayoutDefinition extends Layout {
  readonly at: Place;
  /** If it extends a layout: the buttons that it starts with, unless an earlier file has a layout of this name. */
  readonly inherited: Layout["buttons"] | undefined;
}

export interface KeymapFile {
  readonly source: SourceFile;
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
  readonly keys?: Section | undefined;
  readonly modes: ReadonlyMap<string, Section>;
  readonly apps: readonly AppSection[];
  readonly references: readonly Reference[];
}

export const ONCE: Repeat = { hold: false };
export const HELD: Repeat = { hold: true };

export const BACKSPACE: KeysEffect = { kind: "keys", codes: [knownKeycode("KEY_BACKSPACE")] };

const LONE_KEYS = new Map<number, KeysEffect>();

/** Equal effects of one key are one object, since long sequences may hold millions of them. */
export function keysEffect(codes: readonly number[]): KeysEffect {
  const effect: KeysEffect = { kind: "keys", codes };
  return codes.length === 1 ? LONE_KEYS.getOrInsert(codes[0]!, effect) : effect;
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

export function doesNothing(action: Action): boolean {
  return action.kind === "stroke" && action.effect.kind === "none";
}

export function sectionsOf(file: KeymapFile): Section[] {
  return [...file.keys ? [file.keys] : [], ...file.apps, ...file.modes.values()];
}

export function stepsOf(effect: Effect): readonly Step[] {
  if (effect.kind === "letters") return [BACKSPACE, ...effect.letters.flat()];
  return effect.kind === "sequence" ? effect.steps : [effect];
}

/** Whether two lists hold the very same objects. What a reload has not read again stays the same object. */
export function sameItems(some: readonly unknown[], others: readonly unknown[]): boolean {
  return some.length === others.length && some.every((item, index) => item === others[index]);
}

/** The name of the program that a command starts. */
export function programOf(command: string | readonly string[]): string {
  const path = typeof command === "string" ? command.trim().split(/\s/)[0]! : command[0]!;
  return path.split("/").at(-1)!;
}
