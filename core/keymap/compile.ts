/** Stacks the layers of keymaps into the table of one remote in one mode. */
import { passingKeyOf } from "../keys/scancodes.ts";
import { DEFAULT_MODE, hardwareModesOf, type Layout, protocolsOf } from "../layout.ts";
import type { ButtonLine } from "../plugin.ts";
import { keyStroke } from "./actions/basic.ts";
import { isByCode, placeAll } from "./locate.ts";
import {
  type AppSection,
  type Binding,
  HELD,
  inherits,
  type KeymapFile,
  type Pad,
  type Section,
  sectionsOf,
} from "./model.ts";
import type { Presets } from "./presets.ts";
import { isPreset, presetPath, type SourceFile } from "./problems.ts";
import { type Layer, Resolver } from "./resolve.ts";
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
  /** The library's files, the preset's and then the user's, without those for other remotes or channels. */
  readonly files: readonly KeymapFile[];
  readonly presets: Pick<Presets, "get">;
  readonly overrides: readonly Override[];
}

const KERNEL = "kernel";

export function isKernelPreset({ source }: Pick<KeymapFile, "source">): boolean {
  return source.path === presetPath(KERNEL);
}

/** Whether its lines must go on meaning what they did: it is the user's, or the kernel's. */
function isFixed(file: Pick<KeymapFile, "source">): boolean {
  return !isPreset(file.source) || isKernelPreset(file);
}

export function isFor(file: KeymapFile, layout: Layout): boolean {
  if (!file.irKeytable) {
    // A preset that may improve also serves the layouts that users have made for the same kind of reports.
    const names = [layout.name, ...layout.kinds ?? [], ...isFixed(file) ? [] : protocolsOf(layout)];
    return file.remotes?.some((name) => names.includes(name)) ?? true;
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

const PAD_OFF: Pad = { as: "off" };
const PAD_AS_IT_IS: Pad = { as: "pointer", speed: 1, acceleration: 1 };
/** An infrared remote's scan values overlap with the scancodes of the radio remotes. */
const LAST_RADIO_SCANCODE = 0xffff;

interface Laid extends Binding {
  readonly scope: Scope | undefined;
  readonly height: number;
}

/** Builds one table, from the lowest layer up. */
class Stack {
  readonly #layout: Layout;
  readonly #mode: string;
  readonly #focus: Focus;
  readonly #presets: Layers["presets"];
  readonly #buttons = new Map<number, Layer<Laid>>();
  readonly #actions = new Map<string, Layer>();
  /** The files that are for some remotes or devices, and not for all. */
  readonly #particular: ReadonlySet<SourceFile>;
  /** The parts of the preset that only add to buttons. They also lie over a preset that a user's application names. */
  readonly #additions: readonly KeymapFile[];
  #pad: Section["pad"];
  #height = 0;
  /** The keys that a user's line has bound by a former name that wins. */
  readonly #kept = new Set<number>();

  constructor(layout: Layout, mode: string, focus: Focus, { files, presets }: Layers) {
    this.#particular = new Set(
      files.filter((file) => file.remotes ?? file.devices).map(({ source }) => source),
    );
    this.#additions = files.filter(({ source, keys }) =>
      isPreset(source) && keys?.bindings.length && keys.bindings.every(({ action }) => inherits(action))
    );
    this.#layout = layout;
    this.#mode = mode;
    this.#focus = focus;
    this.#presets = presets;
  }

  lay(section: Omit<Section, "at"> | undefined, scope: Scope | undefined, isNamedPreset = false): void {
    const { bindings = [] } = section ?? {};
    const withFormer = bindings.some(({ at }) => isFixed({ source: at.file }));
    const height = ++this.#height;
    for (const [scancode, binding] of placeAll(this.#layout, bindings, this.#mode, withFormer)) {
      if (withFormer && !this.#mayTake(scancode, binding)) continue;
      const beneath = this.#buttons.get(scancode) ?? this.#ownKey(scancode, binding);
      this.#buttons.set(scancode, { line: { ...binding, scope, height }, beneath, isNamedPreset });
    }
    for (const [name, line] of section?.actions ?? []) {
      this.#actions.set(name, { line, beneath: this.#actions.get(name), isNamedPreset });
    }
    // A pad for all remotes was written for a radio remote's, and is nothing to an air mouse.
    if (section?.pad && (!this.#layout.readsKeys || this.#particular.has(section.pad.at.file))) {
      this.#pad = section.pad;
    }
  }

  /** Lays those of the applications that match. `scopeOf` says what each counts as. */
  layApps(
    apps: readonly AppSection[],
    scopeOf: (app: AppSection) => Scope | undefined,
    isNamedPreset = false,
  ): void {
    for (const app of this.#focus.sections.filter((app) => apps.includes(app))) {
      this.layNamed(app.preset, scopeOf(app));
      if (app.preset && !isPreset(app.at.file) && app.preset !== KERNEL) {
        this.layPreset(this.#additions, scopeOf(app), true);
      }
      this.lay(app, scopeOf(app), isNamedPreset);
    }
  }

  /** Each part of a preset lies wholly above the one before, so that it can add to what any program does. */
  layPreset(parts: readonly KeymapFile[], scope: Scope | undefined, isNamed = false): void {
    for (const { keys, apps } of parts) {
      this.lay(keys, scope, isNamed);
      this.layApps(apps, () => scope, isNamed);
    }
  }

  layNamed(preset: string | undefined, scope: Scope | undefined): void {
    if (preset) {
      this.layPreset(this.#presets.get(preset).filter((file) => isFor(file, this.#layout)), scope, true);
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
      table.set(scancode, {
        binding,
        action,
        at,
        scope: binding.scope,
        by: this.#claimOf(binding),
        typesLetters,
        height: binding.height,
      });
    }
    return table;
  }

  /** A line for `back` did not bind the Exit key when lines for both were written, in whichever table it stands. */
  #mayTake(scancode: number, { button }: Binding): boolean {
    const former = this.#layout.formerNames?.[scancode];
    if (former?.wins && former.name === button) this.#kept.add(scancode);
    return former?.name === button || isByCode(this.#layout, button) || !this.#kept.has(scancode);
  }

  #claimOf({ button, at }: Binding): ButtonLine["by"] {
    if (!isFixed({ source: at.file })) return "preset";
    if (!isByCode(this.#layout, button)) return "name";
    const isForAll = !this.#particular.has(at.file) && at.file.path !== "ctl";
    return typeof button === "number" && button <= LAST_RADIO_SCANCODE && isForAll ? "elsewhere" : "code";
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
  const { preset = [], own = [] } = Object.groupBy(
    files,
    ({ source }) => isPreset(source) ? "preset" : "own",
  );
  const sections = [...new Set([...presetsNamedIn(own, presets), ...files])].flatMap((file) =>
    file.modes.get(mode) ?? []
  );

  stack.layPreset(preset, undefined);
  for (const { keys } of own) stack.lay(keys, undefined);
  stack.layApps(own.flatMap(({ apps }) => apps), ({ name }) => ({ app: name }));
  stack.layNamed(sections.findLast((section) => section.preset)?.preset, { mode });
  for (const section of sections) stack.lay(section, { mode });
  const overriding = overrides.filter((set) =>
    (!set.remote || set.remote === layout.name || layout.kinds?.includes(set.remote)) &&
    (set.mode ?? mode) === mode && appliesTo(set, focus)
  );
  stack.lay({ bindings: overriding.map((set) => set.binding) }, { mode });
  return stack.finish();
}
