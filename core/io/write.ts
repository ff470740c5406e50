import { dirname, join } from "node:path";
import { optional, reasonOf, UserError } from "../messages/errors.ts";

export function writeAll(
  writer: { writeSync(bytes: Uint8Array): number },
  content: string | Uint8Array,
): void {
  let bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  while (bytes.length > 0) bytes = bytes.subarray(writer.writeSync(bytes));
}

/** Writes a command's result, as one or more lines, to standard output. */
export function print(text: string): void {
  writeAll(Deno.stdout, `${text}\n`);
}

export interface SaveOptions {
  /** Whether an existing file may be replaced. */
  readonly replace: boolean;
  readonly mode?: number;
}

/** Gives the draft its name. Only a link refuses an existing file in the same step, but not every disk has links. */
function publish(draft: string, path: string, replace: boolean): void {
  if (!replace && optional(() => (Deno.linkSync(draft, path), true))) return;
  refuseToReplace(path, replace);
  Deno.renameSync(draft, path);
}

/** Writes a file, with its folder. Whatever fails, the file is then complete, or else as it was before. */
export function saveFile(path: string, content: string | Uint8Array, { replace, mode }: SaveOptions): void {
  const draft = join(dirname(path), `.wonderd-${crypto.randomUUID()}`);
  try {
    Deno.mkdirSync(dirname(path), { recursive: true, mode: 0o755 });
    using file = Deno.openSync(draft, { write: true, createNew: true, mode: mode ?? 0o644 });
    writeAll(file, content);
    file.syncSync();
    publish(draft, path, replace);
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(
      `${path}: cannot write it: ${reasonOf(error)}; make room there, or choose another place`,
    );
  } finally {
    optional(() => Deno.removeSync(draft));
  }
}

/** The same for a file that may be the user's own: a link to it stays a link, and it keeps its permissions. */
export function saveUserFile(path: string, content: string | Uint8Array, replace: boolean): void {
  const existing = replace ? optional(() => Deno.statSync(path)) : undefined;
  if (!existing) return saveFile(path, content, { replace });
  if (!existing.isFile) throw new UserError(`${path} is not a regular file; choose another name`);
  const target = Deno.lstatSync(path).isSymlink ? Deno.realPathSync(path) : path;
  saveFile(target, content, { replace, mode: existing.mode! & 0o777 });
}

/** For commands that should fail before the user has put work in. */
export function refuseToReplace(path: string, force: boolean): void {
  if (!force && optional(() => Deno.lstatSync(path))) {
    throw new UserError(`${path} already exists; choose another name, or add --force to replace it`);
  }
}
