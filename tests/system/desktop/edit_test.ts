/** How the page of `wonderd edit` behaves in Chromium, whatever the task. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { until } from "../../../scripts/rig/wait.ts";
import { installed, Visitor } from "../../support/page.ts";

const FILE = ".config/wonderd/keymaps/mine.toml";
const MINE = `# My remote\r\n[keys]\r\n  OK = "a"   # caf\xe9\r\n\r\n# The end\r\n`;

/** The keys that the running wonderd presses for this input. A new window marks its end. */
async function keysFor({ daemon }, input) {
  const mark = crypto.randomUUID();
  daemon.stdout = "";
  await daemon.feed(input);
  await daemon.feed(`300 focus ${mark}`);
  await daemon.says(new RegExp(mark));
  return daemon.stdout.match(/(?<=key )\w+(?= down)/g)?.join(" ");
}

async function goBehind(user) {
  await user.page.browser().newPage();
  await until("the remote to work again", () => keysFor(user, "0 tap up"));
}

Deno.test("a press lights its button, and a key that is typed there is in the file and in force", async () => {
  await using user = new Visitor({ [FILE]: Buffer.from(MINE, "latin1") });
  await user.startDaemon();
  await user.open();
  const { page } = user;
  const inFile = () => Buffer.from(Deno.readFileSync(user.path(FILE))).toString("latin1");
  await user.daemon.feed("0 hold ok 1500");
  await page.waitForSelector("[data-button=ok].lit");
  await page.waitForSelector(".lit", { hidden: true });
  await user.click("Press it on your keyboard");
  await page.keyboard.down("Control");
  await page.keyboard.press("F5");
  await page.keyboard.up("Control");
  await user.click("Save everywhere");
  await user.sees(/Saved/);
  assert.equal(inFile(), MINE.replace('"a"', '"ctrl+f5"'));
  await goBehind(user);
  assert.equal(await keysFor(user, "0 tap ok"), "KEY_LEFTCTRL KEY_F5");

  await page.bringToFront();
  await user.click(/^Undo/);
  await user.sees(/Undone/);
  assert.equal(inFile(), MINE);
  await user.daemon.feed("0 focus <img/src=x>");
  await user.click("Add a program…");
  await user.find("button", "<img/src=x>");
  await user.leave();
  assert.equal(await keysFor(user, "0 tap ok"), "KEY_A");
});

Deno.test("while the page is in front, Power closes nothing, and the remote still points and clicks", async () => {
  await using user = new Visitor();
  await user.startDaemon();
  await user.open();
  const input = "0 tap power, 500 down mouse_left, 700 up mouse_left, 1000 pad right 300";
  assert.equal(await keysFor(user, input), "BTN_LEFT");
  assert.match(user.daemon.stdout, /motion/);
  await goBehind(user);
  assert.match(await keysFor(user, input), /^KEY_.* BTN_LEFT$/);
});

Deno.test("a remote that cannot point gets out of the page by a long hold of OK", async () => {
  await using user = new Visitor();
  await user.startDaemon();
  await user.open();
  await user.daemon.feed("0 hold ok 9000");
  await user.sees(/The remote works as usual/);
  assert.equal(await keysFor(user, "0 tap up"), "KEY_UP");
  await user.click("Pick buttons with it again");
  await user.sees(/only points/);
  assert.equal(await keysFor(user, "0 tap up"), undefined);
});

Deno.test("with a slow server, a save goes to the button that is shown, and the next click is kept", async () => {
  await using user = new Visitor();
  await user.open();
  await user.click(/^a:/);
  await user.find("heading", "A everywhere");
  const answers = Promise.withResolvers();
  await user.page.setRequestInterception(true);
  user.page.on("request", (request) => answers.promise.then(() => request.continue()));
  for (const name of [/^power:/, "Louder", "Save everywhere", "Kodi"]) await user.click(name);
  answers.resolve();
  await user.find("button", "Save for Kodi");
  assert.match(user.read(`${user.keymaps}/edited.toml`), /\[keys]\na = .*volume_up.*\n$/);
});

Deno.test("a change that is left for a dialog can be taken up again, and a key is found by its name", async () => {
  await using user = new Visitor();
  await user.open();
  await user.click(/^a:/);
  await user.fill("Search for an action", "ctrl+n\n", "searchbox");
  await user.click("Pointer speed…");
  await user.fill(/^Speed/, "2\n");
  await user.click("Go back to it");
  await user.find("button", "Cancel");
  await user.click("Save everywhere");
  await user.sees(/Saved. A is now/);
  assert.deepEqual(await user.replayed("0 tap a"), ["LEFTCTRL", "N"]);
});

Deno.test("an action can be kept to the programs that can do it", async () => {
  await using user = new Visitor();
  await user.open();
  await user.click(/^e:/);
  await user.click("Subtitles on or off");
  await user.click(/only in the programs .*Kodi/, "checkbox");
  await user.click(/^Held:/);
  await user.click("Save for these programs");
  await user.sees(/Saved/);
  const presses = "0 tap e, 500 focus kodi, 600 tap e, 1000 focus mpv, 1100 tap e";
  assert.deepEqual(await user.replayed(presses), ["E", "T", "V"]);
});

Deno.test("Enter takes the program that was found, and another name keeps its window", async () => {
  await using user = new Visitor(installed("org.example.Viewer", "Name=Picture Viewer\nExec=sh"));
  await user.open();
  await user.click("Add a program…");
  await user.find("button", "Picture Viewer");
  await user.fill("Its name", "Picture Viewer Two");
  await user.sees(/can only guess/);
  await user.fill("Its name", "pict\n");
  await user.fill("Its name", "Photos\n");
  await user.sees(/knows Photos by its window: org.example.Viewer/);
});

Deno.test("naming one unknown button leaves the others drawn", async () => {
  await using user = new Visitor();
  await user.startDaemon({ remote: "generic" });
  await user.open();
  await user.press("0x1000000b7");
  await user.click("Name it…");
  await user.find("textbox", "Name of the remote");
  await user.page.keyboard.type("Netflix");
  await user.click("Save the names");
  await user.sees(/Air Mouse has \d\d buttons/);
  await user.find("button", /^netflix: Netflix/);
});

Deno.test("without a daemon, and by keyboard alone: a hold for one program is made and tried", async () => {
  await using user = new Visitor();
  await user.open();
  await user.sees(/Something stops the remote from working[^]*not running[^]*What to do/);
  const { keyboard } = user.page;
  const tabTo = (name) =>
    until(String(name), async () => {
      await keyboard.press("Tab");
      return name.test(
        await user.page.evaluate(({ ariaLabel, innerText } = document.activeElement) =>
          ariaLabel ?? innerText
        ),
      );
    });
  const push = async (name) => {
    await tabTo(name);
    await keyboard.press("Enter");
  };
  await push(/^mpv$/);
  await user.find("button", "ok: Play or pause");
  await tabTo(/^a: /);
  for (const key of ["ArrowDown", "ArrowRight", "Enter"]) await keyboard.press(key);
  await user.find("heading", "DVD in mpv");
  await push(/^Held: /);
  await tabTo(/^Search for an action$/);
  await keyboard.type("run a com\ntouch <b>ran\n");
  await user.sees(/Saved/);
  const hold = "0 focus mpv, 100 hold dvd 900";
  assert.deepEqual(await user.replayed(hold), ["touch <b>ran"]);

  await push(/^How it works$/);
  await user.sees(/None is carried out/);
  await user.page.click("[data-button=dvd]", { delay: 800 });
  await user.sees(/ms +run "touch <b>ran"/);
  assert.equal(user.has("ran"), false);
});

Deno.test("the steps of a sequence are rows, which can be moved", async () => {
  await using user = new Visitor();
  await user.open();
  await user.click(/^a:/);
  await user.fill("Search for an action", "macro\n", "searchbox");
  for (const action of ["Louder", "Quieter"]) {
    await user.click("Add a step");
    await user.click(action);
  }
  await user.click("Add a pause");
  await user.click("Move step 3 up");
  await user.click("Save everywhere");
  await user.sees(/Saved/);
  assert.match(user.read(`${user.keymaps}/edited.toml`), /^a = \[.*volume_up.*wait = 500.*volume_down.*\]$/m);
  assert.deepEqual(await user.replayed("0 tap a, 2000 focus x"), ["VOLUMEUP", "VOLUMEDOWN"]);
});

Deno.test("faults show as check gives them, and a file that changed under the form is kept", async () => {
  await using user = new Visitor({ [FILE]: `[keys]\nok = "a"\n` });
  user.write(`${user.keymaps}/b.toml`, `[keys]\nup = "entr"\n`);
  await user.open();
  const { stderr } = await user.run("check");
  await user.sees(new RegExp(RegExp.escape(stderr.replace(/\nwonderd: .*\n$/, ""))));
  await user.click(/^ok:/);
  await user.fill(/^Key/, "spce");
  await user.click("Save everywhere");
  await user.sees(/did you mean "space"/);
  await user.fill(/^Key/, "space");
  user.write(FILE, `[keys]\nok = "b"\n`);
  await user.sees(/Now: Key B/);
  await user.click("Save everywhere");
  await user.sees(/meanwhile/);
  assert.equal(user.read(FILE), `[keys]\nok = "b"\n`);
});

Deno.test("the whole remote and the scope are in sight without scrolling, and a telephone needs none sideways", async () => {
  await using user = new Visitor();
  await user.open();
  const outOfSight = (selector) =>
    user.page.$$eval(selector, (parts) =>
      parts.filter((part) => {
        const { x, y, width, height } = part.getBoundingClientRect();
        return !part.contains(document.elementFromPoint(x + width / 2, y + height / 2));
      }).map((part) => part.ariaLabel ?? part.textContent));
  for (const [title, width, height] of [["ATI Remote Wonder II", 1920, 1080], [/Fire TV/, 1280, 800]]) {
    await user.page.setViewport({ width, height });
    await user.click("Choose your remote…");
    await user.click(title);
    await user.find("heading", title);
    await user.click(/^ok:/);
    await user.find("button", "Save everywhere");
    assert.deepEqual(await outOfSight("[data-button], [data-meaning], nav button, #save"), [], String(title));
  }
  await user.page.setViewport({ width: 360, height: 700 });
  for (const name of ["Back to the remote", "Choose your remote…", "Cancel"]) {
    await user.click(name);
    assert.equal(await user.page.evaluate(() => document.documentElement.scrollWidth), 360, name);
  }
  await user.page.evaluate(() => scrollTo(0, 1e4));
  assert.deepEqual(await outOfSight("nav [aria-pressed=true]"), []);
});

/** Bindings that a form's controls could spoil. */
const AWKWARD = String.raw`[keys]
ok = ["f6", { text = "Lazy@" }, "enter"]
d = { text = "line one\nline two\n" }
e = { run = """
echo a
echo b""" }
`;

Deno.test("a label changes nothing else of a binding", async () => {
  await using user = new Visitor({ [FILE]: AWKWARD });
  await user.open();
  const effects = () => user.replayed("0 tap ok, 2000 tap d, 4000 tap e");
  const before = await effects();
  assert.equal(before.at(-1), "echo a\necho b");
  for (const button of ["ok", "d", "e"]) {
    await user.click(new RegExp(`^${button}:`));
    await user.find("heading", `${button.toUpperCase()} everywhere`);
    await user.unfold("More settings");
    await user.fill("Call it", `Mine ${button}`);
    await user.click("Save everywhere");
    await user.find("button", `${button}: Mine ${button}`);
    assert.deepEqual(await effects(), before);
  }
});
