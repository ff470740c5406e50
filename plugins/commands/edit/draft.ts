/** The keymaps as they would be after some changes. Nothing here writes a file. */
import { dirname } from "node:path";
import { decodeText } from "../../../core/io/text.ts";
import { LIMITS } from "../../../core/keymap/limits.ts";
import type { KeymapFile } from "../../../core/keymap/model.ts";
import { isError, isPreset } from "../../../core/keymap/problems.ts";
import { readKeymapFile } from "../../../core/keymap/read/file.ts";
import type { Loaded } from "../../../core/keymap/read/file_cache.ts";
import { pathAfterAll } from "../../../core/keymap/read/folder.ts";
import { commandRefusal } from "../../../core/keymap/read/trust.ts";
import { Selection, type Situation } from "../../../core/keymap/selection.ts";
import type { KeymapStore } from "../../../core/keymap/store.ts";
import { optional, UserError } from "../../../core/messages/errors.ts";
import { printable } from "../../../core/messages/words.ts";
import { contentOf, type Revision } from "./history.ts";
import { plainly } from "./wording.ts";

export const MADE_BY_PAGE =
  "# Made by `wonderd edit`. Edit it freely: a running wonderd picks up every change.\n";

const OWNER_WRITES = 0o200;

/** A file that is yet to be made, after all the others. */
export interface NewFile {
  /** What its name is made from. */
  readonly stem: string;
  /** Its first lines. */
  readonly heading: string;
}

export type Edit = (bytes: Uint8Array) => Uint8Array;

type Written = Revision & { readonly after: Uint8Array };

/** The keymaps as they are on disk. */
export interface Snapshot {
  /** The only folder that is written to. It may be a single keymap. */
  readonly folder: string;
  readonly loaded: readonly Loaded[];
  readonly store: KeymapStore;
  /** Makes a store with the same settings from other files. */
  open(loaded: readonly Loaded[]): KeymapStore;
}

/** The nearest of a path and its folders that exists. */
function existing(path: string): string {
  return optional(() => Deno.statSync(path)) ? path : existing(dirname(path));
}

/** Links are followed, so that nothing outside the folder is written. */
function isWritable(path: string, folder: string): boolean {
  return optional(() => {
    const [file, within] = [Deno.realPathSync(path), Deno.realPathSync(folder)];
    return (file === within || dirname(file) === within) && (Deno.statSync(file).mode! & OWNER_WRITES) !== 0;
  }) ?? false;
}

export class Draft {
  readonly #snapshot: Snapshot;
  readonly #revisions = new Map<string, Revision>();
  #loaded: readonly Loaded[];
  #store: KeymapStore;

  constructor(snapshot: Snapshot) {
    this.#snapshot = snapshot;
    this.#loaded = snapshot.loaded;
    this.#store = snapshot.store;
  }

  get store(): KeymapStore {
    return this.#store;
  }

  get revisions(): Revision[] {
    return [...this.#revisions.values()].filter(({ before, after }) => before?.toHex() !== after?.toHex());
  }

  select(situation: Situation): Selection {
    return new Selection(this.#store.keymaps, situation);
  }

  /** Whether `text` may go into the file. Where the encoding is a guess, wonderd refuses all but ASCII. */
  mayChange({ irKeytable, source }: KeymapFile, text = ""): boolean {
    if (irKeytable || isPreset(source)) return false;
    if (!this.#revisions.has(source.path) && !isWritable(source.path, this.#snapshot.folder)) return false;
    return !/\P{ASCII}/u.test(text) || !decodeText(this.#bytesOf(source.path) ?? new Uint8Array()).guessed;
  }

  /** Throws if wonderd would refuse the result. Returns the file's path. */
  change(file: KeymapFile | NewFile, edit: Edit): string {
    return this.changeTogether(new Map([[file, edit]]))[0]!;
  }

  /** For changes of which none would be accepted without the others. */
  changeTogether(edits: ReadonlyMap<KeymapFile | NewFile, Edit>): string[] {
    const revisions = Array.from(edits, ([file, edit]) => this.#revise(file, edit));
    this.#read(revisions);
    for (const revision of revisions) this.#revisions.set(revision.path, revision);
    return revisions.map(({ path }) => path);
  }

  #revise(file: KeymapFile | NewFile, edit: Edit): Written {
    const path = "stem" in file ? this.#newPath(file.stem) : file.source.path;
    const bytes = "stem" in file
      ? new TextEncoder().encode(MADE_BY_PAGE + file.heading)
      : this.#bytesOf(path);
    if (!bytes || ("source" in file && decodeText(bytes).text !== file.source.text)) {
      throw new UserError(`${printable(path)} has just changed; save again`);
    }
    const after = edit(bytes);
    if (after.length > LIMITS.fileBytes) {
      throw new UserError(`${printable(path)} would be too large; split it up`);
    }
    return { ...this.#revisions.get(path) ?? { path, before: "stem" in file ? undefined : bytes }, after };
  }

  #bytesOf(path: string): Uint8Array | undefined {
    return this.#revisions.get(path)?.after ?? contentOf(path);
  }

  #newPath(stem: string): string {
    const { folder } = this.#snapshot;
    if (!optional(() => Deno.statSync(folder))?.isFile) return pathAfterAll(folder, stem);
    throw new UserError(
      `${printable(folder)} cannot take this change; mend it, or name a folder with --keymaps`,
    );
  }

  /** Tries the files among the others, as wonderd would read them. */
  #read(revisions: readonly Written[]): void {
    let loaded = this.#loaded;
    for (const { path, after } of revisions) {
      const options = { ...this.#store.context, commandRefusal: () => commandRefusal(existing(path)) };
      const changed = { path, ...readKeymapFile(path, decodeText(after), options) };
      const place = loaded.findIndex((other) => other.path === path);
      loaded = place < 0 ? [...loaded, changed] : loaded.with(place, changed);
    }
    const store = this.#snapshot.open(loaded);
    const faulty = new Set(this.#store.problems.filter(isError).map(({ at }) => at.file.path));
    const error = store.problems.find((problem) => isError(problem) && !faulty.has(problem.at.file.path));
    if (error) {
      const { file, line } = error.at;
      const elsewhere = revisions.some(({ path }) => path === file.path)
        ? ""
        : `this would break line ${line} of ${printable(file.path)}: `;
      throw new UserError(elsewhere + plainly(error.message));
    }
    [this.#loaded, this.#store] = [loaded, store];
  }
}
