/** What the bundle loads, and how its parts are installed. */
import assert from "node:assert/strict";
import { makeBundle, readBundle, RUN_ARGS, V8_FLAGS } from "../../plugins/commands/setup/bundle.ts";
import { namesIn } from "../../plugins/lib/linux/files.ts";
import { BUNDLE, PROJECT, Sandbox } from "../support/cli.ts";

/** Words that only the code of these commands has. */
const WORDS = { edit: "text/css", setup: "installed.json", doctor: "mend or remove that plugin" };

function withCopy() {
  const sandbox = new Sandbox();
  sandbox.copyBundle();
  sandbox.command = [Deno.execPath(), ...RUN_ARGS, sandbox.path("wonderd.js")];
  return sandbox;
}

for (const command of ["run --preset auto", "--preset auto"]) {
  Deno.test(`wonderd ${command} loads none of the page, setup or doctor`, async () => {
    using sandbox = withCopy();
    for (const [name, words] of Object.entries(WORDS)) {
      const files = [...readBundle(BUNDLE)].filter(([, text]) => text.includes(words));
      assert.ok(files.length > 0, `no part has ${words}`);
      for (const [path, text] of files) sandbox.write(path, `${text};console.error("loaded ${name}");`);
    }
    const daemon = sandbox.start(`${command} --output stdout`);
    await daemon.says(/no receiver found|using receiver/);
    assert.equal((await sandbox.run("ctl status")).code, 0);
    assert.doesNotMatch((await daemon.stop()).stderr, /loaded /);
    const { stderr } = await sandbox.run("--help");
    for (const name of Object.keys(WORDS)) assert.match(stderr, new RegExp(`loaded ${name}`));
  });
}

Deno.test("each build of the same source gives the same files", () => {
  assert.deepEqual([...makeBundle(PROJECT).keys()], [...readBundle(BUNDLE).keys()]);
});

Deno.test("the code that a daemon starts with is not scattered over many chunks", () => {
  const entry = Deno.readTextFileSync(BUNDLE);
  assert.equal(new Set(entry.match(/chunk-\w+\.js/g)).size, 1);
});

Deno.test("a running wonderd can load a part that an upgrade has removed", async () => {
  using sandbox = withCopy();
  // Plugins are loaded before the command is.
  sandbox.write(
    "upgrade.js",
    'Deno.removeSync("parts", { recursive: true }); export default { kind: "output", name: "p", open() {} };',
  );
  const { stdout, stderr } = await sandbox.run("manual --plugin upgrade.js");
  assert.ok(!sandbox.has("parts"));
  assert.match(stdout, /^\.TH WONDERD/, stderr);
});

Deno.test("setup installs every part, removes those that are gone, and leaves no folder when undone", async () => {
  using sandbox = withCopy();
  const folder = "r/usr/local/lib/wonderd";
  sandbox.write("parts/gone.js", "");
  await sandbox.run("setup --root r");
  assert.ok(sandbox.has(`${folder}/parts/gone.js`));
  Deno.removeSync(sandbox.path("parts/gone.js"));
  await sandbox.run("setup --root r");
  assert.deepEqual(namesIn(sandbox.path(`${folder}/parts`)), namesIn(`${PROJECT}/dist/parts`));

  sandbox.command = [sandbox.path(`${folder}/deno`), ...RUN_ARGS, `${folder}/wonderd.js`];
  const { stdout } = await sandbox.run("setup --root r");
  assert.match(stdout, /^(unchanged .*\n)+$/);
  assert.equal(stdout.match(/\/parts\//g).length, 1);
  await sandbox.run("setup --root r --undo");
  assert.ok(!sandbox.has(folder));
});

Deno.test("the commands that cannot import V8's flags have the same ones", () => {
  for (const path of ["deno.json", "scripts/npm_launcher.sh", "docs/install.md"]) {
    assert.deepEqual(Deno.readTextFileSync(`${PROJECT}/${path}`).match(/--v8-flags=\S+/g), [V8_FLAGS], path);
  }
});
