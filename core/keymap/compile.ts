/** Stacks the layers of keymaps into the table of one remote in one mode. */
import { passingKeyOf } from "../keys/scancodes.ts";
import { DEFAULT_MODE, hardwareModesOf, type Layout } from "../layout.ts";
import { keyStroke } from "./read/basic_actions.ts";
import {
  type AppSection,
  type Binding,
  HELD,
  inherits,
  type KeymapFile,
  type Pad,
  perFile,
  type Scope,
  type Section,
  sectionsOf,
} from "./model.ts";
import type { Presets } from "./presets.ts";
import { isPreset, type SourceFile } from "./problems.ts";
import { ButtonPlacer, claimOf, namesFor, takesOverlays } from "./released.ts";
import { type Layer, Resolver } from "./resolve.ts";
import { Table } from "./table.ts";
import { type Focus, matchesApp } from "./windows.ts";

/** A binding made with `ctl set`. It lies above every file. */
export interface Override {
  readonly binding: Binding;
  readonly remote: string | undefined;
  /** Undefined for all modes. */
  readonly mode: string | undefined;
  /** The name of an `[apps]` table or a window; undefined for all. */
  readonly app: string | undefined;
}

export interface Layers {
  /** The library's files, the preset's and then the user's, without those for other remotes or channels. */
  readonly files: readonly KeymapFile[];
  readonly presets: Pick<Presets, "get">;
  readonly overrides: readonly Override[];
}

export function isFor(file: KeymapFile, layout: Layout): boolean {
  if (!file.irKeytable) {
    return file.remotes?.some((name) => namesFor(layout, file).includes(name)) ?? true;
  }
  const { kernelMap } = file.irKeytable;
  return (kernelMap ? layout.kernelMaps?.includes(kernelMap) : layout.takesIrKeytable) ?? false;
}

/** The modes that a remote can be in: those that it starts in, and the `software` ones. */
export function modesOf(layout: Layout, software: Iterable<string>): string[] {
  const hardware = hardwareModesOf(layout);
  const others = [...software].filter((mode) => mode !== DEFAULT_MODE);
  return [...new Set([...hardware.length > 0 ? hardware : [DEFAULT_MODE], ...others])];
}

export function appliesTo({ app }: Override, focus: Focus): boolean {
  if (app === undefined) return true;
  return focus.sections.some(({ name }) => name === app) || matchesApp([app], focus.app ?? "");
}

const presetNamesIn = perFile((file) => sectionsOf(file).flatMap(({ preset }) => preset ?? []));

/** The files of the presets that sections of these files name. */
export function presetsNamedIn(files: readonly KeymapFile[], presets: Layers["presets"]): KeymapFile[] {
  const found = new Set<KeymapFile>();
  const visit = (file: KeymapFile): void => {
    for (const named of presetNamesIn(file).flatMap((name) => presets.get(name))) {
      if (found.has(named)) continue;
      found.add(named);
      visit(named);
    }
  };
  files.forEach(visit);
  return [...found];
}

const PAD_OFF: Pad = { as: "off" };
const PAD_AS_IT_IS: Pad = { as: "pointer", speed: 1, acceleration: 1 };

interface Laid extends Binding {
  readonly scope: Scope | undefined;
  readonly height: number;
}

/** Builds one table, from the lowest layer up. */
class Stack {
  readonly #layout: Layout;
  readonly #placer: ButtonPlacer;
  readonly #focus: Focus;
  readonly #presets: Layers["presets"];
  readonly #buttons = new Map<number, Layer<Laid>>();
  readonly #actions = new Map<string, Layer>();
  /** The files that are for some remotes or devices, and not for all. */
  readonly #particular: ReadonlySet<SourceFile>;
  /** The files whose `layer` is `"overlay"`. */
  readonly #overlays: readonly KeymapFile[];
  #pad: Section["pad"];
  #height = 0;

  constructor(layout: Layout, mode: string, focus: Focus, { files, presets }: Layers) {
    this.#particular = new Set(
      files.filter((file) => file.remotes ?? file.devices).map(({ source }) => source),
    );
    this.#overlays = files.filter(({ layer }) => layer === "overlay");
    this.#layout = layout;
    this.#placer = new ButtonPlacer(layout, mode);
    this.#focus = focus;
    this.#presets = presets;
  }

  lay(section: Omit<Section, "at"> | undefined, scope: Scope | undefined, isNamedPreset = false): void {
    if (!section) return;
    const height = ++this.#height;
    for (const [scancode, binding] of this.#placer.place(section.bindings)) {
      const beneath = this.#buttons.get(scancode) ?? this.#ownKey(scancode, binding);
      this.#buttons.set(scancode, { line: { ...binding, scope, height }, beneath, isNamedPreset });
    }
    for (const [name, line] of section.actions ?? []) {
      this.#actions.set(name, { line, beneath: this.#actions.get(name), isNamedPreset });
    }
    // A pad for all remotes was written for a radio remote's, and is nothing to an air mouse.
    if (section.pad && (!this.#layout.readsKeys || this.#particular.has(section.pad.at.file))) {
      this.#pad = section.pad;
    }
  }

  /** Of these tables, those that match the window. */
  inFocus(apps: readonly AppSection[]): AppSection[] {
    return this.#focus.sections.filter((app) => apps.includes(app));
  }

  /** A table that lies above all defaults. The preset that it names hides the overlays, so they are laid again. */
  layApp(app: AppSection): void {
    const scope = { app: app.name };
    this.layNamed(app.preset, scope);
    if (app.preset && takesOverlays(app.preset)) this.layDefaults(this.#overlays, scope, true);
    this.lay(app, scope);
  }

  /** Each file of defaults lies wholly above the one before, so that it can add to what any program does. */
  layDefaults(files: readonly KeymapFile[], scope: Scope | undefined, isNamed = false): void {
    for (const { keys, apps } of files) {
      this.lay(keys, scope, isNamed);
      for (const app of this.inFocus(apps)) {
        this.layNamed(app.preset, scope);
        this.lay(app, scope, isNamed);
      }
    }
  }

  layNamed(preset: string | undefined, scope: Scope | undefined): void {
    if (preset) {
      this.layDefaults(this.#presets.get(preset).filter((file) => isFor(file, this.#layout)), scope, true);
    }
  }

  finish(): Table {
    const resolver = new Resolver(this.#actions);
    const table = new Table(resolver, this.#layout.readsKeys ? PAD_AS_IT_IS : PAD_OFF);
    table.padSource = this.#pad;
    for (const [scancode, top] of this.#buttons) {
      const layer = resolver.winner(top);
      const { line: binding } = layer;
      const action = resolver.action(layer);
      const name = isPreset(binding.at.file)
        ? (action.kind === "stroke" ? action : action.tap)?.name
        : undefined;
      const { at } = (name && resolver.definition(name)) || binding;
      const typesLetters = action.kind === "stroke" && action.effect.kind === "letters";
      const isForAll = !this.#particular.has(binding.at.file) && binding.at.file.path !== "ctl";
      table.set(scancode, {
        binding,
        action,
        at,
        scope: binding.scope,
        by: claimOf(this.#layout, binding, isForAll),
        typesLetters,
        height: binding.height,
      });
    }
    return table;
  }

  /** What an input device's key does while no line binds it, for a line that inherits that. */
  #ownKey(scancode: number, binding: Binding): Layer<Laid> | undefined {
    const key = inherits(binding.action) && this.#layout.readsKeys ? passingKeyOf(scancode) : undefined;
    if (key === undefined) return undefined;
    const line = {
      ...binding,
      action: { ...keyStroke([key]), repeat: HELD },
      scope: undefined,
      height: 0,
    };
    return { line, beneath: undefined, isNamedPreset: false };
  }
}

export function compile(
  layout: Layout,
  mode: string,
  focus: Focus,
  layers: Layers,
): Table {
  const { files, presets, overrides } = layers;
  const stack = new Stack(layout, mode, focus, layers);
  const { defaults = [], own = [] } = Object.groupBy(
    files,
    ({ layer }) => layer ? "defaults" : "own",
  );
  const sections = [...new Set([...presetsNamedIn(files, presets), ...files])].flatMap((file) =>
    file.modes.get(mode) ?? []
  );

  stack.layDefaults(defaults, undefined);
  for (const { keys } of own) stack.lay(keys, undefined);
  for (const app of stack.inFocus(own.flatMap(({ apps }) => apps))) stack.layApp(app);
  stack.layNamed(sections.findLast((section) => section.preset)?.preset, { mode });
  for (const section of sections) stack.lay(section, { mode });
  const overriding = overrides.filter((set) =>
    (!set.remote || set.remote === layout.name || layout.kinds?.includes(set.remote)) &&
    (set.mode ?? mode) === mode && appliesTo(set, focus)
  );
  stack.lay({ bindings: overriding.map((set) => set.binding) }, { mode });
  return stack.finish();
}
