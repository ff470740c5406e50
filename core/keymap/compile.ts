/** Stacks the layers of keymaps into the table of one remote in one mode. */
import { DEFAULT_MODE, hardwareModesOf, type Layout } from "../layout.ts";
import { locate } from "./locate.ts";
import { type Binding, doesNothing, type KeymapFile, modeEffectsOf, type Section } from "./model.ts";
import { isPreset, type Presets } from "./presets.ts";
import { Table } from "./table.ts";

/** A binding made with `ctl set`. It lies above every file. */
export interface Override {
  readonly binding: Binding;
  readonly remote: string | undefined;
  /** Undefined for all modes. */
  readonly mode: string | undefined;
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
 * Whether a mode's preset leaves a binding beneath it alone. A preset binds nearly every button, and must not bury
 * the way out of its mode. Where it binds nothing, that hides other presets' keys but not the user's.
 */
function survivesPreset(beneath: Binding, { action }: Binding): boolean {
  return modeEffectsOf(beneath.action).length > 0 || (doesNothing(action) && !isPreset(beneath.at.file));
}

export function compile(layout: Layout, mode: string, { files, presets, overrides }: Layers): Table {
  const table = new Table();
  const lay = (
    section: Pick<Section, "bindings" | "pad"> | undefined,
    keep?: typeof survivesPreset,
  ): void => {
    for (const binding of section?.bindings ?? []) {
      for (const scancode of locate(layout, binding.button, mode)) {
        const beneath = keep && table.get(scancode);
        if (!beneath || !keep(beneath, binding)) table.set(scancode, binding);
      }
    }
    table.padSource = section?.pad ?? table.padSource;
  };
  const sections = files.flatMap((file) => file.modes.get(mode) ?? []);
  const preset = sections.findLast((section) => section.preset)?.preset;

  for (const file of files) lay(file.keys);
  for (const file of preset ? presets.get(preset) : []) {
    if (isFor(file, layout)) lay(file.keys, survivesPreset);
  }
  for (const section of sections) lay(section);
  const overriding = overrides.filter((set) =>
    (set.remote ?? layout.name) === layout.name && (set.mode ?? mode) === mode
  );
  lay({ bindings: overriding.map((set) => set.binding) });
  return table;
}
