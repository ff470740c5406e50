import assert from "node:assert/strict";
import { readBundle, V8_FLAGS } from "../../../plugins/commands/setup/bundle.ts";
import { succeed } from "../../../scripts/rig/program.ts";
import { capture, PROJECT, Sandbox } from "../../support/cli.ts";

const BALLAST = 10_000_000;

/** A git repository of the project's files as they are now. It is removed before the installation is tried. */
async function checkout(sandbox) {
  const folder = sandbox.path("checkout");
  const copy =
    `mkdir "$1" && git ls-files -zco --exclude-standard | tar --null --ignore-failed-read -T - -c | tar -xC "$1"
    cd "$1" && git init -q && git add . && git -c user.name=test -c user.email=test@example.org commit -qm test`;
  await succeed(["sh", "-c", copy, "sh", folder], { cwd: PROJECT });
  return folder;
}

async function assertWorks(sandbox, command) {
  sandbox.write("a.cap", capture("0 tap ok"));
  sandbox.command = [command];
  const { stdout, stderr } = await sandbox.run("replay a.cap --format text --events key");
  assert.equal(stdout, "key KEY_ENTER down\nkey KEY_ENTER up\n", stderr);
  // Only by speaking D-Bus can it tell that the bus has no player.
  sandbox.write("media.toml", `[keys]\nok = { media = "play" }`);
  await using bus = sandbox.program([
    "dbus-daemon",
    "--session",
    `--address=unix:path=${sandbox.path("bus")}`,
    "--print-address",
  ]);
  await bus.says(/guid/);
  assert.match(
    (await sandbox.run("replay a.cap --realtime --keymaps media.toml --output mpris")).stderr,
    /no MPRIS player/,
  );
  const daemon = sandbox.start("--output stdout");
  await daemon.says(/no receiver found|using receiver/);
  assert.equal((await daemon.stop()).code, 0);
}

/** A plugin imports a package, from a registry of the test's own. */
async function assertLoadsPackages(sandbox) {
  sandbox.write("package/package.json", '{ "name": "word", "version": "1.0.0", "main": "index.js" }');
  sandbox.write("package/index.js", 'module.exports = "from npm";');
  sandbox.write(
    "p.js",
    'import word from "npm:word"; export default { kind: "output", name: "p", open: () => console.log(word) };',
  );
  await sandbox.shell("tar czf word.tgz package");
  const tarball = Deno.readFileSync(sandbox.path("word.tgz"));
  const integrity = `sha512-${new Uint8Array(await crypto.subtle.digest("SHA-512", tarball)).toBase64()}`;
  await using registry = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const version = { name: "word", version: "1.0.0", dist: { tarball: `${url}.tgz`, integrity } };
    if (url.endsWith(".tgz")) return new Response(tarball);
    return Response.json({ name: "word", "dist-tags": { latest: "1.0.0" }, versions: { "1.0.0": version } });
  });
  const env = { NPM_CONFIG_REGISTRY: `http://127.0.0.1:${registry.addr.port}`, NO_PROXY: "127.0.0.1" };
  const { stdout, stderr } = await sandbox.run("replay a.cap --plugin p.js --format text", { env });
  assert.equal(stdout, "from npm\nok\n", stderr);
}

for (const source of ["tarball", "git URL"]) {
  for (const flags of [[], ["--ignore-scripts"]]) {
    Deno.test(`npm install -g of the ${source} ${flags} gives a working wonderd`, async () => {
      using sandbox = new Sandbox();
      const folder = await checkout(sandbox);
      const tarball = (await succeed(["npm", "pack", "--silent", folder], { cwd: sandbox.root })).trim();
      const spec = source === "tarball" ? `./${tarball}` : `git+file://${folder}`;
      await succeed(["npm", "install", "-g", "--prefix", sandbox.path("my prefix"), ...flags, spec], {
        cwd: sandbox.root,
      });
      Deno.removeSync(folder, { recursive: true });
      await assertWorks(sandbox, sandbox.path("my prefix/bin/wonderd"));
      await assertLoadsPackages(sandbox);
    });
  }
}

Deno.test("deno install -g gives a working wonderd", async () => {
  using sandbox = new Sandbox();
  const cwd = await checkout(sandbox);
  await succeed([Deno.execPath(), "task", "build"], { cwd });
  await succeed([
    Deno.execPath(),
    "install",
    "-g",
    "-A",
    "--no-config",
    V8_FLAGS,
    "--root",
    sandbox.root,
    "dist/wonderd.js",
  ], { cwd });
  await assertWorks(sandbox, sandbox.path("bin/wonderd"));
});

Deno.test("setup from the source installs a wonderd that needs no checkout, and units that systemd accepts", async () => {
  using sandbox = new Sandbox();
  const cwd = await checkout(sandbox);
  // The prefix is named twice, so that the unit's program exists both below the root and without it.
  Deno.mkdirSync(sandbox.path(`r${sandbox.root}`), { recursive: true });
  Deno.symlinkSync(sandbox.path(`r${sandbox.root}/o$t`), sandbox.path("o$t"));
  for (
    const [kind, flags] of [["system", ["--system", "--output", "lircd"]], ["user", [
      "--keymaps",
      "/my $maps",
    ]]]
  ) {
    await succeed([
      Deno.execPath(),
      "run",
      "-A",
      "main.ts",
      "setup",
      "--root",
      sandbox.path("r"),
      "--prefix",
      sandbox.path("o$t"),
      ...flags,
    ], { cwd });
    const verify = await sandbox.program([
      "systemd-analyze",
      `--${kind}`,
      "verify",
      `r/etc/systemd/${kind}/wonderd.service`,
    ]).finish();
    assert.equal(verify.code, 0, verify.stderr);
    assert.doesNotMatch(verify.stderr, /wonderd/);
  }
  Deno.removeSync(cwd, { recursive: true });
  await assertWorks(sandbox, sandbox.path("o$t/bin/wonderd"));
});

Deno.test("the compile step embeds the bundle and no package", async () => {
  using sandbox = new Sandbox();
  const cwd = await checkout(sandbox);
  sandbox.write("checkout/node_modules/ballast/index.js", new Uint8Array(BALLAST));
  // With Deno itself in place of its slim runtime the step can be checked offline, though the result does not run.
  await succeed([Deno.execPath(), "task", "compile"], { cwd, env: { DENORT_BIN: Deno.execPath() } });
  const [binary, runtime] = [`${cwd}/dist/wonderd`, Deno.execPath()].map((path) => Deno.statSync(path).size);
  const bundle = [...readBundle(`${cwd}/dist/wonderd.js`).values()].join("").length;
  // With a code cache, the binary would load one from a predictable name in the temporary folder, whoever wrote it.
  assert.equal(
    await succeed(["grep", "-aoE", '"code_cache_key":[0-9a-z]+', `${cwd}/dist/wonderd`]),
    '"code_cache_key":null\n',
  );
  assert.ok(
    binary - runtime > bundle && binary - runtime < BALLAST,
    `${binary - runtime} bytes were embedded`,
  );
});

Deno.test("at boot, the folder for the lircd socket is ours, though LIRC has a line for it too", async () => {
  using sandbox = new Sandbox({
    "r/usr/lib/tmpfiles.d/lirc.conf": Deno.readFileSync("/usr/lib/tmpfiles.d/lirc.conf"),
    "r/etc/passwd": "root:x:0:0::/:/bin/sh\n",
    "r/etc/group": "root:x:0:\n",
  });
  await sandbox.run("setup --root r --system --output lircd");
  const { stdout } = await sandbox.shell(
    'systemd-sysusers --root "$PWD/r" >&2; systemd-tmpfiles --root "$PWD/r" --create; grep "^wonderd:x:$(stat -c %u r/run/lirc):" r/etc/passwd',
  );
  assert.match(stdout, /^wonderd:/);
});
