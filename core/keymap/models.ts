import type { Layout } from "../layout.ts";
import { closenessOf, type DeviceName, isIdPattern, matchesDevice } from "./devices.ts";
import { extended } from "./layouts.ts";
import { startOf } from "./problems.ts";
import { readBuiltIn } from "./read/built_in.ts";
import type { ReadContext } from "./read/file.ts";
import type { RemoteSources } from "./sources.ts";

/**
 * The remotes that wonderd has a file for. A file without `device` only draws a plugin's layout. Each is read when its
 * layout is first needed.
 */
export class Models {
  /** Of the files that are layouts of their own. */
  readonly names: readonly string[];
  readonly #sources: RemoteSources;
  readonly #context: Omit<ReadContext, "models">;
  readonly #layouts = new Map<string, Layout>();
  #buttons: ReadonlySet<string> | undefined;

  constructor(sources: RemoteSources, context: Omit<ReadContext, "models">) {
    const plugins = context.builtInLayouts.map(({ name }) => name);
    // An outside plugin may have taken the place of the one that serves input devices.
    const isServed = context.builtInLayouts.some((layout) => layout.readsKeys);
    this.names = isServed ? Object.keys(sources).filter((name) => !plugins.includes(name)) : [];
    this.#sources = sources;
    this.#context = context;
  }

  get(name: string): Layout | undefined {
    return this.names.includes(name) ? this.#layout(name) : undefined;
  }

  /** This reads every file. */
  get all(): Layout[] {
    return this.names.map((name) => this.#layout(name));
  }

  /** The names that the models give to buttons. */
  get buttons(): ReadonlySet<string> {
    return this.#buttons ??= new Set(
      this.names.flatMap((name) => this.#sources[name]!.buttons.match(/\S+/g) ?? []),
    );
  }

  /** The title and rows of any layout, as far as it or its file has them. */
  faceOf(layout: Layout): Pick<Layout, "title" | "rows"> {
    const isDrawn = !layout.listed && Object.hasOwn(this.#sources, layout.name) &&
      !this.names.includes(layout.name);
    return isDrawn ? this.#layout(layout.name) : layout;
  }

  /** The model whose pattern fits the device most closely. */
  recognise(device: DeviceName): Layout | undefined {
    const fits = this.names.flatMap((name) =>
      this.patternsOf(name).filter((pattern) => matchesDevice([pattern], device))
        .map((pattern) => ({ name, closeness: closenessOf(pattern) }))
    );
    const [closest] = fits.sort((a, b) => b.closeness - a.closeness);
    return closest && this.#layout(closest.name);
  }

  /** The patterns that can be nothing but a remote. */
  get safePatterns(): string[] {
    return this.names.flatMap((name) => {
      const { devices, hasSharedId } = this.#sources[name]!;
      return devices.filter((pattern) => !(hasSharedId && isIdPattern(pattern)));
    });
  }

  /** None for a word that is no model's name. */
  patternsOf(name: string): readonly string[] {
    return this.names.includes(name) ? this.#sources[name]!.devices : [];
  }

  #layout(name: string): Layout {
    return this.#layouts.getOrInsertComputed(name, () => {
      const context = { ...this.#context, models: { names: [], get: () => undefined } };
      const layout = readBuiltIn(this.#sources[name]!.json, startOf(`remote ${name}`), context).layout!;
      return { ...extended(undefined, layout), reportedAs: layout.kinds?.[0] };
    });
  }
}
