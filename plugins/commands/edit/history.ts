import { readBytes } from "../../../core/io/text.ts";
import { saveUserFile } from "../../../core/io/write.ts";
import { LIMITS } from "../../../core/keymap/limits.ts";
import { optional, UserError } from "../../../core/messages/errors.ts";
import { printable } from "../../../core/messages/words.ts";

const MAX_STEPS = 100;

/** Undefined stands for no file. */
type Content = Uint8Array | undefined;

interface Revision {
  readonly path: string;
  readonly before: Content;
  readonly after: Content;
}

export function contentOf(path: string): Content {
  return optional(() => Deno.lstatSync(path)) && readBytes(path, LIMITS.fileBytes);
}

function replace({ path, before, after }: Revision): void {
  if (contentOf(path)?.toHex() !== before?.toHex()) {
    throw new UserError(`${printable(path)} has changed meanwhile, so it was left as it is`);
  }
  if (after) saveUserFile(path, after, before !== undefined);
  else Deno.removeSync(path);
}

/** Writes files, and takes that back. It never touches one that somebody else has changed since. */
export class History {
  readonly #revisions: Revision[] = [];

  get canUndo(): boolean {
    return this.#revisions.length > 0;
  }

  write(revision: Revision): void {
    replace(revision);
    if (this.#revisions.push(revision) > MAX_STEPS) this.#revisions.shift();
  }

  /** Returns the file's path. */
  undo(): string {
    const last = this.#revisions.pop();
    if (!last) throw new UserError("there is nothing to undo");
    replace({ path: last.path, before: last.after, after: last.before });
    return last.path;
  }
}
