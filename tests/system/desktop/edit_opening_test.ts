/** How `wonderd edit` gets its secret to the browser. Chromium runs as `nobody`, and the test as another user. */
import assert from "node:assert/strict";
import { startBrowser } from "../../../scripts/rig/browser.ts";
import { until } from "../../../scripts/rig/wait.ts";
import { Desktop } from "../../support/desktop.ts";

Deno.test("the browser needs no file to reach the page, and no command line gives another user the secret", async () => {
  await using desktop = new Desktop({
    "bin/xdg-open": `#!/bin/sh\ncat /proc/[0-9]*/cmdline > lines; echo "$1" > told && mv told opened`,
  });
  Deno.chmodSync(desktop.path("bin/xdg-open"), 0o755);
  const editor = await desktop.app([...desktop.command, "edit"], {
    PATH: `${desktop.path("bin")}:${Deno.env.get("PATH")}`,
  });
  await editor.says(/^http.*\n/);
  await until("xdg-open", () => desktop.has("opened"));
  const opened = desktop.read("opened").trim();
  const secret = new URL(editor.stdout.trim()).hash.slice(1);
  assert.ok(!desktop.read("lines").includes(secret));

  const refused = await fetch(opened);
  assert.deepEqual([refused.status, (await refused.text()).includes(secret)], [403, false]);

  await using chromium = await startBrowser();
  const page = await chromium.browser.newPage();
  assert.equal((await page.goto(new URL("/", opened).href)).status(), 403);
  const call = page.waitForResponse((response) => response.request().method() === "POST", { timeout: 0 });
  await page.goto(opened);
  assert.equal((await call).status(), 200);
});
