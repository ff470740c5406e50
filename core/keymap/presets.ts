import type { PresetPart, PresetSources } from "./sources.ts";
import type { KeymapFile } from "./model.ts";
import { formatProblem, isError, presetPath } from "./problems.ts";
import { type ReadContext, readKeymapFile } from "./read/file.ts";

/** The built-in keymaps. Each text is read once, when it is first used. */
export class Presets {
  readonly names: readonly string[];
  readonly context: ReadContext;
  readonly #sources: PresetSources;
  readonly #byText = new Map<string, KeymapFile>();
  readonly #byName = new Map<string, readonly KeymapFile[]>();

  constructor(sources: PresetSources, context: ReadContext) {
    this.names = Object.keys(sources.named);
    this.context = context;
    this.#sources = sources;
  }

  get(name: string): readonly KeymapFile[] {
    return this.#byName.getOrInsertComputed(
      name,
      () =>
        this.#sources.named[name]!.flatMap((part) =>
          part.everywhere ? this.#everywhere(part) : this.#read(part)
        ),
    );
  }

  /** The files of the preset that has every program. */
  get automatic(): readonly KeymapFile[] {
    return this.get(this.#sources.automatic);
  }

  /**
   * The files that lie beneath every preset. A file's modes count only once the preset or the user has `used` one of
   * its actions, since they mingle with a user's modes of the same name.
   */
  library(used: ReadonlySet<string>): KeymapFile[] {
    return this.#sources.library.map((part) => this.#read(part)).map((file) =>
      file.modes.size === 0 || file.keys?.actions?.keys().some((name) => used.has(name))
        ? file
        : { ...file, modes: new Map() }
    );
  }

  #everywhere(part: PresetPart): KeymapFile[] {
    const file = this.#read(part);
    const { preset, ...keys } = file.apps[0]!;
    return [...preset ? this.get(preset) : [], { ...file, keys, apps: [] }];
  }

  #read({ name, text }: PresetPart): KeymapFile {
    return this.#byText.getOrInsertComputed(text, () => {
      const { file, problems } = readKeymapFile(presetPath(name), { text, guessed: false }, this.context);
      if (!file || problems.some(isError)) throw new Error(problems.map(formatProblem).join("\n"));
      return file;
    });
  }
}
