import assert from "node:assert/strict";
import { commandTable } from "../../core/cli/commands.ts";
import { app } from "../../main.ts";
import { capture, Sandbox } from "../support/cli.ts";

Deno.test("the bundle works alone in an empty folder, with no package to fetch", async () => {
  using sandbox = new Sandbox({ "a.cap": capture("0 tap ok") });
  sandbox.copyBundle();
  const { stdout } = await sandbox.program([
    Deno.execPath(),
    "run",
    "-A",
    "--no-npm",
    "--no-remote",
    "wonderd.js",
    "replay",
    "a.cap",
    "--preset",
    "vlc",
  ]).finish();
  assert.match(stdout, /KEY_SPACE/);
});

Deno.test("--version and every command's --help go to standard output", async () => {
  using sandbox = new Sandbox();
  assert.match((await sandbox.run("--version")).stdout, /^wonderd \d+\.\d+\.\d+\n$/);
  const overview = await sandbox.run("--help");
  for (const [name, { options }] of Object.entries(await commandTable(app))) {
    assert.match(overview.stdout, new RegExp(`^  ${name} `, "m"));
    const { code, stdout } = await sandbox.run(`${name} -h`);
    assert.equal(code, 0);
    for (const option of Object.keys(options)) assert.ok(stdout.includes(`--${option}`));
  }
});

Deno.test("wrong usage gives status 2 and one line that helps", async () => {
  using sandbox = new Sandbox({ "a.cap": capture("0 tap ok") });
  for (
    const [args, pattern] of [
      ["replya", /did you mean "replay"/],
      ["replay", /FILE is missing/],
      ["replay a.cap b.cap", /unexpected "b.cap"/],
      ["--keymap x", /did you mean "--keymaps"/],
      ["--keymaps", /needs a value/],
      ["--verbose=yes", /takes no value/],
      ["--preset kody", /did you mean "kodi"/],
      ["--output nowhere", /use one of: uinput/],
      ["--remote fireflie", /did you mean "firefly"/],
      ["--remote 0=firefly", /not a channel/],
      ["--channels 17", /from 1 to 16/],
      ["--modes aux5", /unknown hardware mode/],
      ["--usb-id 1234:5678", /no plugin drives/],
      ["--param ati_remote2.channel_mask=0x10000", /from 0 to 0xffff/],
      ["--param ati_remote2.mode_mask=32", /from 0 to 0x1f/],
      ["--param ati_remote.channel_mask=0x20000", /from 0 to 0x1ffff/],
      ["--param ati_remote.repeat_delay=-1", /whole number/],
      ["--param ati_remote.mouse=2", /from 0 to 1/],
      ["--param mouse=0", /ati_remote.mouse/],
      ["replay a.cap --events keys", /did you mean "key"/],
      ["ctl set ok", /usage: wonderd ctl set BUTTON ACTION/],
      ["completions csh", /unknown shell/],
    ]
  ) {
    const { code, stdout, stderr } = await sandbox.run(args);
    assert.deepEqual([code, stdout], [2, ""], args);
    assert.match(stderr, /^wonderd: .*\n$/, args);
    assert.match(stderr, pattern);
  }
});
