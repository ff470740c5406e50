import assert from "node:assert/strict";
import { Sandbox } from "../support/cli.ts";

const UNIT = "r/etc/systemd/user/wonderd.service";

async function filesBelowRoot(sandbox) {
  return (await sandbox.shell("find r -type f")).stdout;
}

Deno.test("setup has a dry run, can be run twice, and undoes itself", async () => {
  using sandbox = new Sandbox();
  assert.match((await sandbox.run("setup --root r --dry-run")).stdout, /^(would write .*\n)+$/);
  assert.ok(!sandbox.has("r"));
  assert.equal((await sandbox.run("setup --root r --user ann")).code, 0);
  assert.equal(
    sandbox.read("r/etc/udev/rules.d/70-wonderd.rules").match(/GROUP="wonderd".*uaccess/g).length,
    8,
  );
  assert.match(sandbox.read("r/etc/sysusers.d/wonderd.conf"), /^g wonderd -\nm ann wonderd$/m);
  assert.match((await sandbox.run("setup --root r --user ann")).stdout, /^(unchanged .*\n)+$/);
  await sandbox.run("setup --root r --system");
  assert.deepEqual([sandbox.has(UNIT), sandbox.has(UNIT.replace("user", "system"))], [false, true]);
  await sandbox.run("setup --root r --undo");
  assert.equal(await filesBelowRoot(sandbox), "");
  assert.equal((await sandbox.run("setup --root r --undo")).stdout, "nothing is installed\n");
});

Deno.test("setup neither replaces nor removes a file that the user wrote or edited", async () => {
  using sandbox = new Sandbox({ [UNIT]: "mine" });
  const refused = await sandbox.run("setup --root r");
  assert.equal(refused.code, 1);
  assert.match(refused.stderr, /wonderd.service; move that away, or add --force/);
  assert.equal(await filesBelowRoot(sandbox), `${UNIT}\n`);
  await sandbox.run("setup --root r --force");
  sandbox.write(UNIT, `${sandbox.read(UNIT)}# edited\n`);
  assert.equal((await sandbox.run("setup --root r --preset kodi")).code, 1);
  assert.match((await sandbox.run("setup --root r --undo")).stdout, /kept .*wonderd.service/);
  assert.equal(await filesBelowRoot(sandbox), `${UNIT}\n`);
});

Deno.test("for packagers, nothing goes to /etc and no file names the root", async () => {
  using sandbox = new Sandbox();
  await sandbox.run("setup --root r --prefix /usr --system");
  assert.ok(!sandbox.has("r/etc"));
  assert.match(
    sandbox.read("r/usr/lib/systemd/system/wonderd.service"),
    /^ExecStart=\/usr\/bin\/wonderd run/m,
  );
  assert.equal((await sandbox.shell('grep -rlF "$PWD" r')).stdout, "");
});
