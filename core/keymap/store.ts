import { resolve } from "node:path";
import type { PresetSources } from "./sources.ts";
import { KeyboardLayout } from "../keys/keyboard_layout.ts";
import type { Layout } from "../layout.ts";
import { checkAmong, type Vocabulary, vocabularyOf } from "./check_references.ts";
import { type Override, presetsNamedIn } from "./compile.ts";
import { Keymaps, type LayoutChoice } from "./keymaps.ts";
import { type KeymapFile, sameItems } from "./model.ts";
import { Models } from "./models.ts";
import { Presets } from "./presets.ts";
import { inSourceOrder, isError, type Problem } from "./problems.ts";
import { namesUsedBy, namesUsedIn } from "./reach.ts";
import type { ReadContext } from "./read/file.ts";
import type { Loaded } from "./read/file_cache.ts";
import { findWarnings, titleWarnings } from "./warnings.ts";

export interface StoreOptions {
  readonly context: ReadContext & { readonly models: Models };
  readonly presets: PresetSources;
  readonly preset: string;
  readonly choices: readonly LayoutChoice[];
  readonly folders: readonly string[];
  /** Reads the user's files as they are now. */
  readonly load: (context: ReadContext) => readonly Loaded[];
}

/** Holds the keymaps in force. A file with an error keeps its last good version, or stays out if it has none. */
export class KeymapStore {
  readonly #options: StoreOptions;
  /** The layout that the next reload will read the keymaps for. */
  keyboard: KeyboardLayout;
  /** The names of all layouts, those in faulty files included. */
  knownLayouts: ReadonlySet<string> = new Set();
  /** People switch between their layouts all the time. */
  readonly #presetsByKeyboard = new WeakMap<KeyboardLayout, Presets>();
  #presets!: Presets;
  #files: readonly KeymapFile[] = [];
  #overrides: readonly Override[] = [];
  #keymaps!: Keymaps;
  #problems: readonly Problem[] = [];

  constructor(options: StoreOptions) {
    this.#options = options;
    this.keyboard = options.context.keyboard;
    this.reload();
  }

  get keymaps(): Keymaps {
    return this.#keymaps;
  }

  get preset(): string {
    return this.#options.preset;
  }

  /** What the keymaps are read with. */
  get context(): ReadContext {
    return this.#presets.context;
  }

  get folders(): readonly string[] {
    return this.#options.folders;
  }

  /** The user's files in force. */
  get files(): readonly KeymapFile[] {
    return this.#files;
  }

  /** What the last reading found. */
  get problems(): readonly Problem[] {
    return this.#problems;
  }

  get vocabulary(): Vocabulary {
    return this.#vocabulary(this.#files);
  }

  get overrides(): readonly Override[] {
    return this.#overrides;
  }

  set overrides(overrides: readonly Override[]) {
    this.#overrides = overrides;
    this.#keymaps = this.#compile(this.#files);
  }

  /** Returns whether the keymaps in force changed. */
  reload(): boolean {
    const first = this.#options.context;
    const isKeyboardSwitched = first.isKeyboardSwitched || this.keyboard !== first.keyboard;
    const context = { ...first, keyboard: this.keyboard, isKeyboardSwitched };
    const newKeyboard = this.#presets?.context.keyboard !== this.keyboard;
    if (newKeyboard) {
      this.#presets = this.#presetsByKeyboard.getOrInsertComputed(
        this.keyboard,
        () => new Presets(this.#options.presets, context),
      );
    }
    const loaded = this.#options.load(context);
    const drafts = loaded.flatMap(({ file }) => file ?? []);
    // A name counts as known even if the file that defines it has a fault, so that one fault is told once.
    const vocabulary = this.#vocabulary(loaded.flatMap(({ path, file }) => file ?? this.#lastGood(path)));
    this.knownLayouts = vocabulary.remote;
    const problems: Problem[] = [];
    const files: KeymapFile[] = [];
    for (const { path, file, problems: own } of loaded) {
      const found = file ? [...own, ...checkAmong(file, files, vocabulary)] : own;
      problems.push(...found);
      const usable = file && !file.irKeytable?.ignored ? [file] : [];
      files.push(...found.some(isError) ? this.#lastGood(path) : usable);
    }

    const changed = newKeyboard || !sameItems(files, this.#files);
    if (changed) {
      this.#files = files;
      this.#keymaps = this.#compile(files);
    }
    // Half-read files would cause false warnings, so only those in force are checked as a whole.
    const current = files.filter((file) => drafts.includes(file));
    this.#problems = inSourceOrder([
      ...problems,
      ...findWarnings(this.#keymaps, current, this.#selectedLayouts()),
      ...titleWarnings(current, () => this.#presets.automatic),
    ]);
    return changed;
  }

  /** When a whole folder cannot be read, `path` is that folder. */
  #lastGood(path: string): KeymapFile[] {
    return this.#files.filter(({ source }) =>
      source.path === path || resolve(source.path, "..") === resolve(path)
    );
  }

  /** The files of the preset, and of those that `files` name. */
  #presetsFor(files: readonly KeymapFile[]): KeymapFile[] {
    const known = {
      get: (name: string) => this.#presets.names.includes(name) ? this.#presets.get(name) : [],
    };
    const preset = this.#presets.get(this.preset);
    return [...preset, ...presetsNamedIn([...preset, ...files], known)];
  }

  #libraryFor(files: readonly KeymapFile[]): KeymapFile[] {
    return this.#presets.library(
      new Set([
        ...[...this.#presetsFor(files), ...files].flatMap(namesUsedIn),
        ...this.#overrides.flatMap(({ binding }) => namesUsedBy(binding.action)),
      ]),
    );
  }

  #vocabulary(files: readonly KeymapFile[]): Vocabulary {
    const all = [...this.#libraryFor(files), ...this.#presetsFor(files), ...files];
    return vocabularyOf(this.#options.context, this.#presets.names, all);
  }

  #compile(files: readonly KeymapFile[]): Keymaps {
    return new Keymaps({
      builtInLayouts: this.context.builtInLayouts,
      models: this.#options.context.models,
      choices: this.#options.choices,
      presets: this.#presets,
      files: [...this.#libraryFor(files), ...this.#presets.get(this.preset), ...files],
      overrides: this.#overrides,
    });
  }

  /** Any remote may turn up, unless `--remote` says which. */
  #selectedLayouts(): Layout[] {
    const { choices } = this.#options;
    const keymaps = this.#keymaps;
    const named = [
      ...choices.map(({ name }) => name),
      ...this.#files.flatMap(({ channels, devices, remotes = [] }) =>
        channels || devices || choices.length === 0 ? remotes : []
      ),
    ];
    const names = keymaps.layoutNames.filter((name) =>
      named.includes(name) || (choices.length === 0 && keymaps.layouts.has(name))
    );
    return names.map((name) => keymaps.layout(name)!);
  }
}
