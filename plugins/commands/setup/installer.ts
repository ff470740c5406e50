import { dirname, join } from "node:path";
import { saveFile } from "../../../core/io/write.ts";
import { optional, reasonOf, UserError } from "../../../core/messages/errors.ts";
import { digest } from "../../lib/linux/digest.ts";
import { canReadAndWrite, EROFS, errno } from "../../lib/linux/libc.ts";
import type { InstalledFile, SystemdService } from "../../lib/service/model.ts";
import { PARTS } from "./bundle.ts";
import { Journal, missingAbove } from "./journal.ts";

/** What an earlier `setup` installed. A file is ours to replace or remove only while it has the digest noted here. */
interface Manifest {
  readonly service: SystemdService;
  readonly digests: Readonly<Record<string, string>>;
}

export interface InstallerOptions {
  readonly root: string;
  readonly prefix: string;
  readonly dryRun: boolean;
  readonly force: boolean;
  readonly say: (line: string) => void;
}

function isOnReadOnlyDisk(path: string): boolean {
  return !canReadAndWrite(dirname(missingAbove(path).at(-1) ?? path)) && errno() === EROFS;
}

/** Puts files in place and takes them away again, without ever harming one that the user made or edited. */
export class Installer {
  readonly journal: Journal = new Journal();
  readonly #options: InstallerOptions;
  readonly #manifestPath: string;
  readonly #parts: string;
  readonly #told = new Set<string>();
  readonly #previous: Manifest | undefined;
  /** The digests of the files as they were found. The runtime is large, and a small machine slow. */
  readonly #found = new Map<string, string | undefined>();

  constructor(options: InstallerOptions) {
    this.#options = options;
    this.#manifestPath = join(options.prefix, "lib/wonderd/installed.json");
    this.#parts = this.#real(join(dirname(this.#manifestPath), PARTS));
    this.#previous = optional(() => JSON.parse(Deno.readTextFileSync(this.#real(this.#manifestPath))));
  }

  get previousService(): SystemdService | undefined {
    const service = this.#previous?.service;
    // Released manifests have `kodi: true` in place of `kiosk`.
    return service && "kodi" in service ? { kind: "system", kiosk: "kodi" } : service;
  }

  /** Throws, before anything has been changed, if a file is in the way or cannot be written. */
  check(files: readonly InstalledFile[]): void {
    const readOnly = files.map(({ path }) => this.#real(path)).find(isOnReadOnlyDisk);
    if (readOnly) {
      throw new UserError(
        `${readOnly} is on a read-only file system; make that writable, or on LibreELEC and CoreELEC install the add-on from \`deno task addon\``,
      );
    }
    const blocked = files.filter(({ path, content }) =>
      this.#isForeign(path) && this.#digestOf(path) !== digest(content)
    );
    if (blocked.length === 0) return;
    const paths = blocked.map(({ path }) => this.#real(path)).join(", ");
    throw new UserError(
      `setup did not write, or you have since edited: ${paths}; move that away, or add --force to replace it`,
    );
  }

  install(files: readonly InstalledFile[], service: SystemdService): void {
    const digests = Object.fromEntries(files.map(({ path, content }) => [path, digest(content)]));
    for (const path of Object.keys(this.#previous?.digests ?? {})) if (!(path in digests)) this.#remove(path);
    const manifest: Manifest = { service, digests };
    const record: InstalledFile = {
      path: this.#manifestPath,
      content: `${JSON.stringify(manifest, null, 2)}\n`,
    };
    for (const file of [...files, record]) this.#write(file, digests[file.path] ?? digest(file.content));
  }

  uninstall(): void {
    for (const path of Object.keys(this.#previous?.digests ?? {})) this.#remove(path);
    this.#change("remove", this.#manifestPath, (target) => Deno.removeSync(target));
    this.journal.keep();
    if (this.#options.dryRun) return;
    for (const folder of [this.#parts, dirname(this.#parts)]) optional(() => Deno.removeSync(folder));
  }

  /** The bundle's many parts share a line. */
  #tell(what: string, target: string): void {
    const line = `${what} ${dirname(target) === this.#parts ? join(this.#parts, "*.js") : target}`;
    if (!this.#told.has(line)) this.#options.say(line);
    this.#told.add(line);
  }

  #real(path: string): string {
    return join(this.#options.root, path);
  }

  /** Undefined if there is nothing there. A link is never ours, whatever it leads to. */
  #digestOf(path: string): string | undefined {
    return this.#found.getOrInsertComputed(path, () => {
      const info = optional(() => Deno.lstatSync(this.#real(path)));
      return info && (info.isFile ? optional(() => digest(Deno.readFileSync(this.#real(path)))) ?? "" : "");
    });
  }

  #isForeign(path: string): boolean {
    const found = this.#digestOf(path);
    return !this.#options.force && found !== undefined && found !== this.#previous?.digests[path];
  }

  #write({ path, content, executable }: InstalledFile, wanted: string): void {
    if (this.#digestOf(path) === wanted) return this.#tell("unchanged", this.#real(path));
    const mode = executable ? 0o755 : 0o644;
    this.#change("write", path, (target) => saveFile(target, content, { replace: true, mode }));
  }

  #remove(path: string): void {
    if (this.#isForeign(path)) this.#options.say(`kept ${this.#real(path)}, which you have edited`);
    else if (this.#digestOf(path) !== undefined) {
      this.#change("remove", path, (target) => Deno.removeSync(target));
    }
  }

  #change(verb: string, path: string, act: (target: string) => void): void {
    const { dryRun } = this.#options;
    const target = this.#real(path);
    this.#tell(dryRun ? `would ${verb}` : verb, target);
    try {
      if (dryRun) return;
      this.journal.note(target);
      act(target);
    } catch (error) {
      if (error instanceof UserError) throw error;
      throw new UserError(`cannot ${verb} ${target}: ${reasonOf(error)}; mend that and run setup again`);
    }
  }
}
