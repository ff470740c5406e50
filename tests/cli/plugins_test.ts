import assert from "node:assert/strict";
import { capture, Sandbox } from "../support/cli.ts";

const output = (name, open) =>
  `export default { kind: "output", name: "${name}", open(context) { ${open} } };`;

Deno.test("a plugin keeps a name that a built-in one has taken since", async () => {
  using sandbox = new Sandbox({
    "notify.js": output("notify", "context.on('key', ({ key }) => console.log(key));"),
    "a.cap": capture("0 tap ok"),
  });
  const { stdout, stderr } = await sandbox.run("replay a.cap --plugin notify.js --output exec");
  assert.deepEqual([stdout, stderr], ["KEY_ENTER\nKEY_ENTER\n", ""]);
});

Deno.test("a plugin that fails, however it does, is reported and the others go on", async () => {
  const plugins = {
    "syntax.js": "export default {",
    "shape.js": "export default { kind: 'device', name: 'x' };",
    "taken.js": output("stdout", ""),
    "open.js": output("a", "throw new Error('at open');"),
    "event.js": output("b", "context.on('key', () => { throw new Error('at key'); });"),
    "later.js": output("c", "context.on('button', () => Promise.reject(new Error('later')));"),
    "close.js": output("d", "return { close: () => Promise.reject(new Error('at close')) };"),
    "odd.js": output("g", "return { backlog() { throw 'odd'; } };"),
    "timer.js": output(
      "h",
      "return new Promise((done) => setTimeout(() => { done(); throw new Error('in a timer'); }));",
    ),
    "device.js":
      `export default { kind: "device", name: "e", usbIds: ["1234:5678"], layouts: [], decoder: () => () => { throw new Error("at report"); } };`,
    "good one#.ts": output(
      "f",
      "const word: string = 'heard'; context.on('receiver', () => console.error(word));",
    ),
  };
  using sandbox = new Sandbox({
    ...plugins,
    "a.cap": `receiver 1234:5678\n0 0 01\n${capture("0 tap ok, 500 tap a")}`,
  });
  const { code, stdout, stderr } = await sandbox.run([
    "replay",
    "a.cap",
    "--format",
    "text",
    ...Object.keys(plugins).flatMap((name) => ["--plugin", name]),
  ]);
  assert.deepEqual([code, stdout], [0, "ok\na\n"]);
  for (
    const pattern of [
      /without the plugin syntax.js/,
      /needs a decoder/,
      /stdout is taken/,
      /a failed: at open/,
      /b failed: at key/,
      /c failed: later/,
      /failed: in a timer/,
      /g failed: odd/,
      /d failed: at close/,
      /e failed: at report/,
      /heard/,
    ]
  ) {
    assert.match(stderr, pattern);
  }
  assert.doesNotMatch(stderr, /^\s+at /m);
  assert.equal((await sandbox.run("replay a.cap --plugin nowhere.js")).code, 1);
});

Deno.test("an outside plugin brings its options, its checks and its rules", async () => {
  using sandbox = new Sandbox({
    "p.js":
      `export default { kind: "device", name: "p", usbIds: ["1234:5678"], layouts: [], decoder: () => () => {},
      options: { colour: { value: "NAME", summary: "paint it" } },
      checks: (inUse, options) => [{ status: "failure", text: "too " + options.get("colour"), remedy: "repaint" }],
      needs: { modules: ["paint"] } };`,
  });
  const doctor = await sandbox.run("doctor --plugin p.js --colour red");
  assert.equal(doctor.code, 1);
  assert.match(doctor.stdout, /FAIL {2}too red\n +-> repaint/);
  await sandbox.run("setup --root r --plugin p.js --colour 100%");
  assert.match(sandbox.read("r/etc/udev/rules.d/70-wonderd.rules"), /idVendor\}=="1234"/);
  assert.match(sandbox.read("r/etc/modules-load.d/wonderd.conf"), /^paint$/m);
  assert.ok(
    sandbox.read("r/etc/systemd/user/wonderd.service").includes(
      `run --preset auto --colour 100%% --plugin ${sandbox.path("p.js")}\n`,
    ),
  );
});

Deno.test("an output that hangs in open or close is reported, and the replay ends", async () => {
  const never = "new Promise((done) => setTimeout(done, 1e6))";
  using sandbox = new Sandbox({
    "a.cap": capture("0 tap ok"),
    "a.js": output("a", `context.on("key", () => console.log("heard")); return ${never};`),
    "b.js": output("b", `return { close: () => ${never} };`),
  });
  const { code, stdout, stderr } = await sandbox.run(
    "replay a.cap --format text --plugin a.js --plugin b.js",
  );
  assert.deepEqual([code, stdout], [0, "ok\n"]);
  assert.match(stderr, /output a failed: it did not finish.*\n.*output b failed: it did not finish/);
});
