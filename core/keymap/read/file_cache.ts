/** Reads keymap files, each only when it has changed. */
import { decodeText, readBytes, type Text } from "../../io/text.ts";
import { KeyboardLayout } from "../../keys/keyboard_layout.ts";
import { optional, reasonOf } from "../../messages/errors.ts";
import { LIMITS } from "../limits.ts";
import { type Problem, startOf } from "../problems.ts";
import { type ReadContext, readKeymapFile, type ReadResult } from "./file.ts";
import { commandRefusal } from "./trust.ts";

/** File times are coarse, so a file this young may change again and keep its time. */
const TIME_GRAIN_MS = 20;

/** Parsing leaves some 300 bytes of garbage for each character, and V8 would let four times the live heap pile up. */
const CHARACTERS_BETWEEN_COLLECTIONS = 512 * 1024;

/** Few keymaps are large enough to need these modules, which would take 2 MiB of every daemon if they were imported. */
function collectGarbage(): void {
  globalThis.process.getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
  globalThis.process.getBuiltinModule("node:vm").runInNewContext("gc")();
}

export interface Loaded extends ReadResult {
  readonly path: string;
}

interface Entry {
  /** Undefined if it cannot be relied on. */
  stamp: string | undefined;
  readonly text: Text;
  reading?: {
    readonly loaded: Loaded;
    readonly keyboard: KeyboardLayout;
    /** Set if the file has commands. Who can write to it may change while the file does not. */
    readonly trust: { readonly commandRefusal: string | undefined } | undefined;
  };
}

export function unusable(path: string, severity: Problem["severity"], message: string): Loaded {
  return { path, file: undefined, problems: [{ severity, at: startOf(path), message }] };
}

function stampOf(path: string): string | undefined {
  const info = optional(() => Deno.statSync(path));
  if (!info?.ctime || Math.abs(Date.now() - info.ctime.getTime()) < TIME_GRAIN_MS) return undefined;
  return [info.dev, info.ino, info.size, info.mtime?.getTime(), info.ctime.getTime()].join();
}

export class FileCache {
  #entries = new Map<string, Entry>();
  #unused = new Map<string, Entry>();
  #parsedCharacters = 0;

  /** Starts a round of reading. Files that the last round did not ask for are forgotten. */
  begin(): void {
    this.#unused = this.#entries;
    this.#entries = new Map();
    this.#parsedCharacters = 0;
  }

  /** Undefined if the file cannot be read. */
  text(path: string): string | undefined {
    return optional(() => this.#entry(path).text.text);
  }

  /** The same object as before, unless its meaning may have changed. */
  keymap(path: string, context: ReadContext): Loaded {
    let entry: Entry;
    try {
      entry = this.#entry(path);
    } catch (error) {
      return optional(() => Deno.statSync(path))
        ? unusable(path, "error", reasonOf(error))
        : unusable(path, "warning", "this link leads nowhere; mend or remove it");
    }
    const { reading } = entry;
    if (
      reading?.keyboard === context.keyboard &&
      (!reading.trust || reading.trust.commandRefusal === commandRefusal(path))
    ) {
      return reading.loaded;
    }
    let trust: { commandRefusal: string | undefined } | undefined;
    const options = {
      ...context,
      commandRefusal: () => (trust ??= { commandRefusal: commandRefusal(path) }).commandRefusal,
    };
    const loaded = { path, ...readKeymapFile(path, entry.text, options) };
    entry.reading = { loaded, keyboard: context.keyboard, trust };
    this.#parsedCharacters += entry.text.text.length;
    if (this.#parsedCharacters > CHARACTERS_BETWEEN_COLLECTIONS) {
      this.#parsedCharacters = 0;
      collectGarbage();
    }
    return loaded;
  }

  #entry(path: string): Entry {
    return this.#entries.getOrInsertComputed(path, () => {
      const known = this.#unused.get(path);
      const stamp = stampOf(path);
      if (stamp !== undefined && known?.stamp === stamp) return known;
      const text = decodeText(readBytes(path, LIMITS.fileBytes));
      const same = known?.text.text === text.text && known.text.guessed === text.guessed;
      return same ? Object.assign(known, { stamp }) : { stamp, text };
    });
  }
}
