import assert from "node:assert/strict";
import { EXTENSION, followExtension } from "../../../plugins/integrations/gnome/link.ts";
import { until } from "../../../scripts/rig/wait.ts";
import { Gnome } from "../../support/gnome.ts";

const KEYMAP = `[keys]
  a = { open = ["foot", "--app-id=one", "sh", "-c", "head -1 > typed; sleep 600"], window = "one" }
  b = { open = ["foot", "--app-id=two"], window = "two" }
  tv = { to_window = "last" }
  [apps.one]
  ok = ["y", "KEY_ENTER"]`;

Deno.test("GNOME 43 loads the extension as a script, and its windows, layout and display are reached", async () => {
  await using gnome = new Gnome({ "k/a.toml": KEYMAP });
  assert.match(await gnome.output("gnome-shell", "--version"), / 43\./);
  await gnome.setup();
  await gnome.startBuses();
  await gnome.setKeyboard("sources", "[('xkb', 'us+intl')]");
  await gnome.logIn();
  const wonderd = await gnome.startWonderd("--keymaps k");
  await gnome.followedThrough("gnome");
  for (const [button, app] of [["a", "one"], ["b", "two"], ["tv", "one"]]) {
    await wonderd.feed(`0 tap ${button}`);
    await gnome.focused(app);
  }
  await wonderd.feed("0 tap ok");
  await until("the typed line", () => gnome.has("typed") && gnome.read("typed") === "y\n");
  await gnome.press("LEFTALT", "F2");
  await gnome.focused(undefined);
  await gnome.press("ESC");
  await gnome.focused("one");

  let keyboard;
  const watch = await followExtension(
    gnome.env,
    "Keyboard",
    (layout, capsLock) => keyboard = { layout, capsLock },
  );
  assert.deepEqual(keyboard, { layout: "us:intl", capsLock: false });
  await gnome.press("CAPSLOCK");
  await until("Caps Lock", () => keyboard.capsLock);
  const link = await followExtension(gnome.env, "Focus", () => {});
  await link.call(EXTENSION, "Show", "s", "Mode: typing");
  await gnome.asUser("gnome-extensions", "disable", "desktop@wonderd");
  await Promise.all([watch.closed, link.closed]);
  gnome.assertShellUnharmed();
});
