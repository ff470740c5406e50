import assert from "node:assert/strict";
import { VERSION } from "../../../core/messages/version.ts";
import { commandTable } from "../../../core/cli/commands.ts";
import { app } from "../../../main.ts";
import { succeed } from "../../../scripts/rig/program.ts";
import { PROJECT, Sandbox } from "../../support/cli.ts";

Deno.test("lintian finds no error in the package that is not explained, and man shows every command", async () => {
  await succeed([Deno.execPath(), "task", "deb", "amd64"], { cwd: PROJECT });
  const deb = `${PROJECT}/dist/wonderd_${VERSION}_amd64.deb`;
  using sandbox = new Sandbox();
  const { code, stdout } = await sandbox.program(["lintian", "--allow-root", "--fail-on", "error", deb])
    .finish();
  assert.equal(code, 0, stdout);
  const man = await sandbox.shell(
    `dpkg-deb -x '${deb}' . && MANWIDTH=200 man --warnings -l usr/share/man/man1/wonderd.1.gz`,
  );
  assert.equal(man.stderr, "");
  const entry = sandbox.read("usr/share/applications/wonderd.desktop");
  for (const key of ["Exec", "Icon"]) {
    assert.ok(sandbox.has(new RegExp(`^${key}=/(\\S+)`, "m").exec(entry)[1]));
  }
  for (const { name, summary } of Object.values(await commandTable(app))) {
    assert.match(
      man.stdout,
      new RegExp(`^ {3}${name}\\b.*\\n +.${RegExp.escape(summary.slice(1, 12))}`, "m"),
    );
  }
});
