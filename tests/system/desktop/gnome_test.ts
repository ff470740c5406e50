import assert from "node:assert/strict";
import { sleep } from "../../../core/time/wait.ts";
import { UUID } from "../../../plugins/integrations/gnome/extension/files.ts";
import { EXTENSION, followExtension } from "../../../plugins/integrations/gnome/link.ts";
import { until } from "../../../scripts/rig/wait.ts";
import { startSite } from "../../support/browser.ts";
import { doctorSays, NOBODY } from "../../support/desktop.ts";
import { Gnome } from "../../support/gnome.ts";
import { startFirefox } from "../../support/players/firefox.ts";
import { startMpv, WAYLAND_VIDEO } from "../../support/players/mpv.ts";

const KEYMAP = `[apps.mpv]
  d = { open = ["foot"], window = "foot" }
  [apps.titled]
  window = "mpv"
  window_title = "secret*"
  c = "KEY_F13"`;
/** wonderd tries a lost connection again for 31 s, which after a shorter lock would hide that it missed the unlock. */
const LOCK_MS = 35_000;
const OTHERS = "['a@b', 'c@d']";
const ENABLED = /log out and in once, so that it loads wonderd's extension\.$/;

function settings(gnome, verb, ...args) {
  return gnome.asUser("gsettings", verb, "org.gnome.shell", ...args);
}

function enabled(gnome) {
  return settings(gnome, "get", "enabled-extensions");
}

/** As Pop!_OS does, gives one desktop extensions of its own by default, and makes it the session's. */
async function useDesktopWithDefaults(gnome) {
  const folder = "share/glib-2.0/schemas";
  const schema = "org.gnome.shell.gschema.xml";
  gnome.write(`${folder}/${schema}`, Deno.readFileSync(`/usr/${folder}/${schema}`));
  gnome.write(`${folder}/pop.gschema.override`, `[org.gnome.shell:pop]\nenabled-extensions=${OTHERS}\n`);
  await gnome.output("glib-compile-schemas", folder);
  gnome.session.XDG_CURRENT_DESKTOP = "pop:GNOME";
}

async function assertEnablesAndUndoes(gnome) {
  assert.equal(await enabled(gnome), OTHERS);
  assert.match(await gnome.setup(), ENABLED);
  assert.equal(await enabled(gnome), `['a@b', 'c@d', '${UUID}']`);
  await gnome.setup("--undo");
  assert.equal(await enabled(gnome), OTHERS);
}

async function assertOnlyHints(gnome) {
  assert.equal(await enabled(gnome), OTHERS);
  assert.match(await gnome.setup(), new RegExp(`so then run: gnome-extensions enable ${UUID}$`));
  assert.equal(await enabled(gnome), OTHERS);
  await gnome.setup("--undo");
  assert.equal(await enabled(gnome), OTHERS);
}

/** The film is an even grey, between black bars at the sides. The Shell's display lies low in the middle. */
async function screenShows(gnome) {
  const rows = (await gnome.screenshot()).map((row) => row.subarray(300, 500));
  const isFilm = (row) => row.every((grey) => Math.abs(grey - 128) < 10);
  if (!rows.slice(0, 200).every(isFilm)) return "something else";
  return rows.every(isFilm) ? "the film" : "a text over the film";
}

Deno.test("GNOME: setup enables the extension beside the user's others, and doctor tells each state apart", async () => {
  await using gnome = new Gnome();
  await gnome.startBuses();
  await settings(gnome, "set", "enabled-extensions", `["ann's@home", 'b@c']`);
  await settings(gnome, "set", "disabled-extensions", `['${UUID}', 'd@e']`);
  await gnome.logIn();
  const lists = () =>
    Promise.all(["enabled", "disabled"].map((kind) => settings(gnome, "get", `${kind}-extensions`)));

  assert.match(await gnome.setup(), ENABLED);
  assert.deepEqual(await lists(), [`["ann's@home", 'b@c', '${UUID}']`, "['d@e']"]);
  await doctorSays(gnome, /warn +wonderd's GNOME extension is installed, but not loaded yet\n +-> log out/);
  await settings(gnome, "set", "disable-user-extensions", "true");
  await doctorSays(gnome, /is disabled, as all extensions are\n +-> gsettings set/);
  assert.match(await gnome.setup(), /All extensions are turned off, so also run: gsettings set/);

  await gnome.setup("--undo");
  assert.deepEqual(await lists(), [`["ann's@home", 'b@c']`, "['d@e']"]);
  await doctorSays(gnome, /extension is not installed\n +-> sudo wonderd setup/);
});

Deno.test("GNOME: setup keeps the extensions of a session with a folder and defaults of its own", async (t) => {
  await using gnome = new Gnome();
  gnome.session.XDG_CONFIG_HOME = gnome.path("elsewhere");
  await useDesktopWithDefaults(gnome);
  await gnome.startBuses();

  await t.step("with no Shell, the desktop is not known, so its defaults are left alone", async () => {
    await assertOnlyHints(gnome);
  });

  await t.step("with no Shell, a list of the user's own is found where dconf saves it", async () => {
    await settings(gnome, "set", "enabled-extensions", OTHERS);
    await assertEnablesAndUndoes(gnome);
    await settings(gnome, "reset", "enabled-extensions");
  });

  await gnome.logIn();
  await t.step("the defaults of the running Shell's desktop stay", () => assertEnablesAndUndoes(gnome));

  await t.step("so does a list of the user's own", async () => {
    await settings(gnome, "set", "enabled-extensions", "['e@f']");
    assert.match(await gnome.setup(), ENABLED);
    assert.equal(await enabled(gnome), `['e@f', '${UUID}']`);
    await gnome.setup("--undo");
    assert.equal(await enabled(gnome), "['e@f']");
  });
});

Deno.test("GNOME: setup writes nothing if the Shell reads another file than dconf saves", async () => {
  await using gnome = new Gnome();
  await gnome.startBuses();
  await settings(gnome, "set", "enabled-extensions", OTHERS);
  const saved = gnome.session.XDG_CONFIG_HOME;
  gnome.session.XDG_CONFIG_HOME = gnome.path("elsewhere");
  await gnome.logIn();
  gnome.session.XDG_CONFIG_HOME = saved;
  await assertOnlyHints(gnome);
});

Deno.test("GNOME: for a user who is not logged in, setup adds to the list unless a profile may give another", async () => {
  await using gnome = new Gnome();
  Deno.chownSync(gnome.root, NOBODY, NOBODY);
  const save = (...args) => gnome.asUser("dbus-run-session", "--", "gsettings", ...args);
  await save("set", "org.gnome.shell", "enabled-extensions", OTHERS);
  await assertEnablesAndUndoes(gnome);

  // A user's file has the form of a site's defaults.
  Deno.renameSync(gnome.path(".config/dconf/user"), gnome.path("site"));
  gnome.write("share/dconf/profile/site", `user-db:user\nfile-db:${gnome.path("site")}\n`);
  gnome.session.DCONF_PROFILE = "site";
  await assertOnlyHints(gnome);
});

Deno.test("GNOME: with auto, the remote drives mpv and Firefox in turn", async (t) => {
  await using gnome = new Gnome({ "k/a.toml": KEYMAP });
  await using site = await startSite(gnome);
  await gnome.setup();
  await gnome.startBuses();
  await gnome.setKeyboard("sources", "[('xkb', 'us'), ('xkb', 'fr+bepo')]");
  await gnome.logIn({ xwayland: true });
  const bystander = await gnome.app(["gdbus", "monitor", "--session", "--dest", EXTENSION.destination]);
  const wonderd = await gnome.startWonderd("--preset auto --keymaps k");
  await gnome.followedThrough("gnome");
  await gnome.press("ESC");
  await startFirefox(gnome, site, "/film");
  await site.shows("film");
  await gnome.focused("firefox-esr");
  const mpv = await startMpv(gnome, ...WAYLAND_VIDEO, "--fullscreen");
  const okToggles = async () => {
    const was = await mpv.call("get_property", "pause");
    await wonderd.feed("0 tap ok");
    await until("mpv to heed OK", async () => await mpv.call("get_property", "pause") !== was);
  };
  const switchTo = async (app, input) => {
    await wonderd.feed(input);
    await gnome.focused(app);
  };

  await t.step("each gets its own keys", async () => {
    await okToggles();
    await switchTo("firefox-esr", "0 hold tv 1500");
    await wonderd.feed("0 tap play");
    await site.shows("play");
    await switchTo("mpv", "0 tap tv");
    await okToggles();
  });

  await t.step("the mode shows over full-screen video, and goes away", async () => {
    const showsFilm = async () => await screenShows(gnome) === "the film";
    await until("the film alone", showsFilm);
    // It stays for a moment only, which a busy machine may miss.
    await until("the mode", async () => {
      for (const mode of ["default", "typing"]) await gnome.run(`ctl mode ${mode} --socket control`);
      return await screenShows(gnome) === "a text over the film";
    });
    if (Deno.env.has("SCREENSHOT")) Deno.copyFileSync(gnome.path("shot.png"), Deno.env.get("SCREENSHOT"));
    await until("the film alone again", showsFilm);
    await gnome.run("ctl mode default --socket control");
  });

  await t.step("last goes back and forth, and next goes round", async () => {
    await switchTo("foot", "0 tap d");
    await switchTo("mpv", "0 tap tv");
    await switchTo("foot", "0 tap d");
    for (const app of ["firefox-esr", "mpv", "foot"]) await switchTo(app, "0 hold tv 1500");
    await switchTo("mpv", "0 tap tv");
  });

  await t.step("no window is in front in the overview, or under a dialog of the Shell", async () => {
    for (const keys of [["LEFTMETA"], ["LEFTALT", "F2"]]) {
      await gnome.press(...keys);
      await gnome.focused(undefined);
      await gnome.press("ESC");
      await gnome.focused("mpv");
    }
  });

  await t.step("wonderd learns a title, and a bystander neither that nor the windows", async () => {
    await mpv.call("set_property", "title", "secret");
    await until("the title", async () => /\[apps.titled\]/.test(await gnome.status()));
    await assert.rejects(gnome.bus.call(EXTENSION, "Windows"), /only wonderd is served/);
    await assert.rejects(
      gnome.bus.call(EXTENSION, "Follow", "ss", "org.example.Me", "Focus"),
      /no new follower/,
    );
    assert.match(bystander.stdout, /is owned by/);
    assert.doesNotMatch(bystander.stdout, /secret|mpv|firefox/);
  });

  await t.step("the layout in use and Caps Lock are told", async () => {
    let keyboard;
    const watch = await followExtension(
      gnome.env,
      "Keyboard",
      (layout, capsLock) => keyboard = { layout, capsLock },
    );
    assert.deepEqual(keyboard, { layout: "us", capsLock: false });
    for (const [layout, capsLock] of [["fr:bepo", true], ["us", false]]) {
      await gnome.press("LEFTMETA", "SPACE");
      await until(layout, () => keyboard.layout === layout);
      await gnome.press("CAPSLOCK");
      await until(`Caps Lock: ${capsLock}`, () => keyboard.capsLock === capsLock);
    }
    watch.close();
  });

  await t.step("mpv's table goes at a lock and comes back unasked, so the first press pauses", async () => {
    const hasTable = async () => /\[apps\.mpv\]/.test(await gnome.status());
    await mpv.call("set_property", "title", "film");
    await mpv.call("set_property", "pause", false);
    await until("mpv's table", hasTable);
    await gnome.setLocked(true);
    await gnome.followedThrough("x11");
    await sleep(LOCK_MS);
    assert.equal(await hasTable(), false);
    await gnome.setLocked(false);
    // A press would make wonderd look for the extension, which asking for the status does not.
    await until("mpv's table again", hasTable);
    assert.equal(await mpv.call("get_property", "pause"), false);
    await wonderd.feed("0 tap ok");
    await until("mpv to pause", () => mpv.call("get_property", "pause"));
  });

  await t.step("doctor tells when it is disabled, and when it answers again", async () => {
    await gnome.asUser("gnome-extensions", "disable", UUID);
    await gnome.followedThrough("x11");
    await doctorSays(gnome, new RegExp(`extension is disabled\\n +-> gnome-extensions enable ${UUID}`));
    await gnome.asUser("gnome-extensions", "enable", UUID);
    await gnome.followedThrough("gnome");
    await doctorSays(gnome, /ok +wonderd's GNOME extension answers/);
  });

  gnome.assertShellUnharmed();
});
