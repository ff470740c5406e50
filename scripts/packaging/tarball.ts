/**
 * `deno task tarball [amd64] [arm64]`: makes dist/wonderd-VERSION-CPU.tar.gz, for
 * distributions without dpkg. It is one folder that runs where it lies, so that only `setup` writes to the system.
 */
import { reasonOf } from "../../core/messages/errors.ts";
import { VERSION } from "../../core/messages/version.ts";
import { ENTRY, readBundle, RUN_ARGS } from "../../plugins/commands/setup/bundle.ts";
import { succeed } from "../rig/program.ts";
import { type Architecture, architectureNamed, ARCHITECTURES, runtimeFor } from "./runtime.ts";
import { Tree } from "./tree.ts";

async function build(architecture: Architecture): Promise<void> {
  const folder = `wonderd-${VERSION}-${architecture.cpu}`;
  const licences = ["LICENSE", "scripts/deb/third_parties"].map((path) => Deno.readTextFileSync(path));
  using tree = new Tree();
  const launcher = Deno.readTextFileSync("scripts/packaging/launcher.sh");
  tree.write(`${folder}/wonderd`, launcher.replace("@RUN@", RUN_ARGS.join(" ")), 0o755);
  for (const [path, text] of readBundle(`dist/${ENTRY}`)) tree.write(`${folder}/${path}`, text);
  tree.write(`${folder}/deno`, await runtimeFor(architecture), 0o755);
  tree.write(`${folder}/LICENSE`, licences.join("\n"));
  const path = `dist/${folder}.tar.gz`;
  await succeed(["tar", "--owner=root:0", "--group=root:0", "-czf", path, "-C", tree.root, folder]);
  console.log(path);
}

Deno.umask(0o022);
try {
  for (const architecture of Deno.args.length > 0 ? Deno.args.map(architectureNamed) : ARCHITECTURES) {
    await build(architecture);
  }
} catch (error) {
  console.error(reasonOf(error));
  Deno.exitCode = 1;
}
