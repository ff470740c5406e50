import type { PresetSources } from "../plugin.ts";
import type { KeymapFile } from "./model.ts";
import { formatProblem, isError, type SourceFile } from "./problems.ts";
import { type ReadContext, readKeymapFile } from "./read/file.ts";

/** The built-in keymaps, read when first used. */
export class Presets {
  readonly names: readonly string[];
  readonly context: ReadContext;
  readonly #sources: PresetSources;
  readonly #read = new Map<string, readonly KeymapFile[]>();

  constructor(sources: PresetSources, context: ReadContext) {
    this.names = Object.keys(sources);
    this.context = context;
    this.#sources = sources;
  }

  get(name: string): readonly KeymapFile[] {
    return this.#read.getOrInsertComputed(
      name,
      () => this.#sources[name]!.map((text) => this.#parse(name, text)),
    );
  }

  #parse(name: string, text: string): KeymapFile {
    const { file, problems } = readKeymapFile(`preset ${name}`, { text, guessed: false }, this.context);
    if (!file || problems.some(isError)) throw new Error(problems.map(formatProblem).join("\n"));
    return file;
  }
}

export function isPreset({ path }: SourceFile): boolean {
  return /^preset \w+$/.test(path);
}
