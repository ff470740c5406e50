/** What a new owner wants of `wonderd edit`, each done on the page alone. A test's last figure is its number of steps. */
import assert from "node:assert/strict";
import { installed, Visitor } from "../../support/page.ts";

const AIR_MOUSE = { remote: "generic" };

function task(name, { steps, files, daemon }, attempt) {
  Deno.test(`${name} (${steps})`, async () => {
    await using user = new Visitor(files);
    await user.startDaemon(daemon);
    await user.open();
    await attempt(user);
    assert.equal(user.steps, steps);
  });
}

const inFront = (app, presses = "100 tap ok") => `0 focus ${app}, ${presses}`;

task("find out what a button does in Kodi", { steps: 1 }, async (user) => {
  await user.click("Kodi");
  await user.find("button", "a: Subtitles on or off");
  await user.sees(/Shutdown menu/);
  assert.deepEqual(await user.replayed(inFront("kodi", "100 tap a")), ["T"]);
});

task("choose my remote, and have it stick", { steps: 2 }, async (user) => {
  const muteOfMedion = () => user.replayed("0 tap 0x00");
  assert.deepEqual(await muteOfMedion(), ["A"]);
  await user.click("Choose your remote…");
  await user.click("Medion X10");
  await user.sees(/Saved/);
  await user.leave();
  await user.open();
  await user.find("heading", "Medion X10");
  assert.deepEqual(await muteOfMedion(), ["MUTE"]);
});

task("change what OK does in VLC only", { steps: 4 }, async (user) => {
  await user.click("VLC");
  await user.click(/^ok:/);
  await user.click("Full screen");
  await user.sees(/It replaces “Play or pause”/);
  await user.click("Save for VLC");
  await user.find("button", "ok: Full screen; hold: Select");
  assert.deepEqual(await user.replayed(inFront("vlc")), ["F"]);
  assert.deepEqual(await user.replayed(inFront("mpv")), ["SPACE"]);
});

task("put subtitles on another button, for every player", { steps: 3 }, async (user) => {
  await user.press("e");
  await user.click("Subtitles on or off");
  await user.sees(/It replaces “Screenshot” in .*Kodi/);
  await user.click("Save everywhere");
  await user.sees(/Saved/);
  for (const [app, keys] of Object.entries({ kodi: ["T"], mpv: ["V"], vlc: ["LEFTSHIFT", "V"] })) {
    assert.deepEqual(await user.replayed(inFront(app, "100 tap e")), keys, app);
  }
});

task("make a button start a program, and another open a web address", {
  steps: 8,
  files: installed("org.example.Radio", "Name=Sofa Radio\nExec=sh --sofa %U"),
}, async (user) => {
  const address = "https://example.org/watch?v=1&t=2";
  await user.click(/^a:/);
  await user.click("Open a program");
  await user.choose("Program", "Sofa Radio");
  await user.click("Save everywhere");
  await user.find("button", "a: Open Sofa Radio");
  await user.click(/^b:/);
  await user.click("Open a web address");
  await user.fill("Address", address);
  await user.click("Save everywhere");
  await user.find("button", /^b: .*example.org/);
  assert.deepEqual(await user.replayed("0 tap a, 1000 tap b"), [["sh", "--sofa"], ["xdg-open", address]]);
});

task("make holding Power suspend, and leave its tap alone", { steps: 4 }, async (user) => {
  const taps = () =>
    Promise.all(["kodi", "vlc", "other"].map((app) => user.replayed(inFront(app, "100 tap power"))));
  const before = await taps();
  assert.equal(new Set(before.map(String)).size, 3);
  await user.press("power");
  await user.click(/^Held:/);
  await user.click("Suspend");
  await user.click("Save everywhere");
  await user.find("button", /^power: .*; hold: Suspend$/);
  assert.deepEqual(await taps(), before);
  assert.deepEqual(await user.replayed(inFront("kodi", "100 hold power 3000")), [["systemctl", "suspend"]]);
});

task("add a program that is not listed, without knowing its window's class", { steps: 6 }, async (user) => {
  await user.daemon.feed("0 focus com.example.Jukebox, 100 focus chromium");
  await user.click("Add a program…");
  await user.click("com.example.Jukebox");
  await user.click("Add the program");
  await user.sees(/is added/);
  await user.click(/^ok:/);
  await user.click("Louder");
  await user.click(/^Save for .*Jukebox/);
  await user.sees(/Saved/);
  assert.deepEqual(await user.replayed(inFront("com.example.Jukebox")), ["VOLUMEUP"]);
  assert.deepEqual(await user.replayed(inFront("other")), ["ENTER"]);
});

task("name the unknown buttons of a new remote, and see only its buttons", {
  steps: 8,
  daemon: AIR_MOUSE,
}, async (user) => {
  await user.click("Name its buttons…");
  for (const button of ["up", "ok"]) await user.press(button);
  await user.press("0x1000000b7");
  await user.fill("Button 3, unknown", "Subtitles", "combobox");
  await user.press("0x1000000b8");
  await user.fill("Button 4, unknown", "Vol +", "combobox");
  await user.click("Save the names");
  await user.sees(/Air Mouse has 4 buttons/);
  const drawn = (await user.names("button")).flatMap((name) => /^([a-z ]+): /.exec(name)?.[1] ?? []);
  assert.deepEqual(drawn.sort(), ["ok", "subtitles", "up", "volume up"]);
  const presses = inFront("mpv", "100 tap 0x1000000b7, 500 tap 0x1000000b8");
  assert.deepEqual(await user.replayed(presses, AIR_MOUSE), ["V", "KPASTERISK"]);
  assert.deepEqual(await user.replayed(presses, { ...AIR_MOUSE, device: "1234:5678" }), ["F13", "F14"]);
});

task("slow the pointer, and add a mode with a button that turns it on", { steps: 7 }, async (user) => {
  const distance = async () =>
    (await user.events("0 pad right 1000")).reduce((sum, { dx = 0 }) => sum + dx, 0);
  const before = await distance();
  await user.click("Pointer speed…");
  await user.fill(/^Speed/, "0,5");
  await user.click("Save the speed");
  await user.sees(/speed is now 0.5/);
  assert.equal(Math.round(10 * await distance() / before), 5);

  await user.click("Add a mode…");
  await user.fill("Its name", "Music");
  await user.press("d");
  await user.sees(/It replaces/);
  await user.click("Add the mode");
  await user.sees(/D now turns the mode Music on and off/);
  assert.deepEqual(await user.replayed("0 tap d, 1000 tap d"), ["music", "default"]);
});

task("print the card, on one sheet", { steps: 1 }, async (user) => {
  await user.page.evaluate(() => addEventListener("beforeprint", () => document.title = "printing"));
  await user.click("Print the card");
  await user.page.waitForFunction(() => document.title === "printing");
  for (const format of ["a4", "letter"]) {
    const pdf = new TextDecoder("latin1").decode(await user.page.pdf({ format }));
    assert.equal(pdf.match(/\/Type \/Page\b/g).length, 1, format);
  }
  await user.page.emulateMediaType("print");
  await user.sees(/^ATI Remote Wonder, everywhere\n[^]*Louder/);
});
