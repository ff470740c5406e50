import { readBytes } from "../../../core/io/text.ts";
import { saveUserFile } from "../../../core/io/write.ts";
import { LIMITS } from "../../../core/keymap/limits.ts";
import { optional, UserError } from "../../../core/messages/errors.ts";
import { printable } from "../../../core/messages/words.ts";
import type { Where } from "./messages.ts";

const MAX_STEPS = 100;

/** Undefined stands for no file. */
type Content = Uint8Array | undefined;

export interface Revision {
  readonly path: string;
  readonly before: Content;
  readonly after: Content;
}

interface Step {
  readonly revisions: readonly Revision[];
  /** What the page looked at. */
  readonly where: Where;
}

export function contentOf(path: string): Content {
  return optional(() => Deno.lstatSync(path)) && readBytes(path, LIMITS.fileBytes);
}

function reversed(revisions: readonly Revision[]): Revision[] {
  return revisions.map(({ path, before, after }) => ({ path, before: after, after: before })).reverse();
}

function put({ path, before, after }: Revision): void {
  if (after) saveUserFile(path, after, before !== undefined);
  else Deno.removeSync(path);
}

/** All of the files, or none. */
function replace(revisions: readonly Revision[]): void {
  const stale = revisions.find(({ path, before }) => contentOf(path)?.toHex() !== before?.toHex());
  if (stale) throw new UserError(`${printable(stale.path)} has changed meanwhile, so it was left as it is`);
  for (const [index, revision] of revisions.entries()) {
    try {
      put(revision);
    } catch (error) {
      reversed(revisions.slice(0, index)).forEach(put);
      throw error;
    }
  }
}

/** Writes files, and takes that back. It never touches one that somebody else has changed since. */
export class History {
  readonly #steps: Step[] = [];

  get canUndo(): boolean {
    return this.#steps.length > 0;
  }

  write(step: Step): void {
    if (step.revisions.length === 0) return;
    replace(step.revisions);
    if (this.#steps.push(step) > MAX_STEPS) this.#steps.shift();
  }

  /** A step that is refused stays, for when its files are as they were. */
  undo(): Where {
    const last = this.#steps.at(-1);
    if (!last) throw new UserError("there is nothing to undo");
    replace(reversed(last.revisions));
    this.#steps.pop();
    return last.where;
  }
}
