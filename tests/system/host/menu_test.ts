import assert from "node:assert/strict";
import { until } from "../../../scripts/rig/wait.ts";
import { Sandbox } from "../../support/cli.ts";

Deno.test("the menu entry that setup installs is valid, and opens the page through xdg-open", async () => {
  using sandbox = new Sandbox({
    browser: `#!/bin/sh\necho "$GIO_LAUNCHED_DESKTOP_FILE_PID $1" > told && mv told opened\n`,
  });
  const prefix = "my $programs";
  const { code, stdout, stderr } = await sandbox.shell(`set -e
    chmod +x browser
    wonderd setup --root r --prefix "$PWD"/'${prefix}' >&2
    mv "r$PWD"/'${prefix}' .
    entry='${prefix}/share/applications/wonderd.desktop'
    desktop-file-validate "$entry"
    BROWSER=$PWD/browser gio launch "$entry" > log 2>&1 < /dev/null`);
  assert.deepEqual([code, stdout], [0, ""], stderr);
  await until(() => `the browser: ${sandbox.read("log")}`, () => sandbox.has("opened"));
  const [pid, opened] = sandbox.read("opened").trim().split(" ");
  try {
    const [, address] = /url=([^"]+)/.exec(await (await fetch(opened)).text());
    const icon = /^Icon=(.*)/m.exec(sandbox.read(`${prefix}/share/applications/wonderd.desktop`))[1];
    assert.equal(await (await fetch(new URL("/icon.svg", address))).text(), Deno.readTextFileSync(icon));
  } finally {
    Deno.kill(Number(pid));
  }
});
