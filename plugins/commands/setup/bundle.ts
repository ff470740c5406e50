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

/** The bundler's comment above the code of a module with which a daemon starts, besides main.ts. */
const STARTS_DAEMON = /^\/\/ .*plugins\/(commands\/run|integrations\/\w+\/plugin)\.ts$/m;

/**
 * Writes main.js into `folder`, a file for each dynamic import, and chunks with what those share.
 * Their names depend on the paths from `cwd`, which must therefore be the same in each build.
 */
function split(cwd: string, main: string, folder: string, ...options: string[]): void {
  const args = ["bundle", "--quiet", "--code-splitting", ...options, "--outdir", folder, main];
  if (!new Deno.Command(Deno.execPath(), { args, cwd, stderr: "inherit" }).outputSync().success) {
    throw new UserError("cannot bundle wonderd; run `deno task build`, and then setup from dist/wonderd.js");
  }
}

/**
 * The bundler makes a chunk for each set of files that share some code, so a daemon would load dozens, each at a cost.
 * Once every file imports all of the daemon's chunks, a second pass makes one of them.
 */
function shareDaemonChunks(folder: string): void {
  const files = namesIn(folder).map((name) => ({ name, text: Deno.readTextFileSync(join(folder, name)) }));
  const chunks = files.filter(({ name, text }) => name === "main.js" || STARTS_DAEMON.test(text))
    .flatMap(({ name, text }) => `${name} ${text}`.match(/chunk-\w{8}\.js/g) ?? []);
  const imports = Array.from(new Set(chunks), (name) => `import "./${name}";\n`).join("");
  for (const { name, text } of files) {
    if (!name.startsWith("chunk-")) Deno.writeTextFileSync(join(folder, name), imports + text);
  }
}

/** `main` is a main.ts of the project that is in the folder `project`. */
export function makeBundle(project: string, main = "main.ts"): Bundle {
  const folder = Deno.makeTempDirSync({ prefix: "wonderd-bundle-" });
  const [draft, parts] = [join(folder, "draft"), join(folder, PARTS)];
  try {
    split(project, main, draft, "--config", "deno.json");
    shareDaemonChunks(draft);
    split(draft, "main.js", parts, "--no-config", "--minify");
    // The entry moves out from among the parts, whose names end in a hash.
    const text = Deno.readTextFileSync(join(parts, "main.js"));
    Deno.removeSync(join(parts, "main.js"));
    Deno.writeTextFileSync(join(folder, ENTRY), text.replace(/"\.\/([\w-]+-\w{8}\.js)"/g, `"./${PARTS}/$1"`));
    return readBundle(join(folder, ENTRY));
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
