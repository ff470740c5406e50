/** Finds what is valid in a set of keymaps, but cannot be what its author meant. */
import { describeScancode, keyOfScancode } from "../keys/scancodes.ts";
import { DEFAULT_MODE, findName, type Layout } from "../layout.ts";
import { closest, unknown } from "../messages/suggest.ts";
import { printable, quote } from "../messages/words.ts";
import { isFor } from "./compile.ts";
import { Keymaps } from "./keymaps.ts";
import { LIMITS } from "./limits.ts";
import { locate, placesOf } from "./locate.ts";
import { modeButtonsOnly, ModeGraph } from "./mode_graph.ts";
import { type Binding, inherits, type KeymapFile, sameItems, type Section, sectionsOf } from "./model.ts";
import { Models } from "./models.ts";
import { isPreset, type Place, type Problem } from "./problems.ts";
import { definitionsIn, namedActionsIn, namesUsedIn } from "./reach.ts";
import { matchesApp } from "./windows.ts";

function warning(at: Place, message: string): Problem {
  return { severity: "warning", at, message };
}

function modeWarnings(
  keymaps: Keymaps,
  files: readonly KeymapFile[],
  selected: readonly Layout[],
  withPrograms = false,
): Problem[] {
  const sections = new Map(files.flatMap((file) => [...file.modes]));
  if (sections.size === 0) return [];
  const thinned = modeButtonsOnly(keymaps, withPrograms);
  // One remote that can enter and leave a mode settles the matter, so most graphs are never made.
  const graphs: ModeGraph[] = [];
  const unsettled = new Set(sections.keys());
  for (const layout of selected) {
    for (const channel of keymaps.distinctChannels) {
      if (unsettled.size === 0) return [];
      const graph = new ModeGraph(thinned, layout, channel);
      graphs.push(graph);
      for (const mode of unsettled) if (graph.staysIn(mode) && graph.leadsOut(mode)) unsettled.delete(mode);
    }
  }
  const problems = [...unsettled].flatMap((mode) => {
    const { at } = sections.get(mode)!;
    if (!graphs.some((graph) => graph.modes.has(mode))) {
      return warning(at, `no button leads to mode ${quote(mode)}; bind one to { mode = "${mode}" }`);
    }
    if (!graphs.some((graph) => graph.staysIn(mode))) return [];
    return warning(at, `mode ${quote(mode)} has no way out; bind a button in it to { mode = "default" }`);
  });
  // The built-in programs can only add ways between modes, and asking them means reading them all.
  return problems.length === 0 || withPrograms ? problems : modeWarnings(keymaps, files, selected, true);
}

/** Why none of these remotes can ever press the button, if none can. */
function absence(button: string | number, layouts: readonly Layout[], models: Models): string | undefined {
  const has = (layout: Layout): boolean => {
    if (typeof button === "string") return placesOf(layout, button).length > 0;
    if (keyOfScancode(button) && !layout.readsKeys) return false;
    return placesOf(layout, button).some((scancode) => layout.canSend?.(scancode) ?? true);
  };
  if (layouts.some(has)) return undefined;
  const standsForModels = layouts.some((layout) => layout.readsKeys && !layout.listed);
  if (standsForModels && typeof button === "string" && findName(button, models.buttons)) return undefined;
  const remotes = `no selected remote (${layouts.map((layout) => layout.name).join(", ")})`;
  return typeof button === "string"
    ? `${remotes} has a button ${quote(button)}; bind another one`
    : `${remotes} can send the scancode ${
      describeScancode(button)
    }; \`wonderd ctl follow\` shows what a button sends`;
}

/** Two spellings of one button, such as its name and its scancode. The kernel's code for one mode is narrower, and so none. */
function* twins({ bindings }: Section, layouts: readonly Layout[]): Generator<Problem> {
  const reported = new Set<Binding>();
  for (const layout of layouts) {
    const taken = new Map<number, Binding>();
    for (const binding of bindings) {
      for (const scancode of locate(layout, binding.button, DEFAULT_MODE)) {
        const earlier = taken.get(scancode);
        taken.set(scancode, binding);
        // A line for one of the keys that share a name leaves the others to the earlier line.
        if (
          !earlier || reported.has(binding) ||
          placesOf(layout, earlier.button).length > placesOf(layout, binding.button).length
        ) continue;
        reported.add(binding);
        yield warning(
          binding.at,
          `on ${layout.name} this is the button of line ${earlier.at.line}, and replaces that line; remove one of the two`,
        );
      }
    }
  }
}

/** Which key comes with a scan value is known only at the press, when the tables have been made. */
function nothingToInherit(
  { button, action }: Binding,
  layouts: readonly Layout[],
  models: Models,
): string | undefined {
  if (typeof button !== "number" || keyOfScancode(button) || !inherits(action)) return undefined;
  if (layouts.some((layout) => placesOf(layout, button).some((place) => place in layout.buttons))) {
    return undefined;
  }
  if (models.all.some(({ buttons }) => button in buttons)) return undefined;
  return "a scan value inherits nothing from its key; bind the key, or name the scan value in a [layout]";
}

function* buttonWarnings(file: KeymapFile, layouts: readonly Layout[], models: Models): Generator<Problem> {
  for (const section of sectionsOf(file)) {
    for (const binding of section.bindings) {
      const { button, at } = binding;
      // Defaults are written for any remote, and so for buttons that this one lacks.
      const fault = (file.layer ? undefined : absence(button, layouts, models)) ??
        nothingToInherit(binding, layouts, models);
      if (fault) yield warning(at, fault);
    }
    yield* twins(section, layouts);
  }
}

function layoutWarnings(files: readonly KeymapFile[]): Problem[] {
  const defined = new Map<string, Place>();
  return files.flatMap((file) => file.layout ?? []).flatMap(({ name, at, inherited }) => {
    const earlier = defined.get(name);
    defined.set(name, at);
    if (!earlier || inherited) return [];
    return warning(
      at,
      `this replaces the layout ${name} of ${
        printable(earlier.file.path)
      }; add extend = true to keep its buttons`,
    );
  });
}

/** A table that gives only a title is for the windows of its own name, though that is often a site's. */
export function titleWarnings(
  files: readonly KeymapFile[],
  programs: () => readonly KeymapFile[],
): Problem[] {
  const apps = files.flatMap((file) => file.apps);
  const isKnown = (name: string): boolean =>
    [...programs().flatMap((file) => file.apps), ...apps].some((other) =>
      (other.windows || !other.titles) && matchesApp([other.name, ...other.windows ?? []], name)
    );
  return apps.filter(({ name, windows, titles }) => titles && !windows && !isKnown(name)).map((
    { name, at },
  ) =>
    warning(
      at,
      `this table is only for a program called ${
        quote(name)
      }; for that title in any program, add window = "*", ` +
        `or else window = ${quote(name)}`,
    )
  );
}

/** A file that has not changed need not be gone through again, unless the remotes have. */
const CHECKED_FILES = new WeakMap<
  KeymapFile,
  { readonly layouts: readonly Layout["buttons"][]; readonly problems: Problem[] }
>();

function fileWarnings(file: KeymapFile, selected: readonly Layout[], models: Models): Problem[] {
  const layouts = selected.filter((layout) => isFor(file, layout));
  const buttons = layouts.map((layout) => layout.buttons);
  const known = CHECKED_FILES.get(file);
  if (known && sameItems(known.layouts, buttons)) return known.problems;
  const problems = layouts.length === 0
    ? []
    : buttonWarnings(file, layouts, models).take(LIMITS.problems).toArray();
  CHECKED_FILES.set(file, { layouts: buttons, problems });
  return problems;
}

/** A way for a name that no line uses, and that is nearly a built-in one. */
function actionWarnings({ options }: Keymaps, files: readonly KeymapFile[]): Problem[] {
  const builtIn = [...definitionsIn(options.files.filter(({ source }) => isPreset(source))).keys()];
  const sound = new Set([...builtIn, ...files.flatMap(namesUsedIn)]);
  const unused = files.flatMap(namedActionsIn).filter(([name]) => !sound.has(name));
  return unused.slice(0, LIMITS.problems).flatMap(([name, { at }]) => {
    const guess = closest(name, builtIn);
    return guess ? warning(at, `no button does ${quote(name)}; did you mean ${quote(guess)}?`) : [];
  });
}

function sameAsWarnings({ apps }: Keymaps, files: readonly KeymapFile[]): Problem[] {
  return files.flatMap((file) => file.apps).flatMap(({ sameAs }) => sameAs ?? [])
    .filter(({ name }) => apps.named(name).sections.length === 0)
    .map(({ name, at }) =>
      warning(at, unknown("program", name, apps.names.keys(), "name an [apps] table, or use the preset auto"))
    );
}

/** `selected` are the layouts that the user may be holding. */
export function findWarnings(
  keymaps: Keymaps,
  files: readonly KeymapFile[],
  selected: readonly Layout[],
): Problem[] {
  return [
    ...modeWarnings(keymaps, files, selected),
    ...layoutWarnings(files),
    ...sameAsWarnings(keymaps, files),
    ...actionWarnings(keymaps, files),
    ...files.flatMap((file) => fileWarnings(file, selected, keymaps.options.models)),
  ];
}

/** Why the user's ir-keytable map does not apply to a remote, if it does not. Several are a collection, of which few apply. */
export function unusedMapWarning(
  { options: { files, builtInLayouts } }: Keymaps,
  layout: Layout,
): Problem | undefined {
  const [map, other] = files.filter((file) => file.irKeytable);
  if (!map || other || !layout.takesIrKeytable || isFor(map, layout)) return undefined;
  const owner = builtInLayouts.find((other) => isFor(map, other));
  return owner && warning(
    map.keys!.at,
    `this map is for ${owner.name} and is not used, since the remote is taken for ${layout.name}; ` +
      `add --remote ${owner.name}, or give the map and its file a name of your own`,
  );
}
