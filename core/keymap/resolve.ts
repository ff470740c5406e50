/** Puts actions in the place of `do` and `"inherit"`, once all layers of a table are known. */
import { NOTHING, strokeOf } from "./read/basic_actions.ts";
import { partsOf, SEQUENCE } from "./actions/compound.ts";
import { LIMITS } from "./limits.ts";
import {
  type Action,
  canRepeat,
  doesNothing,
  effectsOf,
  GESTURES,
  type Gestures,
  inherits,
  type Line,
  modeEffectsOf,
  repeatOf,
  stepsOf,
  type Stroke,
} from "./model.ts";

/** A line for a button or a name, with those for the same one that lie beneath it. */
export interface Layer<Kind extends Line = Line> {
  readonly line: Kind;
  readonly beneath: Layer<Kind> | undefined;
  /** It is there because a mode or an application names its preset. */
  readonly isNamedPreset: boolean;
}

/** `names` are the actions that led to the fault, of which the last has it. */
export type OnFault = (fault: "circle" | "too deep" | "too long", names: readonly string[]) => void;

type Gesture = typeof GESTURES[number];

function lowest(layer: Layer): Layer {
  while (layer.beneath) layer = layer.beneath;
  return layer;
}

function gestureOf(action: Action | undefined, gesture: Gesture): Stroke | undefined {
  if (action?.kind === "gestures") return action[gesture];
  if (!action || gesture === "tap") return action;
  // A button that repeats, or stays down, has a hold of its own.
  const { hold, timing } = repeatOf(action);
  return gesture === "hold" && (hold || timing) ? action : undefined;
}

type Defaults = Pick<Stroke, "label" | "repeat" | "name">;

/** Gives an action, or its tap, the settings that it lacks. With `overrule`, they replace its own. */
function withDefaults(action: Action, { label, repeat, name }: Defaults, overrule = false): Action {
  if (action.kind === "gestures") {
    const tap = action.tap && withDefaults(action.tap, { label, name }, overrule) as Stroke;
    return { ...action, tap, label: overrule && label ? undefined : action.label };
  }
  const given = { label, repeat: repeat && canRepeat(action.verb, repeat) ? repeat : undefined };
  const [first, second] = overrule ? [given, action] : [action, given];
  return {
    ...action,
    label: first.label ?? second.label,
    repeat: first.repeat ?? second.repeat,
    name: action.name ?? name,
  };
}

export class Resolver {
  readonly #definitions: ReadonlyMap<string, Layer>;
  readonly #onFault: OnFault;
  readonly #resolved = new Map<Layer, Action>();
  readonly #winners = new Map<Layer, Layer>();
  /** The named actions that are being resolved, the outermost first. */
  readonly #trail: string[] = [];

  /** What is faulty does nothing. */
  constructor(definitions: ReadonlyMap<string, Layer>, onFault: OnFault = () => {}) {
    this.#definitions = definitions;
    this.#onFault = onFault;
  }

  /**
   * The layer that counts. A preset binds nearly every button, so it leaves the lines beneath it that are no defaults
   * alone where they are the way out of its mode, and where it does nothing itself or would only add to them.
   */
  winner<Kind extends Line>(layer: Layer<Kind>): Layer<Kind> {
    if (!layer.isNamedPreset || !layer.beneath) return layer;
    return this.#winners.getOrInsertComputed(layer, () => {
      const beneath = this.winner(layer.beneath!);
      const survives = !beneath.line.isDefault &&
        (inherits(layer.line.action) || doesNothing(this.action(layer)) ||
          modeEffectsOf(this.action(beneath)).length > 0);
      return survives ? beneath : layer;
    }) as Layer<Kind>;
  }

  action(layer: Layer): Action {
    return this.#resolved.getOrInsertComputed(layer, () => {
      const { action } = layer.line;
      if (!effectsOf(action).some(({ kind }) => kind === "do" || kind === "inherit")) return action;
      const beneath = (): Action | undefined => layer.beneath && this.action(this.winner(layer.beneath));
      return action.kind === "stroke" ? this.#stroke(action, beneath) : this.#gestures(action, beneath);
    });
  }

  /** The line that says how a named action is done. */
  definition(name: string): Line | undefined {
    const top = this.#definitions.get(name);
    return top && this.winner(top).line;
  }

  labelOf(name: string): string | undefined {
    const top = this.#definitions.get(name);
    return top && lowest(top).line.action.label;
  }

  /** The first definition of a name gives its label and repeat to the later ones. */
  named(name: string): Action {
    const top = this.#definitions.get(name);
    const fault = this.#trail.includes(name) ? "circle" : this.#trail.length >= LIMITS.nesting && "too deep";
    if (fault) this.#onFault(fault, [...this.#trail, name]);
    if (fault || !top) return { ...NOTHING, name };
    this.#trail.push(name);
    const action = this.action(this.winner(top));
    this.#trail.pop();
    const first = lowest(top).line.action;
    return withDefaults(action, {
      name,
      label: first.label,
      repeat: first.kind === "stroke" ? first.repeat : undefined,
    });
  }

  #stroke(stroke: Stroke, beneath: () => Action | undefined): Action {
    const { effect, label, repeat } = stroke;
    if (effect.kind === "do") return withDefaults(this.named(effect.name), { label, repeat }, true);
    if (effect.kind === "inherit") return withDefaults(beneath() ?? NOTHING, { label, repeat }, true);
    const parts = partsOf(stroke);
    if (!parts) return stroke;
    const sequence = parts.flatMap((part) => gestureOf(this.#stroke(part, beneath), "tap") ?? [])
      .filter((step) => step.effect.kind !== "letters");
    if (sequence.reduce((sum, step) => sum + stepsOf(step.effect).length, 0) <= LIMITS.sequenceSteps) {
      return { ...stroke, ...strokeOf(SEQUENCE, { sequence }) };
    }
    this.#onFault("too long", this.#trail);
    return NOTHING;
  }

  /** With an inherited tap, the gestures that the line leaves out are inherited too: it only adds to the button. */
  #gestures(gestures: Gestures, beneath: () => Action | undefined): Gestures {
    const adds = gestures.tap?.effect.kind === "inherit";
    const [tap, hold, double] = GESTURES.map((gesture) => {
      const own = gestures[gesture];
      const inherited = (): Stroke | undefined => gestureOf(beneath(), gesture);
      if (!own) return adds ? inherited() : undefined;
      return gestureOf(this.#stroke(own, inherited), "tap");
    });
    const below = adds ? beneath() : undefined;
    const times = below?.kind === "gestures" ? below : gestures;
    return {
      ...gestures,
      tap,
      hold,
      double,
      holdTime: (gestures.hold ? gestures : times).holdTime,
      doubleTime: (gestures.double ? gestures : times).doubleTime,
    };
  }
}
