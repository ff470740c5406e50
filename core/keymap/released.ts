/**
 * The rules that keep released keymaps working. They hold for a user's lines and for the preset `kernel`, and not for
 * other defaults, which improve from release to release.
 */
import { type Layout, protocolsOf } from "../layout.ts";
import type { ButtonLine } from "../plugin.ts";
import { isByCode, locate } from "./locate.ts";
import { type Binding, effectsOf, type KeymapFile } from "./model.ts";
import { presetPath, type SourceFile } from "./problems.ts";

const KERNEL = "kernel";
/** An infrared remote's scan values overlap with the scancodes of the radio remotes. */
const LAST_RADIO_SCANCODE = 0xffff;

/** That preset imitates the kernel, so it goes by keys and has no use for a model's labels. */
export function isKernelPreset({ path }: SourceFile): boolean {
  return path === presetPath(KERNEL);
}

export function takesOverlays(preset: string): boolean {
  return preset !== KERNEL;
}

function hasReleasedRules({ isDefault, at }: Binding): boolean {
  return !isDefault || isKernelPreset(at.file);
}

/** What a file's `remote` may call a layout. Defaults also serve any layout for the same kind of reports. */
export function namesFor(layout: Layout, { layer, source }: KeymapFile): string[] {
  return [layout.name, ...layout.kinds ?? [], ...layer && !isKernelPreset(source) ? protocolsOf(layout) : []];
}

/** How strongly a line claims its button. `isForAll`: its file is for every remote and device. */
export function claimOf(layout: Layout, binding: Binding, isForAll: boolean): ButtonLine["by"] {
  const { button } = binding;
  if (!hasReleasedRules(binding)) return "preset";
  if (!isByCode(layout, button)) return "name";
  return typeof button === "number" && button <= LAST_RADIO_SCANCODE && isForAll ? "elsewhere" : "code";
}

/** No release that used the former names had `do` or `"inherit"`, so a line with those means a present name. */
function mayMeanFormerName({ action }: Binding): boolean {
  return effectsOf(action).every(({ kind }) => kind !== "do" && kind !== "inherit");
}

type Placed = [scancode: number, binding: Binding];

/** Finds the buttons of one table's layers, from the lowest up, by their present and their former names. */
export class ButtonPlacer {
  readonly #layout: Layout;
  readonly #mode: string;
  /** The keys that a line has bound by a former name that wins. */
  readonly #boundByFormerName = new Set<number>();

  constructor(layout: Layout, mode: string) {
    this.#layout = layout;
    this.#mode = mode;
  }

  /** Where one layer's bindings lie, from the weakest to the strongest. */
  place(bindings: readonly Binding[]): Placed[] {
    const placed: Placed[] = [];
    for (const binding of bindings) {
      for (const scancode of locate(this.#layout, binding.button, this.#mode)) {
        placed.push([scancode, binding]);
      }
    }
    const { formerNames } = this.#layout;
    if (!formerNames || !bindings.some(hasReleasedRules)) return placed;
    for (const [code, { name, wins }] of Object.entries(formerNames)) {
      const binding = bindings.find(({ button }) => button === name);
      if (!binding || !(wins || mayMeanFormerName(binding))) continue;
      const isOutranked = placed.some(([scancode, { button }]) =>
        scancode === Number(code) && (!wins || isByCode(this.#layout, button))
      );
      if (!isOutranked) placed.push([Number(code), binding]);
    }
    return placed.filter((place) => this.#mayTake(...place));
  }

  /** Once a line for `exit` has bound the Exit key, no line for `back`, its present name, takes it away. */
  #mayTake(scancode: number, { button }: Binding): boolean {
    const former = this.#layout.formerNames?.[scancode];
    if (former?.wins && former.name === button) this.#boundByFormerName.add(scancode);
    return former?.name === button || isByCode(this.#layout, button) ||
      !this.#boundByFormerName.has(scancode);
  }
}
