import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { VERSION } from "../../core/messages/version.ts";
import { makeBundle, RUN_ARGS } from "../../plugins/commands/setup/bundle.ts";
import { Tree } from "../packaging/tree.ts";
import { succeed } from "../rig/program.ts";
import { ID, UNIT } from "./names.ts";
import { unit } from "./unit.ts";

const HERE = import.meta.dirname!;

/** A system can run the runtime only if it has this file. `uname` will not do: many have a 64-bit kernel and nothing else. */
const LOADERS: Readonly<Record<string, string>> = {
  x86_64: "/lib64/ld-linux-x86-64.so.2",
  aarch64: "/lib/ld-linux-aarch64.so.1",
};

/** The files below `files/`, with their `@FIELDS@` filled in. */
function templates(fields: Readonly<Record<string, string>>): Record<string, string> {
  const folder = join(HERE, "files");
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile()
  )
    .map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [
    relative(folder, path),
    Deno.readTextFileSync(path).replace(/@([A-Z]+)@/g, (_, name) => fields[name]!),
  ]));
}

/** Makes the add-on for one processor in `folder`, and returns its path. */
export async function writeZip(folder: string, cpu: string, runtime: Uint8Array): Promise<string> {
  const loader = LOADERS[cpu]!;
  const licences = ["../../LICENSE", "../deb/third_parties"].map((name) =>
    Deno.readTextFileSync(join(HERE, name))
  );
  const bundle = makeBundle(join(HERE, "../.."), "scripts/addon/main.ts");
  const files = {
    ...templates({ ID, VERSION, CPU: cpu, LOADER: loader, RUN: RUN_ARGS.join(" ") }),
    "LICENSE.txt": licences.join("\n"),
    // Only what is in bin/ is made executable. That folder is on PATH, where it should not pass for the system's Deno.
    "bin/wonderd-runtime": runtime,
    ...Object.fromEntries(Array.from(bundle, ([path, text]) => [`resources/${path}`, text])),
    [`system.d/${UNIT}`]: unit(loader),
  };
  using tree = new Tree();
  for (const [name, content] of Object.entries(files)) {
    tree.write(join(ID, name), content, name.startsWith("bin/") ? 0o755 : 0o644);
  }
  // Made aside, since zip would add to an earlier one.
  await succeed(["zip", "-qrX", "addon.zip", ID], { cwd: tree.root });
  const path = join(folder, `${ID}-${VERSION}-${cpu}.zip`);
  Deno.copyFileSync(tree.path("addon.zip"), path);
  return path;
}
