import { refuseToReplace, saveUserFile, writeAll } from "../../../core/io/write.ts";
import { optional } from "../../../core/messages/errors.ts";

/** Writes a capture, each line at once, so that a crash or a power cut loses nothing. A file ends in a whole line. */
export class CaptureWriter {
  readonly #path: string;
  readonly #replace: boolean;
  #file: Deno.FsFile | undefined;

  /** `-` is standard output. A file is made at the first write, so that an attempt that records nothing replaces nothing. */
  constructor(path: string, replace: boolean) {
    if (path !== "-") refuseToReplace(path, replace);
    this.#path = path;
    this.#replace = replace;
  }

  write(lines: string): void {
    if (this.#path === "-") return writeAll(Deno.stdout, lines);
    const isStream = optional(() => Deno.statSync(this.#path))?.isFile === false;
    if (this.#file || isStream) return this.#append(lines);
    saveUserFile(this.#path, lines, this.#replace);
    this.#file = Deno.openSync(this.#path, { append: true });
  }

  #append(lines: string): void {
    const file = this.#file ??= Deno.openSync(this.#path, { append: true });
    const { size } = file.statSync();
    try {
      writeAll(file, lines);
    } catch (error) {
      optional(() => file.truncateSync(size));
      throw error;
    }
  }
}
