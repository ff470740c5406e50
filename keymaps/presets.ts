/** Which files make up each preset. Every file in programs/ is a preset of its own name, and a part of auto. */
import type { PresetPart, PresetSources } from "../core/keymap/sources.ts";
import { KEYMAPS } from "./index.ts";

export { REMOTES } from "./index.ts";

function parts(name: string, ...paths: string[]): PresetPart[] {
  return paths.map((path) => ({ name, source: KEYMAPS[path]! }));
}

/** Each file of a folder, under its own name. */
function filesIn(folder: string): PresetPart[] {
  const paths = Object.keys(KEYMAPS).filter((path) => path.startsWith(`${folder}/`));
  return paths.flatMap((path) => parts(path.slice(folder.length + 1), path));
}

/** The actions stand here again, so that a program which starts from these has no way but its own. */
const MEANINGS = parts("base", "base/buttons", "library/actions");
const BASE = [...parts("base", "base/mouse"), ...MEANINGS];
const DESKTOP = [...BASE, ...parts("desktop", "desktop")];
const PROGRAMS = filesIn("programs");
/** The other files say where a remote differs from these two. */
const KERNEL = ["x10", "generic", "remote-wonder", "firefly", "medion-x10", "remote-wonder-2"];

export const PRESETS: PresetSources = {
  named: {
    desktop: DESKTOP,
    auto: [
      ...DESKTOP,
      ...parts("auto", "auto/desktop"),
      ...PROGRAMS,
      ...parts("auto", "auto/services", "auto/holds", "auto/few_buttons", "auto/apple"),
    ],
    ...Object.fromEntries(PROGRAMS.map((program) => [program.name, [{ ...program, everywhere: true }]])),
    kernel: parts("kernel", ...KERNEL.map((name) => `kernel/${name}`)),
    lirc: [...MEANINGS, ...parts("lirc", "lirc")],
    base: BASE,
    none: [],
  },
  library: filesIn("library").map((part) => ({ ...part, name: "base" })),
  automatic: "auto",
};
