import type { Layout } from "../layout.ts";
import type { KeymapFile } from "./model.ts";
import { formatProblem, isError } from "./problems.ts";
import { readKeymapFile } from "./read_file.ts";

/** Each preset is one or more TOML texts. */
export type PresetTexts = Readonly<Record<string, readonly string[]>>;

/** The built-in keymaps, read when first used. */
export class Presets {
  readonly names: readonly string[];
  readonly #texts: PresetTexts;
  readonly #builtInLayouts: readonly Layout[];
  readonly #read = new Map<string, readonly KeymapFile[]>();

  constructor(texts: PresetTexts, builtInLayouts: readonly Layout[]) {
    this.names = Object.keys(texts);
    this.#texts = texts;
    this.#builtInLayouts = builtInLayouts;
  }

  get(name: string): readonly KeymapFile[] {
    if (!this.#read.has(name)) {
      this.#read.set(
        name,
        this.#texts[name]!.map((text) => this.#parse(name, text)),
      );
    }
    return this.#read.get(name)!;
  }

  #parse(name: string, text: string): KeymapFile {
    const options = { builtInLayouts: this.#builtInLayouts };
    const { file, problems } = readKeymapFile(`preset ${name}`, { text, guessed: false }, options);
    if (!file || problems.some(isError)) throw new Error(problems.map(formatProblem).join("\n"));
    return file;
  }
}
