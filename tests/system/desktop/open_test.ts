/** The actions `url` and `open`, through the output `exec`. */
import assert from "node:assert/strict";
import { optional } from "../../../core/messages/errors.ts";
import { until } from "../../../scripts/rig/wait.ts";
import { liveReplay } from "../../support/cli.ts";
import { Desktop } from "../../support/desktop.ts";

const NOBODY = 65534;

/** wonderd as the desktop's user, who owns the keymaps and may run Chromium, but may be unable to reach our own files. */
function startAsUser(desktop, args, env) {
  Deno.copyFileSync(Deno.execPath(), desktop.path("deno"));
  desktop.copyBundle();
  desktop.command = [desktop.path("deno"), "run", "-A", "--no-config", "wonderd.js"];
  return liveReplay(desktop, `--keymaps k ${args}`, { uid: NOBODY, gid: NOBODY, env });
}

/** The Chromium that holds the default profile. Nothing else can end it, since wonderd lets its programs live on. */
function chromiumOf(desktop) {
  const lock = () => optional(() => Deno.readLinkSync(desktop.path(".config/chromium/SingletonLock")));
  const pid = () => Number(lock()?.split("-").at(-1));
  return {
    pid,
    async [Symbol.asyncDispose]() {
      const running = pid();
      if (!running) return;
      Deno.kill(running, "SIGTERM");
      await until(
        "Chromium to end",
        () => !optional(() => Deno.readTextFileSync(`/proc/${running}/cmdline`)),
      );
    },
  };
}

Deno.test("url: an address reaches Chromium whole, whether or not that is running", async () => {
  const asked = [];
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const { pathname, search } = new URL(request.url);
    if (pathname !== "/favicon.ico") asked.push(pathname + search);
    return new Response("A page", { headers: { "cache-control": "no-store" } });
  });
  await using desktop = new Desktop({
    "k/a.toml": `[keys]\nweb = { url = "http://127.0.0.1:${server.addr.port}/?a=1&b=2 c" }`,
    ".config/mimeapps.list": "[Default Applications]\nx-scheme-handler/http=chromium.desktop\n",
    ".config/chromium/First Run": "",
  });
  await desktop.startX();
  await using chromium = chromiumOf(desktop);
  const wonderd = await startAsUser(desktop, "--output exec --verbose");
  const visits = (count) => until(() => `visit ${count}: ${wonderd.stderr}`, () => asked.length >= count);

  await wonderd.feed("0 tap web");
  await visits(1);
  await desktop.focused("chromium");
  const first = chromium.pid();
  await wonderd.feed("0 tap web");
  await visits(2);
  await wonderd.says(/ran "xdg-open/);
  assert.deepEqual(asked, ["/?a=1&b=2%20c", "/?a=1&b=2%20c"]);
  assert.equal(chromium.pid(), first);
  assert.doesNotMatch(wonderd.stderr, /of button web failed/);
});

Deno.test("open: Flatpak's Kodi and Debian's Firefox are raised, and started only when they have no window", async () => {
  const standIn = `#!/bin/sh\necho "\${0##*/}" "$@" >> started`;
  await using desktop = new Desktop({
    "k/a.toml": `[keys]\na = { open = ["flatpak", "run", "tv.kodi.Kodi"] }\nb = { open = ["firefox"] }`,
    "bin/flatpak": standIn,
    "bin/firefox": standIn,
  });
  for (const name of ["flatpak", "firefox"]) Deno.chmodSync(desktop.path(`bin/${name}`), 0o755);
  await desktop.startX();
  const wonderd = await startAsUser(
    desktop,
    "--focus auto --output stdout,exec --format text --events focus",
    { PATH: `${desktop.path("bin")}:${Deno.env.get("PATH")}` },
  );
  const inFront = async (name) => {
    await wonderd.says(new RegExp(`focus ${name}\\n$`, "i"));
    await desktop.focused(`"${name}"`);
  };
  const windows = [];
  for (const name of ["Kodi", "firefox-esr", "other"]) {
    windows.push(await desktop.app(["xterm", "-class", name, "-e", "sleep", "600"]));
    await inFront(name);
  }

  for (const [button, name] of [["a", "Kodi"], ["b", "firefox-esr"], ["a", "Kodi"], ["b", "firefox-esr"]]) {
    await wonderd.feed(`0 tap ${button}`);
    await inFront(name);
  }
  assert.equal(desktop.has("started"), false);

  await windows[1].stop();
  await inFront("Kodi");
  await windows[0].stop();
  await inFront("other");
  const started = () => desktop.has("started") ? desktop.read("started") : "";
  await wonderd.feed("0 tap a");
  await until("Kodi's start", started);
  await wonderd.feed("0 tap b");
  await until("Firefox's start", () => started().includes("firefox"));
  assert.equal(started(), "flatpak run tv.kodi.Kodi\nfirefox\n");
});
