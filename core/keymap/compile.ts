/** Stacks the layers of keymaps into the table of one remote in one mode. */
import { DEFAULT_MODE, hardwareModesOf, type Layout } from "../layout.ts";
import { locate } from "./locate.ts";
import {
  type AppSection,
  type Binding,
  doesNothing,
  type KeymapFile,
  modeEffectsOf,
  type Section,
  sectionsOf,
} from "./model.ts";
import { isPreset, type Presets } from "./presets.ts";
import { type Scope, Table } from "./table.ts";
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
  /** The preset's files, then the user's, without those for other remotes or channels. */
  readonly files: readonly KeymapFile[];
  readonly presets: Pick<Presets, "get">;
  readonly overrides: readonly Override[];
}

export function isFor(file: KeymapFile, layout: Layout): boolean {
  if (!file.irKeytable) return file.remotes?.includes(layout.name) ?? true;
  const { kernelMap } = file.irKeytable;
  return (kernelMap ? layout.kernelMaps?.includes(kernelMap) : layout.takesIrKeytable) ?? false;
}

/** The modes that a remote can be in: those that it starts in, and the `software` ones. */
export function modesOf(layout: Layout, software: Iterable<string>): string[] {
  const hardware = hardwareModesOf(layout);
  const others = [...software].filter((mode) => mode !== DEFAULT_MODE);
  return [...new Set([...hardware.length > 0 ? hardware : [DEFAULT_MODE], ...others])];
}

/**
 * Whether the preset of a mode or an application leaves a binding beneath it alone. A preset binds nearly every button, and must not bury
 * the way out of its mode. Where it binds nothing, that hides other presets' keys but not the user's.
 */
function survivesPreset(beneath: Binding, { action }: Binding): boolean {
  return modeEffectsOf(beneath.action).length > 0 || (doesNothing(action) && !isPreset(beneath.at.file));
}

export function appliesTo({ app }: Override, focus: Focus): boolean {
  if (app === undefined) return true;
  return focus.sections.some(({ name }) => name === app) || matchesApp([app], focus.app ?? "");
}

/** The files of the presets that sections of these files name. */
export function presetsNamedIn(files: readonly KeymapFile[], presets: Layers["presets"]): KeymapFile[] {
  const found = new Set<KeymapFile>();
  const visit = (file: KeymapFile): void => {
    for (const named of sectionsOf(file).flatMap(({ preset }) => preset ? presets.get(preset) : [])) {
      if (found.has(named)) continue;
      found.add(named);
      visit(named);
    }
  };
  files.forEach(visit);
  return [...found];
}

/** Builds one table, from the lowest layer up. */
class Stack {
  readonly table = new Table();
  readonly #layout: Layout;
  readonly #mode: string;
  readonly #focus: Focus;
  readonly #presets: Layers["presets"];

  constructor(layout: Layout, mode: string, focus: Focus, presets: Layers["presets"]) {
    this.#layout = layout;
    this.#mode = mode;
    this.#focus = focus;
    this.#presets = presets;
  }

  lay(
    section: Pick<Section, "bindings" | "pad"> | undefined,
    scope?: Scope,
    keep?: typeof survivesPreset,
  ): void {
    const { table } = this;
    for (const binding of section?.bindings ?? []) {
      for (const scancode of locate(this.#layout, binding.button, this.#mode)) {
        const beneath = table.get(scancode);
        if (beneath && keep?.(beneath, binding)) continue;
        table.set(scancode, binding);
        if (scope) table.scopes.set(scancode, scope);
        else table.scopes.delete(scancode);
      }
    }
    table.padSource = section?.pad ?? table.padSource;
  }

  /** Lays the files' `[keys]`, and then each application that matches. `scopeOf` says what that counts as. */
  layFiles(
    files: readonly KeymapFile[],
    scopeOf: (app?: AppSection) => Scope | undefined,
    keep?: typeof survivesPreset,
  ): void {
    for (const file of files) this.lay(file.keys, scopeOf(), keep);
    for (
      const app of files.flatMap((file) => file.apps).filter((app) => this.#focus.sections.includes(app))
    ) {
      this.layPreset(app.preset, scopeOf(app));
      // What a preset says for an application may replace its own way into a mode, but not the user's.
      this.lay(
        app,
        scopeOf(app),
        keep && ((beneath, binding) => !isPreset(beneath.at.file) && keep(beneath, binding)),
      );
    }
  }

  layPreset(name: string | undefined, scope: Scope | undefined): void {
    const files = name ? this.#presets.get(name).filter((file) => isFor(file, this.#layout)) : [];
    this.layFiles(files, () => scope, survivesPreset);
  }
}

export function compile(
  layout: Layout,
  mode: string,
  focus: Focus,
  { files, presets, overrides }: Layers,
): Table {
  const stack = new Stack(layout, mode, focus, presets);
  const { preset = [], own = [] } = Object.groupBy(
    files,
    ({ source }) => isPreset(source) ? "preset" : "own",
  );
  const sections = [...presetsNamedIn(own, presets), ...files].flatMap((file) => file.modes.get(mode) ?? []);

  stack.layFiles(preset, () => undefined);
  stack.layFiles(own, (app) => app && { app: app.name });
  stack.layPreset(sections.findLast((section) => section.preset)?.preset, { mode });
  for (const section of sections) stack.lay(section, { mode });
  const overriding = overrides.filter((set) =>
    (set.remote ?? layout.name) === layout.name && (set.mode ?? mode) === mode && appliesTo(set, focus)
  );
  stack.lay({ bindings: overriding.map((set) => set.binding) }, { mode });
  return stack.table;
}
