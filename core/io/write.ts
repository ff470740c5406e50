import { optional, reasonOf, UserError } from "../errors.ts";
import { dirname } from "./paths.ts";

export function writeAll(writer: { writeSync(bytes: Uint8Array): number }, text: string): void {
  let bytes = new TextEncoder().encode(text);
  while (bytes.length > 0) bytes = bytes.subarray(writer.writeSync(bytes));
}

/** Writes a command's result, as one or more lines, to standard output. */
export function print(text: string): void {
  writeAll(Deno.stdout, `${text}\n`);
}

/** Opens a new file for a user, with its folder. An existing one is replaced only when `force` says so. */
export function createFile(path: string, force: boolean): Deno.FsFile {
  try {
    Deno.mkdirSync(dirname(path), { recursive: true, mode: 0o755 });
    return Deno.openSync(path, { write: true, create: true, truncate: true, createNew: !force, mode: 0o644 });
  } catch (error) {
    throw error instanceof Deno.errors.AlreadyExists
      ? alreadyExists(path)
      : new UserError(`${path}: cannot write it: ${reasonOf(error)}; choose another place`);
  }
}

/** For commands that should fail before the user has put work in. */
export function refuseToReplace(path: string, force: boolean): void {
  if (!force && optional(() => Deno.lstatSync(path))) throw alreadyExists(path);
}

function alreadyExists(path: string): UserError {
  return new UserError(`${path} already exists; choose another name, or add --force to replace it`);
}
