/** The program as JavaScript that needs no package: an entry, and the parts that it loads as it needs them. */
import { dirname, join } from "node:path";
import { UserError } from "../../../core/messages/errors.ts";
import { namesIn } from "../../lib/linux/files.ts";

export const ENTRY = "wonderd.js";
export const PARTS = "parts";

/** V8 would let its young generation grow to many megabytes, and a daemon at rest never gives those back. */
export const V8_FLAGS = "--v8-flags=--max-semi-space-size=1";

/**
 * What goes between `deno` and the entry. As arguments, these do not reach the programs that buttons start.
 * Deno reads all the parts at the start, though it evaluates none, so an upgrade can replace them under a running daemon.
 */
export const RUN_ARGS: readonly string[] = ["run", "-A", "--no-config", V8_FLAGS];

/** The text of each file, by its path from the entry's folder. */
export type Bundle = ReadonlyMap<string, string>;

export function readBundle(entry: string): Bundle {
  const parts = namesIn(join(dirname(entry), PARTS)).filter((name) => name.endsWith(".js"))
    .map((name) => join(PARTS, name));
  return new Map([
    ...parts.map((path) => [path, Deno.readTextFileSync(join(dirname(entry), path))] as const),
    [ENTRY, Deno.readTextFileSync(entry)],
  ]);
}

/** `main` is a main.ts of the project that is in the folder `project`. */
export function makeBundle(project: string, main = "main.ts"): Bundle {
  const folder = Deno.makeTempDirSync({ prefix: "wonderd-bundle-" });
  try {
    const options = ["--quiet", "--minify", "--code-splitting", "--config", join(project, "deno.json")];
    const args = ["bundle", ...options, "--outdir", join(folder, PARTS), join(project, main)];
    if (!new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).outputSync().success) {
      throw new UserError(
        "cannot bundle wonderd; run `deno task build`, and then setup from dist/wonderd.js",
      );
    }
    // The bundler puts the entry among the parts, whose names end in a hash.
    const made = join(folder, PARTS, "main.js");
    const text = Deno.readTextFileSync(made).replace(/"\.\/([\w.-]+-[A-Z\d]{8}\.js)"/g, `"./${PARTS}/$1"`);
    Deno.writeTextFileSync(join(folder, ENTRY), text);
    Deno.removeSync(made);
    return readBundle(join(folder, ENTRY));
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
