/** The keyboard layout, as each desktop tells it. systemd/keyboard_test.ts has sway with real devices. */
import assert from "node:assert/strict";
import { X11 } from "../../../plugins/integrations/x11/xcb.ts";
import { until } from "../../../scripts/rig/wait.ts";
import { jsonLines, liveReplay } from "../../support/cli.ts";
import { Desktop, doctorSays } from "../../support/desktop.ts";
import { Gnome } from "../../support/gnome.ts";
import { uses } from "../../support/keyboard.ts";
import { startMpv, WAYLAND_VIDEO } from "../../support/players/mpv.ts";

const FAKE_INPUT = 2, KEY_PRESS = 2, KEY_RELEASE = 3, X11_OFFSET = 8;
const CAPS_LOCK = [58], ALT_SHIFT = [56, 42];

/** Plain key positions, as from a keyboard or uinput. xdotool would put each into the first layout. */
async function keyboardOf(desktop) {
  const x11 = await X11.connect(desktop.session.DISPLAY);
  const { opcode } = await x11.extension("XTEST");
  const send = (code, isDown) =>
    x11.send(opcode, FAKE_INPUT, [
      (isDown ? KEY_PRESS : KEY_RELEASE) | code + X11_OFFSET << 8,
      ...Array(15).fill(0),
    ]);
  return {
    send,
    tap(codes) {
      for (const code of codes) send(code, true);
      for (const code of codes.toReversed()) send(code, false);
    },
    [Symbol.asyncDispose]: () => x11.close(),
  };
}

/** Returns what plays a press. Without xdotool, its keys reach the X server as positions. */
async function remote(desktop, keyboard, output, args) {
  const outputs = output === "xdotool" ? "stdout,xdotool" : "stdout";
  const wonderd = await liveReplay(desktop, `--focus auto --output ${outputs} --events key,release ${args}`);
  const press = async (input) => {
    wonderd.stdout = "";
    await wonderd.feed(`0 ${input}`);
    await wonderd.says(/release/);
    const keys = jsonLines(wonderd.stdout).filter(({ type }) => type === "key");
    if (output !== "xdotool") { for (const { code, value } of keys) keyboard.send(code, value !== 0); }
  };
  return { wonderd, press };
}

async function startTerminal(desktop) {
  await desktop.app(["xterm", "-e", "sh", "-c", "stty -icanon; exec cat > typed"]);
  await desktop.focused("xterm");
  await until("the shell", () => desktop.has("typed"));
}

function hasTyped(desktop, text) {
  return until(() => `${text}, not ${desktop.read("typed")}`, () => desktop.read("typed") === text);
}

for (const output of ["xdotool", "positions"]) {
  Deno.test(`X11: mpv mutes in Latin, Cyrillic and Greek layouts, also with Caps Lock, through ${output}`, async () => {
    await using desktop = new Desktop();
    await desktop.startX();
    await desktop.output("setxkbmap", "ru,fr,gr", "-option", "grp:alt_shift_toggle");
    await using keyboard = await keyboardOf(desktop);
    const mpv = await startMpv(desktop);
    const { wonderd, press } = await remote(desktop, keyboard, output, "--preset auto");
    const mutes = async (what) => {
      await mpv.call("set_property", "mute", false);
      await press("tap mute");
      await until(() => `mute ${what}: ${wonderd.stdout}`, () => mpv.call("get_property", "mute"));
    };
    for (const layout of ["ru", "fr", "gr"]) {
      await uses(desktop, layout);
      await mutes(`in ${layout}`);
      keyboard.tap(CAPS_LOCK);
      await uses(desktop, `${layout}, with Caps Lock`);
      await mutes(`in ${layout} with Caps Lock`);
      keyboard.tap(CAPS_LOCK);
      await uses(desktop, layout);
      keyboard.tap(ALT_SHIFT);
    }
    await uses(desktop, "ru");
    assert.deepEqual(wonderd.stderr.match(/(?<=layout is now )\w+/g), ["fr", "gr", "ru"]);
  });
}

Deno.test("X11: a terminal gets the letters of a layout that is set later, and a lack of Latin ones is told", async () => {
  await using desktop = new Desktop({ "k/a.toml": `[keys]\na = { do = "typing" }` });
  await desktop.startX();
  await using keyboard = await keyboardOf(desktop);
  await startTerminal(desktop);
  const { wonderd, press } = await remote(desktop, keyboard, "positions", "--keymaps k");
  await press("tap a");
  let expected = "";
  for (const [layout, button, letter] of [["fr", 2, "a"], ["ru", 3, "д"], ["gr", 4, "η"]]) {
    await desktop.output("setxkbmap", layout);
    await uses(desktop, layout);
    await press(`tap ${button}`);
    await hasTyped(desktop, expected += letter);
  }
  assert.match(wonderd.stderr, /warning: the keyboard layout ru has no Latin letters/);
  await doctorSays(desktop, /^warn\w* +the keyboard layout gr has no Latin letters/m);
});

Deno.test("X11: xdotool types the same text after each change of the layout", async () => {
  await using desktop = new Desktop({ "k/a.toml": `[keys]\na = { text = "quiz" }` });
  await desktop.startX();
  await startTerminal(desktop);
  const { press } = await remote(desktop, undefined, "xdotool", "--keymaps k");
  let expected = "";
  for (const layouts of ["us", "fr", "de", "ru,us"]) {
    await desktop.output("setxkbmap", layouts, "-option", "grp:alt_shift_toggle");
    await uses(desktop, layouts.split(",")[0]);
    await press("tap a");
    await hasTyped(desktop, expected += "quiz");
  }
});

Deno.test("X11: what ctl has set follows the layout, doctor sees a wrong one, and both end with the server", async () => {
  await using desktop = new Desktop();
  const server = await desktop.startX("us", { windowManager: false });
  await using keyboard = await keyboardOf(desktop);
  const { wonderd, press } = await remote(desktop, { send() {} }, "positions", "--preset none");
  await desktop.run(["ctl", "set", "a", '{ shortcut = "a" }', "--socket", "control"]);
  const keys = async () => {
    await press("tap a");
    return jsonLines(wonderd.stdout).filter(({ value }) => value === 1).map(({ key }) => key);
  };
  await desktop.output("setxkbmap", "fr");
  keyboard.tap(CAPS_LOCK);
  await uses(desktop, "fr, with Caps Lock");
  assert.deepEqual(await keys(), ["KEY_CAPSLOCK", "KEY_Q", "KEY_CAPSLOCK"]);

  desktop.start("replay - --realtime --socket other --keyboard de");
  await doctorSays(
    desktop,
    /^warn\w* +wonderd uses the keyboard layout de, but the desktop has fr/m,
    "--socket other",
  );
  await server.stop();
  await uses(desktop, "us");
  assert.deepEqual(await keys(), ["KEY_A"]);
});

Deno.test("X11: a display's second screen has its own windows, and the server's layout", async () => {
  await using desktop = new Desktop();
  const server = desktop.program(
    "Xvfb -displayfd 1 -noreset -screen 0 320x200x24 -screen 1 320x200x24".split(" "),
  );
  const display = `:${(await until("Xvfb", () => /(\d+)\n/.exec(server.stdout)))[1]}`;
  for (const screen of [0, 1]) {
    desktop.session.DISPLAY = `${display}.${screen}`;
    await desktop.app(["xterm", "-class", `screen${screen}`]);
  }
  await desktop.output("setxkbmap", "-display", display, "fr");
  const wonderd = await liveReplay(desktop, "--focus auto --events focus");
  await wonderd.says(/screen1/);
  assert.doesNotMatch(wonderd.stdout, /screen0/);
  await doctorSays(desktop, /^ok +the keyboard layout is fr \(the X server\)/m);
});

Deno.test("X11: a frozen server holds up no press, takes few threads, and is followed once it goes on", async () => {
  await using desktop = new Desktop();
  const server = await desktop.startX("fr");
  server.child.kill("SIGSTOP");
  using _thaw = { [Symbol.dispose]: () => server.child.kill("SIGCONT") };
  const { wonderd, press } = await remote(desktop, { send() {} }, "positions", "");
  await press("tap ok");
  assert.match(wonderd.stdout, /KEY_ENTER/);

  const threads = () => [...Deno.readDirSync("/proc/self/task")].length;
  const before = threads();
  for (let attempt = 0; attempt < 40; attempt++) {
    assert.equal(await X11.connect(desktop.session.DISPLAY), undefined);
  }
  assert.ok(threads() < before + 8, `${before} threads became ${threads()}`);
  server.child.kill("SIGCONT");
  await uses(desktop, "fr");
});

/** Inside an X server each has a keyboard. It finds its layout as it would on a screen of its own. */
const COMPOSITORS = {
  sway: {
    files: {
      ".config/sway/config": "xwayland disable\ninclude more",
      ".config/sway/more": "input * xkb_layout fr",
    },
    says: /^ok +the keyboard layout is fr \(sway\)/m,
  },
  labwc: {
    files: { ".config/labwc/environment": "XKB_DEFAULT_LAYOUT=fr,us\nXKB_DEFAULT_VARIANT=bepo,\n" },
    says:
      /^warn\w* +.* guessed to be fr:bepo, since the desktop does not tell which of fr:bepo, us is in use/m,
  },
};

for (const [name, { files, says }] of Object.entries(COMPOSITORS)) {
  Deno.test(`${name} tells its layout to a wonderd that started first, and knows none of its variables`, async () => {
    await using desktop = new Desktop(files);
    await desktop.startX("de", { windowManager: false });
    const { DISPLAY } = desktop.session;
    delete desktop.session.DISPLAY;
    await liveReplay(desktop, "--focus auto");
    await desktop.app([name], { DISPLAY, WLR_BACKENDS: "x11", WLR_RENDERER: "pixman" });
    await uses(desktop, "fr(:bepo)?");
    await doctorSays(desktop, says);
  });
}

Deno.test("KWin tells its layouts, whatever Use says, and a switch between them", async () => {
  await using desktop = new Desktop({ ".config/kxkbrc": "[Layout]\nLayoutList=fr,de\nUse=false\n" });
  await desktop.startBus();
  await liveReplay(desktop, "--focus auto");
  // The copy has no file capability, which a container may refuse.
  Deno.copyFileSync("/usr/bin/kwin_wayland", desktop.path("kwin_wayland"));
  await desktop.app(["./kwin_wayland", "--virtual", "--no-lockscreen"], { KWIN_COMPOSE: "Q" });
  await desktop.owned("org.kde.keyboard");
  await uses(desktop, "fr");
  await desktop.output(
    ..."dbus-send --print-reply --dest=org.kde.keyboard /Layouts org.kde.KeyboardLayouts.switchToNextLayout"
      .split(" "),
  );
  await uses(desktop, "de");
  await doctorSays(desktop, /^ok +the keyboard layout is de \(KWin\)/m);
});

Deno.test("GNOME: mpv mutes in the layout in use, be it French or Russian, and the layout stays", async () => {
  await using gnome = new Gnome({ "k/a.toml": `[apps.mpv]\nok = 30` });
  await gnome.setup();
  await gnome.startBuses();
  await gnome.setKeyboard("sources", "[('xkb', 'fr'), ('xkb', 'ru')]");
  // The Shell then switches at any key that means "next layout", and Shift+Caps Lock is Caps Lock.
  await gnome.setKeyboard("xkb-options", "['grp:caps_toggle']");
  await gnome.logIn();
  const wonderd = await gnome.startWonderd("--preset auto --keymaps k");
  await gnome.press("ESC");
  const mpv = await startMpv(gnome, ...WAYLAND_VIDEO);
  for (const letter of ["q", "ф", "Ф"]) await mpv.call("keybind", letter, `set user-data/typed ${letter}`);
  const works = async (layout, letter) => {
    await uses(gnome, layout);
    await mpv.call("set_property", "mute", false);
    await mpv.call("set_property", "user-data/typed", "");
    await wonderd.feed("0 tap mute, 1000 tap ok");
    await until(`mute in ${layout}`, () => mpv.call("get_property", "mute"));
    await until(
      `${letter} in ${layout}`,
      async () => await mpv.call("get_property", "user-data/typed") === letter,
    );
  };
  await works("fr", "q");
  await gnome.press("LEFTMETA", "SPACE");
  await works("ru", "ф");
  await gnome.press("LEFTSHIFT", "CAPSLOCK");
  await works("ru, with Caps Lock", "Ф");
  await doctorSays(gnome, /^ok +the keyboard layout is ru \(GNOME\)/m);
});
