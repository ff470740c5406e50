import type { Binding, KeymapFile, Reference, Section } from "./model.ts";
import { type Place, presetPath, startOf } from "./problems.ts";
import { readBuiltIn } from "./read/built_in.ts";
import type { ReadContext } from "./read/file.ts";
import type { AppOutline, KeymapSource, PresetPart, PresetSources } from "./sources.ts";

/** What one stroke of an outline comes to. */
interface Sample {
  readonly bindings: readonly Binding[];
  readonly references: readonly Reference[];
}

/** A section whose lines are read when they are first asked for. */
function lazySection<Known extends Omit<Section, "bindings">>(
  known: Known,
  read: () => Section,
): Known & Section {
  return {
    ...known,
    get bindings() {
      return read().bindings;
    },
    get actions() {
      return read().actions;
    },
  };
}

/** The built-in keymaps. Each is read once, when it is first used. */
export class Presets {
  readonly names: readonly string[];
  readonly context: ReadContext;
  readonly #sources: PresetSources;
  /** Without the actions that outside plugins have replaced. */
  readonly #ownContext: ReadContext;
  readonly #files = new Map<KeymapSource, KeymapFile>();
  readonly #byName = new Map<string, readonly KeymapFile[]>();
  /** Programs have most of their strokes in common. */
  readonly #samples = new Map<string, Sample>();

  constructor(sources: PresetSources, context: ReadContext) {
    this.names = Object.keys(sources.named);
    this.context = context;
    this.#sources = sources;
    const verbs = context.verbs.entries().filter(([name]) => !sources.replacedActions?.includes(name));
    this.#ownContext = { ...context, verbs: new Map(verbs) };
  }

  get(name: string): readonly KeymapFile[] {
    return this.#byName.getOrInsertComputed(
      name,
      () =>
        this.#sources.named[name]!.flatMap((part) =>
          part.everywhere ? this.#everywhere(part) : this.#file(part)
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
    return this.#sources.library.map((part) => this.#file(part)).map((file) =>
      file.modes.size === 0 || file.keys?.actions?.keys().some((name) => used.has(name))
        ? file
        : { ...file, modes: new Map() }
    );
  }

  #everywhere(part: PresetPart): KeymapFile[] {
    const file = this.#file(part);
    const app = file.apps[0]!;
    const { at, pad, outline, preset } = app;
    const keys = lazySection({ at, pad, outline }, () => app);
    return [...preset ? this.get(preset) : [], { ...file, keys, apps: [] }];
  }

  #file({ name, source }: PresetPart): KeymapFile {
    return this.#files.getOrInsertComputed(source, () => {
      const at = startOf(presetPath(name));
      let file: KeymapFile | undefined;
      const read = (): KeymapFile => file ??= readBuiltIn(source.json, at, this.#ownContext);
      return source.apps ? this.#outlined(source.apps, at, read) : read();
    });
  }

  #outlined(outlines: readonly AppOutline[], at: Place, read: () => KeymapFile): KeymapFile {
    const references: Reference[] = [];
    const apps = outlines.map(({ name, windows, titles, preset, strokes }, index) => {
      const bindings: Binding[] = [];
      for (const stroke of strokes.split("\n")) {
        const sample = this.#samples.get(stroke) ?? this.#sample(stroke, at);
        bindings.push(...sample.bindings);
        references.push(...sample.references);
      }
      const known = { at, name, windows, titles, preset, outline: { at, bindings } };
      return lazySection(known, () => read().apps[index]!);
    });
    return { source: at.file, layer: "defaults", modes: new Map(), apps, references };
  }

  #sample(stroke: string, at: Place): Sample {
    const { keys, references } = readBuiltIn(
      `{"layer":"defaults","keys":{"any":${stroke}}}`,
      at,
      this.#ownContext,
    );
    const sample = {
      bindings: keys!.bindings,
      references: references.filter(({ kind }) => kind !== "button"),
    };
    this.#samples.set(stroke, sample);
    return sample;
  }
}
