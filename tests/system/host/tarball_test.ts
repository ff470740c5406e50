/** What stands in for the compiled binary on arm64. */
import assert from "node:assert/strict";
import { VERSION } from "../../../core/messages/version.ts";
import { succeed } from "../../../scripts/rig/program.ts";
import { capture, PROJECT, Sandbox } from "../../support/cli.ts";

Deno.test("the tarball runs where it lies and through a link, and what its setup installs outlives it", async () => {
  await succeed([Deno.execPath(), "run", "-A", "scripts/packaging/tarball.ts", "amd64"], { cwd: PROJECT });
  const folder = `wonderd-${VERSION}-x86_64`;
  using sandbox = new Sandbox({ "a.cap": capture("0 tap ok") });
  const { code, stdout, stderr } = await sandbox.shell(`set -e
    mkdir 'my files' && tar -xzf '${PROJECT}/dist/${folder}.tar.gz' -C 'my files'
    ln -s 'my files/${folder}/wonderd' link
    ./link replay a.cap --events key
    ./link setup --root r --prefix "$PWD/opt" >&2
    rm -r 'my files' && mv "r$PWD/opt" .
    desktop-file-validate opt/share/applications/wonderd.desktop >&2
    opt/bin/wonderd replay a.cap --events key`);
  assert.equal(code, 0, stderr);
  assert.equal(stdout.match(/KEY_ENTER/g).length, 4, stdout);
});

Deno.test("compiling ends with a warning on arm64, and only there", async () => {
  const { tasks } = JSON.parse(Deno.readTextFileSync(`${PROJECT}/deno.json`));
  const afterCompiling = tasks.compile.command.replace(/^deno compile [^&]*/, "true ");
  for (const [cpu, warning] of [["aarch64", /crashes .* Raspberry Pi 5[^]*task setup/], ["x86_64", /^$/]]) {
    using sandbox = new Sandbox({ uname: `#!/bin/sh\necho ${cpu}\n` });
    const { code, stderr } = await sandbox.shell(
      `chmod +x uname; PATH=$PWD:$PATH; cd '${PROJECT}'; ${afterCompiling}`,
    );
    assert.equal(code, 0, stderr);
    assert.match(stderr, warning);
  }
});
