/** Finds what is valid in a set of keymaps, but cannot be what its author meant. */
import { buttonNames, DEFAULT_MODE, hardwareModesOf, type Layout } from "../layout.ts";
import { quote } from "../words.ts";
import { isFor, modesOf } from "./compile.ts";
import type { Keymaps } from "./keymaps.ts";
import { exits, reachable } from "./mode_graph.ts";
import type { KeymapFile } from "./model.ts";
import type { Place, Problem } from "./problems.ts";

function warning(at: Place, message: string): Problem {
  return { severity: "warning", at, message };
}

function modeWarnings(
  keymaps: Keymaps,
  files: readonly KeymapFile[],
  selected: readonly Layout[],
): Problem[] {
  const sections = new Map(files.flatMap((file) => [...file.modes]));
  if (sections.size === 0) return [];
  const remotes = selected.flatMap((layout) =>
    keymaps.variants(layout).map((tables) => ({
      layout,
      tables,
      modes: reachable(tables, modesOf(layout, [])),
    }))
  );
  return [...sections].flatMap(([mode, { at }]) => {
    const entering = remotes.filter(({ modes }) => modes.has(mode));
    if (entering.length === 0) {
      return warning(at, `no button leads to mode ${quote(mode)}; bind one to { mode = "${mode}" }`);
    }
    // A remote's own mode buttons always lead out, and so does a timeout.
    const staying = entering.filter(({ layout, tables, modes }) =>
      hardwareModesOf(layout).length === 0 &&
      [...modes].some((from) =>
        exits(tables, from).some(({ to, temporary }) => to === mode && from !== mode && !temporary)
      )
    );
    const trapped = staying.length > 0 &&
      staying.every(({ tables }) => !reachable(tables, [mode]).has(DEFAULT_MODE));
    return trapped
      ? warning(at, `mode ${quote(mode)} has no way out; bind a button in it to { mode = "default" }`)
      : [];
  });
}

function buttonWarnings(file: KeymapFile, selected: readonly Layout[]): Problem[] {
  const layouts = selected.filter((layout) => isFor(file, layout));
  const names = new Set(layouts.flatMap(buttonNames));
  const remotes = layouts.map((layout) => layout.name).join(", ");
  return file.references
    .filter(({ kind, name }) => kind === "button" && layouts.length > 0 && !names.has(name))
    .map(({ name, at }) =>
      warning(at, `no selected remote (${remotes}) has a button ${quote(name)}; bind another one`)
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
    ...files.flatMap((file) => buttonWarnings(file, selected)),
  ];
}
