/** Which mode leads to which. */
import { DEFAULT_MODE, hardwareModesOf, type Layout } from "../layout.ts";
import { modesOf, presetsNamedIn } from "./compile.ts";
import { Keymaps } from "./keymaps.ts";
import { placesOf } from "./locate.ts";
import {
  type Binding,
  type KeymapFile,
  type ModeEffect,
  modeEffectsOf,
  perFile,
  type Section,
  sectionsOf,
} from "./model.ts";
import { definitionsIn, effectsWithin } from "./reach.ts";
import { NO_FOCUS } from "./windows.ts";

/** Where a mode action leads from `current`. `DEFAULT_MODE` stands for leaving the software modes. */
export function destination({ how, modes }: ModeEffect, current: string): string {
  if (how === "cycle") return modes[(modes.indexOf(current) + 1) % modes.length]!;
  return how === "toggle" && current === modes[0] ? DEFAULT_MODE : modes[0]!;
}

interface Exit {
  readonly to: string;
  readonly temporary: boolean;
}

/** Built-in programs' tables are read in full, or else left out. */
function withoutOutlines(file: KeymapFile, withPrograms: boolean): KeymapFile {
  if (!file.keys?.outline && !file.apps.some((app) => app.outline)) return file;
  return {
    ...file,
    keys: file.keys && { ...file.keys, outline: undefined },
    apps: withPrograms ? file.apps.map((app) => ({ ...app, outline: undefined })) : [],
  };
}

const bindingsIn = perFile((file) => {
  const all = sectionsOf(file).flatMap(({ bindings }) => bindings);
  return {
    buttons: new Set(all.map(({ button }) => button)),
    mayChangeMode: all.filter(({ action }) => action.kind !== "stroke" || action.effect.kind !== "keys"),
  };
});

/** The same keymaps with only the buttons that change a mode somewhere, which makes every table quick to compile. */
export function modeButtonsOnly(keymaps: Keymaps, withPrograms: boolean): Keymaps {
  const { overrides } = keymaps.options;
  const inFull = perFile((file) => withoutOutlines(file, withPrograms));
  const files = keymaps.options.files.map(inFull);
  const presets = { get: (name: string) => keymaps.options.presets.get(name).map(inFull) };
  const all = [...files, ...presetsNamedIn(files, presets)];
  const definitions = definitionsIn(all);
  const changesMode = ({ action }: Binding): boolean =>
    effectsWithin([action], definitions).values().some(({ kind }) => kind === "mode");
  const bindings = [
    ...all.flatMap((file) => bindingsIn(file).mayChangeMode),
    ...overrides.map((set) => set.binding),
  ];
  const changing = new Set(bindings.filter(changesMode).map(({ button }) => button));
  // A binding of the same button under another name or number may hide such a one.
  const scancodes = [...keymaps.layouts.values()].map((layout) => ({
    layout,
    found: new Set([...changing].flatMap((button) => placesOf(layout, button))),
  }));
  const buttons = all.reduce((sum, file) => sum.union(bindingsIn(file).buttons), new Set<string | number>());
  const mattering = new Set(
    buttons.values().filter((button) =>
      scancodes.some(({ layout, found }) => placesOf(layout, button).some((scancode) => found.has(scancode)))
    ),
  );
  const matters = ({ button }: Binding): boolean => mattering.has(button);
  const thin = <Kind extends Section>(section: Kind): Kind => ({
    ...section,
    bindings: section.bindings.filter(matters),
  });
  const thinFile = perFile((file): KeymapFile => ({
    ...file,
    // Its device may be any.
    devices: undefined,
    keys: file.keys && thin(file.keys),
    apps: file.apps.map(thin),
    modes: new Map(Array.from(file.modes, ([mode, section]) => [mode, thin(section)])),
  }));
  return new Keymaps({
    ...keymaps.options,
    files: files.map(thinFile),
    presets: { get: (name) => presets.get(name).map(thinFile) },
  });
}

/** The ways between the modes of one remote on one channel. */
export class ModeGraph {
  readonly layout: Layout;
  /** The modes that the remote can get into. */
  readonly modes: ReadonlySet<string>;
  readonly #exits = new Map<string, readonly Exit[]>();

  constructor(keymaps: Keymaps, layout: Layout, channel: number) {
    const modes = new Set(modesOf(layout, []));
    const focuses = [NO_FOCUS, ...keymaps.apps.names.keys().map((name) => keymaps.apps.named(name))];
    for (const mode of modes) {
      const bindings = focuses.flatMap((
        focus,
      ) => [...keymaps.table(layout, channel, mode, focus)?.values() ?? []]);
      const effects = [...new Set(bindings.flatMap(({ action }) => modeEffectsOf(action)))];
      const exits = effects.map((effect) => ({
        to: destination(effect, mode),
        temporary: effect.how === "oneshot" || effect.timeout !== undefined,
      }));
      this.#exits.set(mode, exits);
      for (const { to } of exits) modes.add(to);
    }
    this.layout = layout;
    this.modes = modes;
  }

  /** Whether the remote can be left in this mode for good. Its own mode buttons always lead out, and so does a timeout. */
  staysIn(mode: string): boolean {
    if (hardwareModesOf(this.layout).length > 0) return false;
    return this.#exits.entries().some(([from, exits]) =>
      from !== mode && exits.some(({ to, temporary }) => to === mode && !temporary)
    );
  }

  leadsOut(mode: string): boolean {
    const found = new Set([mode]);
    for (const from of found) for (const { to } of this.#exits.get(from) ?? []) found.add(to);
    return found.has(DEFAULT_MODE);
  }
}
