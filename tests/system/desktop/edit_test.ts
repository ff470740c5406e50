/** `wonderd edit` in Chromium. A real-time replay stands in for the daemon. */
import assert from "node:assert/strict";
import { buttonNames } from "../../../core/layout.ts";
import { startBrowser } from "../../../scripts/rig/browser.ts";
import { until } from "../../../scripts/rig/wait.ts";
import { capture, jsonLines, liveReplay } from "../../support/cli.ts";
import { Desktop } from "../../support/desktop.ts";
import { LAYOUTS } from "../../support/simulation.ts";

const MINE = `# My remote\r\n[keys]\r\n  OK = "a"   # caf\xe9\r\n\r\n# The end\r\n`;
const latin1 = (text) => Uint8Array.from(text, (char) => char.charCodeAt(0));

async function openPage(desktop, { browser }, args = "") {
  const editor = desktop.start(`edit --no-open --keymaps k --socket control ${args}`);
  await editor.says(/^http.*\n/);
  const page = await browser.newPage();
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on(
    "console",
    (message) => /Content Security|Trusted/.test(message.text()) && complaints.push(message.text()),
  );
  await page.setViewport({ width: 1280, height: 900 });
  await page.goto(editor.stdout.trim());
  await page.waitForSelector("[data-button]");
  const textOf = (selector) =>
    page.evaluate((selector) => document.querySelector(selector)?.textContent ?? "", selector);
  const shows = async (selector, pattern) => {
    let text;
    await until(
      () => `${pattern} in ${selector}: ${text} ${complaints}`,
      async () => pattern.test(text = await textOf(selector)),
    );
  };
  return { editor, page, shows, complaints };
}

Deno.test("a press lights its button, and a binding made there is in the file and in force", async () => {
  await using desktop = new Desktop({ "k/mine.toml": latin1(MINE) });
  await using chromium = await startBrowser();
  const daemon = await liveReplay(desktop, "--keymaps k --format text --events key,release");
  const { editor, page, shows, complaints } = await openPage(desktop, chromium);
  const inFile = () => String.fromCharCode(...Deno.readFileSync(desktop.path("k/mine.toml")));
  const okGives = async (keys) => {
    daemon.stdout = "";
    await daemon.feed("0 tap ok");
    await daemon.says(/ok release/);
    assert.equal(daemon.stdout.match(/(?<=KEY_)\w+(?= down)/g)?.join("+"), keys);
    await page.waitForSelector(".lit", { hidden: true });
  };
  await shows("[data-button=volume_up]", /Louder/);

  await daemon.feed("0 hold ok 1000");
  await page.waitForSelector("[data-button=ok].lit");
  await shows("#origin", /k\/mine.toml, line 3/);
  await page.waitForSelector(".lit", { hidden: true });
  await page.locator("::-p-text(Bind a key by pressing it)").click();
  await page.keyboard.down("Control");
  await page.keyboard.press("F5");
  await page.keyboard.up("Control");
  await page.click("#save");
  await shows("#message", /Saved in mine.toml/);
  assert.equal(inFile(), MINE.replace('"a"', '"ctrl+f5"'));
  await okGives("LEFTCTRL+F5");

  await page.click("#mute");
  await page.waitForNetworkIdle({ concurrency: 1, idleTime: 200 });
  await okGives(undefined);
  await page.click("#mute");
  await page.click("#undo");
  await shows("#message", /Undone/);
  assert.equal(inFile(), MINE);
  await okGives("A");

  await desktop.run(["ctl", "focus", "<img src=x>", "--socket", "control"]);
  await shows("#live", /Mode: default.*In front: <img src=x>/);
  assert.equal(await page.$("img"), null);
  assert.deepEqual(complaints, []);
  await page.close();
  assert.equal((await editor.child.status).code, 0);
});

Deno.test("without a daemon, and by keyboard alone: a gesture for one application is made and tried", async () => {
  await using desktop = new Desktop();
  await using chromium = await startBrowser();
  const { page, shows, complaints } = await openPage(desktop, chromium, "--preset auto");
  const { keyboard } = page;
  const tabTo = (selector) =>
    until(selector, async () => {
      await keyboard.press("Tab");
      return page.evaluate((selector) => document.activeElement.matches(selector), selector);
    });
  await tabTo("#scope");
  await keyboard.type("Application: m");
  await shows("[data-button=ok]", /Play or pause/);
  await tabTo("[data-button=a]");
  for (const key of ["ArrowDown", "ArrowRight", "Enter"]) await keyboard.press(key);
  await shows("#title", /dvd/);
  await keyboard.press("x");
  await tabTo("summary");
  await keyboard.press("Enter");
  await tabTo("details select");
  await keyboard.type("Run");
  await tabTo("[name=run]");
  await keyboard.type("touch <b>ran\n");
  await shows("#message", /Saved in edited.toml/);
  assert.match(
    desktop.read("k/edited.toml"),
    /\n\[apps.mpv\]\ndvd = { tap = "x", hold = { run = "touch <b>ran" } }\n$/,
  );

  await page.click("[data-button=dvd]", { delay: 800 });
  await shows("#events", /ms +run "touch <b>ran"$/);
  await page.click("[data-button=up]");
  await shows("#events", /key KEY_UP down\n.*key KEY_UP up$/);
  assert.deepEqual([desktop.has("ran"), complaints], [false, []]);
});

Deno.test("faults show as check gives them, and a file that changed under the form is kept", async () => {
  await using desktop = new Desktop({
    "k/a.toml": `[keys]\nok = "a"\n`,
    "k/b.toml": `[keys]\nup = "entr"\n`,
  });
  await using chromium = await startBrowser();
  const { page, shows } = await openPage(desktop, chromium);
  const { stderr } = await desktop.run("check k");
  await shows("#problems", new RegExp(`^${RegExp.escape(stderr.replace(/\nwonderd: .*\n$/, ""))}$`));
  await page.click("[data-button=ok]");
  await page.locator("[name=key]").fill("spce");
  await page.click("#save");
  await shows("#message", /did you mean "space"/);
  await page.locator("[name=key]").fill("space");
  desktop.write("k/a.toml", `[keys]\nok = "b"\n`);
  await shows("#does", /^Key B$/);
  await page.click("#save");
  await shows("#message", /changed meanwhile/);
  assert.equal(desktop.read("k/a.toml"), `[keys]\nok = "b"\n`);
});

Deno.test("each layout has all of its buttons, with labels, and fits a telephone", async () => {
  await using desktop = new Desktop({
    "k/a.toml":
      `[layout]\nname = "sofa"\nlike = "firefly"\nbuttons = { 0x01 = "ok", 0x02 = "zap", 0x03 = "constructor" }`,
  });
  await using chromium = await startBrowser();
  const { page } = await openPage(desktop, chromium);
  await page.setViewport({ width: 360, height: 700 });
  for (const layout of [...LAYOUTS, { name: "sofa", buttons: ["ok", "zap", "constructor"] }]) {
    await page.select("#layout", layout.name);
    const drawn = () =>
      page.$$eval("[data-button][aria-label]", (keys) => keys.map((key) => key.dataset.button).sort().join());
    await until(layout.name, async () => await drawn() === buttonNames(layout).sort().join());
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  }
});

/** Bindings that a form's controls could spoil. */
const AWKWARD = String.raw`[keys]
ok = ["f6", { text = "Lazy@" }, "enter"]
d = { text = "line one\nline two\n" }
e = { run = """
echo a
echo b""" }
`;

Deno.test("a binding that is saved unchanged stays as it was written, and a label changes nothing else", async (test) => {
  await using desktop = new Desktop({ "k/a.toml": AWKWARD });
  await using chromium = await startBrowser();
  const { page, shows, complaints } = await openPage(desktop, chromium);
  const save = async (button, label) => {
    await page.click(`[data-button=${button}]`);
    await shows("#title", new RegExp(`\\b${button}\\b`));
    if (label) await page.locator(".stroke [name=label]").fill(label);
    await page.click("#save");
    await shows("#message", /^Saved in a.toml/);
  };
  const BUTTONS = ["ok", "d", "e"];
  const effects = async () => {
    const { stdout, stderr } = await desktop.run("replay a.cap --keymaps k --events key,run");
    assert.equal(stderr, "");
    return jsonLines(stdout);
  };
  desktop.write("a.cap", capture("0 tap ok, 2000 tap d, 4000 tap e"));
  const before = await effects();
  assert.equal(before.at(-1).command, "echo a\necho b");
  assert.equal(before.filter(({ key, value }) => key === "KEY_ENTER" && value === 1).length, 3);

  for (const button of BUTTONS) {
    await test.step(`${button}, unchanged`, async () => {
      await save(button);
      assert.equal(desktop.read("k/a.toml"), AWKWARD);
    });
  }
  for (const button of BUTTONS) {
    await test.step(`${button}, with a label`, async () => {
      await save(button, `Mine ${button}`);
      await shows(`[data-button=${button}]`, new RegExp(`Mine ${button}`));
      assert.deepEqual(await effects(), before);
    });
  }
  assert.deepEqual(complaints, []);
});
