import assert from "node:assert/strict";
import { installedApplications } from "../../plugins/lib/desktop/applications.ts";
import { Sandbox } from "../support/cli.ts";

const PROGRAMS = ["player", "my player", "flatpak", "env", "sh", "python3", "browser"];

function entry(lines = "") {
  return `[Desktop Entry]\nType=Application\nName=Player\nExec=player\n${lines}\n`;
}

/** No program of this machine is on the path, which keeps its own entries out. */
function listed(files, env = {}, prepare = () => {}) {
  using sandbox = new Sandbox(files);
  for (const name of PROGRAMS) {
    sandbox.write(`bin/${name}`, "");
    Deno.chmodSync(sandbox.path(`bin/${name}`), 0o755);
  }
  prepare(sandbox);
  return installedApplications({
    HOME: sandbox.root,
    PATH: sandbox.path("bin"),
    XDG_DATA_DIRS: `${sandbox.path("local")}:${sandbox.path("usr")}/`,
    FLATPAK_SYSTEM_DIR: sandbox.path("flatpak"),
    ...env,
  }).filter(({ command }) => !command.some((word) => word.startsWith("/snap/")));
}

function only(lines, env) {
  return listed({ "usr/applications/id.desktop": entry(lines) }, env)[0];
}

Deno.test("applications come from every folder, the first file of an id counts, and titles are in order", () => {
  const found = listed(
    {
      ".local/share/applications/kde-a.desktop": entry("Name=mine"),
      "usr/applications/kde/a.desktop": entry("Name=Shadowed"),
      "local/applications/gone.desktop": "[Desktop Entry]\nHidden=true",
      "usr/applications/gone.desktop": entry("Name=Removed"),
      "usr/applications/wine/b.desktop": entry("Name=Zither"),
      ".local/share/flatpak/exports/share/applications/c.desktop": entry("Name=Écho"),
      "flatpak/exports/share/applications/d.desktop": entry("Name=Flat"),
      "usr/applications/e.desktop~": entry("Name=Backup"),
      "usr/applications/noise.desktop": Uint8Array.of(0, 255, 91, 10, 61),
      "usr/applications/folder.desktop/x": "",
    },
    {},
    (sandbox) => Deno.symlinkSync(".", sandbox.path("usr/applications/again")),
  );
  assert.deepEqual(
    found.map(({ title, windows }) => `${title} ${windows[0]}`),
    ["Écho c", "Flat d", "mine kde-a", "Zither wine-b"],
  );
});

Deno.test("what a menu would not show, or a button could not start, is left out", () => {
  const env = { XDG_CURRENT_DESKTOP: "ubuntu:GNOME" };
  const hiding = `NoDisplay=true Terminal=true Type=Link TryExec=absent Exec=absent Exec= Name= Exec="player
    OnlyShowIn=KDE; NotShowIn=KDE;GNOME;`;
  for (const line of hiding.split(/\s+/)) assert.equal(only(line, env), undefined, line);
  for (const line of ["Terminal=false", "TryExec=sh", "OnlyShowIn=GNOME;", "#Hidden=true", "[X]\nExec=no"]) {
    assert.deepEqual(only(line, env)?.command, ["player"], line);
  }
});

Deno.test("the title is in the user's language", () => {
  const names = "Name[sr]=a\nName[sr@latin]=b\nName[sr_RS]=c\nName[de] = Großer\\sSpieler";
  for (
    const [env, title] of [
      [{ LANG: "sr_RS.UTF-8@latin" }, "c"],
      [{ LANG: "sr_ME@latin" }, "b"],
      [{ LANG: "sr", LC_MESSAGES: "de_AT.UTF-8" }, "Großer Spieler"],
      [{ LANG: "de", LANGUAGE: "fr:sr" }, "a"],
      [{ LANG: "C" }, "Player"],
    ]
  ) assert.equal(only(names, env).title, title);
});

Deno.test("a command has no quotes and no field codes", () => {
  for (
    const [exec, ...command] of [
      [`"my player"  --a=1 %U %i`, "my player", "--a=1"],
      [String.raw`player "a \\"b\\" \\$c \\\\" "" 100%% "%f"`, "player", 'a "b" $c \\', "", "100%"],
      [
        "player -title %c http://localhost/?a=%20&b",
        "player",
        "-title",
        "Player",
        "http://localhost/?a=%20&b",
      ],
      ["sh -c 'cd /; player %u'", "sh", "-c", "cd /; player "],
      ["flatpak run --file-forwarding a.b.C @@u %U @@", "flatpak", "run", "--file-forwarding", "a.b.C"],
      ["player\nPath=/opt/my game", "env", "-C", "/opt/my game", "player"],
    ]
  ) assert.deepEqual(only(`Exec=${exec}`).command, command);
});

Deno.test("the likely windows are the declared class, the id and the program, but never a launcher", () => {
  for (
    const [lines, ...windows] of [
      ["StartupWMClass=Main", "Main", "id", "player"],
      ["StartupWMClass=Player", "Player", "id"],
      ["Exec=env A=b player --quiet %U", "id", "player"],
      ["Exec=sh -c 'cd /; exec player'", "id", "player"],
      ["Exec=flatpak run --command=c a.b.C", "id", "a.b.C"],
      ["Exec=python3 /opt/game.py", "id"],
      ["Exec=browser --app-id=abc\nStartupWMClass=crx_abc", "crx_abc", "id"],
    ]
  ) assert.deepEqual(only(lines).windows, windows);
});

Deno.test("a file from another system reads the same", () => {
  const text = entry("Name=Café").replaceAll("\n", "\r\n");
  const found = listed({
    "usr/applications/a.desktop": `\ufeff${text}`,
    "usr/applications/b.desktop": Uint8Array.from(text, (char) => char.charCodeAt(0)),
  });
  assert.deepEqual(found.map(({ title, command }) => [title, ...command]), Array(2).fill(["Café", "player"]));
});
