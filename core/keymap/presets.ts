import type { Layout } from "../layout.ts";
import type { KeymapFile, Section } from "./model.ts";
import { formatProblem, isError, startOf } from "./problems.ts";
import { readKeymapFile } from "./read_file.ts";

/** A preset is one or more TOML texts, or what `prepare` made of them. */
export type PresetSources = Readonly<Record<string, readonly string[] | { readonly prepared: string }>>;

/** All that a preset's file has. Places are left out, since nobody can open the file. */
type Prepared = Pick<KeymapFile, "remotes"> & { readonly keys: Section };

/** The built-in keymaps, read when first used. */
export class Presets {
  readonly names: readonly string[];
  readonly #sources: PresetSources;
  readonly #builtInLayouts: readonly Layout[];
  readonly #read = new Map<string, readonly KeymapFile[]>();

  constructor(sources: PresetSources, builtInLayouts: readonly Layout[]) {
    this.names = Object.keys(sources);
    this.#sources = sources;
    this.#builtInLayouts = builtInLayouts;
  }

  get(name: string): readonly KeymapFile[] {
    if (!this.#read.has(name)) {
      const [source, path] = [this.#sources[name]!, `preset ${name}`];
      this.#read.set(
        name,
        "prepared" in source ? revive(path, source.prepared) : source.map((text) => this.#parse(path, text)),
      );
    }
    return this.#read.get(name)!;
  }

  /** The presets as JSON, for the build. Parsing one's TOML would take a quarter of the daemon's start. */
  prepare(): PresetSources {
    return Object.fromEntries(this.names.map((name) => {
      const files = this.get(name).map(({ remotes, keys }) => ({ remotes, keys }));
      return [name, { prepared: JSON.stringify(files, (key, value) => key === "at" ? undefined : value) }];
    }));
  }

  #parse(path: string, text: string): KeymapFile {
    const { file, problems } = readKeymapFile(path, { text, guessed: false }, {
      builtInLayouts: this.#builtInLayouts,
    });
    if (!file || problems.some(isError)) throw new Error(problems.map(formatProblem).join("\n"));
    return file;
  }
}

function revive(path: string, json: string): KeymapFile[] {
  const at = startOf(path);
  return (JSON.parse(json) as Prepared[]).map(({ remotes, keys: { bindings, pad } }) => ({
    source: at.file,
    remotes,
    keys: {
      at,
      bindings: bindings.map(({ button, action }) => ({ button, action, at })),
      pad: pad && { ...pad, at },
    },
    modes: new Map(),
    references: [],
  }));
}
