import { CHANNELS, type Layout, protocolsOf } from "../layout.ts";
import { compile, isFor, type Layers, modesOf } from "./compile.ts";
import type { KeymapFile } from "./model.ts";
import type { Tables } from "./table.ts";

/** One `--remote`: a layout for a channel, or for all. */
export interface LayoutChoice {
  readonly name: string;
  readonly channel: number | undefined;
}

export interface KeymapsOptions extends Layers {
  readonly builtInLayouts: readonly Layout[];
  readonly choices: readonly LayoutChoice[];
}

export function layoutsOf(builtIn: readonly Layout[], files: readonly KeymapFile[]): Map<string, Layout> {
  const layouts = [...builtIn, ...files.flatMap((file) => file.layout ?? [])];
  return new Map(layouts.map((layout) => [layout.name, layout]));
}

/** One immutable generation of keymaps, compiled for every layout and channel. */
export class Keymaps {
  readonly layouts: ReadonlyMap<string, Layout>;
  /** The modes that have a table in some file. Any remote can be put in one. */
  readonly softwareModes: ReadonlySet<string>;
  /** By layout name and channel - 1. Channels that see the same files share their tables. */
  readonly #tables = new Map<string, Tables[]>();
  /** The strongest choice first. */
  readonly #choices: readonly LayoutChoice[];

  constructor(options: KeymapsOptions) {
    const { files, builtInLayouts, choices } = options;
    this.layouts = layoutsOf(builtInLayouts, files);
    this.softwareModes = new Set(files.flatMap((file) => [...file.modes.keys()]));
    const fromFiles = files.flatMap(({ remotes = [], channels = [] }) =>
      remotes.length === 1 ? channels.map((channel) => ({ name: remotes[0]!, channel })) : []
    );
    this.#choices = [...fromFiles, ...choices].reverse();

    for (const layout of this.layouts.values()) {
      const compiled = new Map<string, Tables>();
      const forLayout = files.filter((file) => isFor(file, layout));
      this.#tables.set(
        layout.name,
        CHANNELS.map((channel) => {
          const seen = forLayout.filter((file) => file.channels?.includes(channel) ?? true);
          const key = seen.map((file) => forLayout.indexOf(file)).join();
          if (!compiled.has(key)) {
            compiled.set(
              key,
              compile(layout, modesOf(layout, this.softwareModes), { ...options, files: seen }),
            );
          }
          return compiled.get(key)!;
        }),
      );
    }
  }

  tables(layout: Layout, channel: number): Tables | undefined {
    return this.#tables.get(layout.name)?.[channel - 1];
  }

  /** The layout's tables on all channels, each once. */
  variants(layout: Layout): Tables[] {
    return [...new Set(this.#tables.get(layout.name))];
  }

  /**
   * The layout to use where a decoder would use `usual`. A choice for the channel wins; next comes `usual` if the
   * report itself names it; then a choice for all channels. Choices for other protocols are passed over.
   */
  choose(channel: number, usual: Layout, certain: boolean): Layout {
    const chosenFor = (wanted: number | undefined): Layout | undefined =>
      this.#choices.filter((choice) => choice.channel === wanted).map(({ name }) => this.layouts.get(name))
        .find((layout) =>
          layout && protocolsOf(layout).some((protocol) => protocolsOf(usual).includes(protocol))
        );
    return chosenFor(channel) ?? (certain ? undefined : chosenFor(undefined)) ?? usual;
  }
}
