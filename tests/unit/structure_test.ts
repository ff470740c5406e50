/** The rules of docs/architecture.md. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { app } from "../../main.ts";
import { PROJECT } from "../support/cli.ts";

/** The libraries that several plugins share. */
const SHARED = /^plugins\/lib\//;

function sources(folder) {
  return readdirSync(join(PROJECT, folder), { recursive: true }).filter((name) => name.endsWith(".ts"))
    .map((name) => join(folder, name))
    .map((path) => ({ path, text: Deno.readTextFileSync(join(PROJECT, path)) }));
}

function importsOf({ path, text }) {
  return Array.from(
    text.matchAll(/(?:from |import\(?\s*)"(\.[^"]+)"/g),
    ([, target]) => join(dirname(path), target),
  );
}

function matching(files, pattern) {
  return files.filter(({ text }) => pattern.test(text)).map(({ path }) => path);
}

/** A list of nodes of which each leads to the next, and the last to the first. */
function findCycle(edges) {
  const graph = Map.groupBy(edges, ([from]) => from);
  const cleared = new Set();
  const visit = (node, trail) => {
    if (trail.includes(node)) return trail.slice(trail.indexOf(node));
    if (cleared.has(node)) return undefined;
    const cycle = (graph.get(node) ?? []).values().map(([, next]) => visit(next, [...trail, node])).find(
      Boolean,
    );
    cleared.add(node);
    return cycle;
  };
  return graph.keys().map((node) => visit(node, [])).find(Boolean);
}

/** Each import as one between the two files or folders, side by side in one folder, that hold its ends. */
function edgesBetweenSiblings(files) {
  return files.flatMap((file) =>
    importsOf(file).map((target) => {
      const ends = [file.path, target].map((path) => path.split("/"));
      const depth = ends[0].findIndex((name, index) => name !== ends[1][index]) + 1;
      return ends.map((names) => names.slice(0, depth).join("/"));
    })
  );
}

const CORE = sources("core");
const PLUGINS = sources("plugins");
const INTEGRATIONS = readdirSync(join(PROJECT, "plugins/integrations"));

Deno.test("the core imports no plugin", () => {
  const imports = CORE.flatMap(importsOf);
  assert.ok(imports.length > 100);
  assert.deepEqual(imports.filter((path) => !path.startsWith("core/") && path !== "package.json"), []);
});

Deno.test("the core has at most eight loose files, and each shared library is in the folder of its subject", () => {
  assert.ok(CORE.filter(({ path }) => dirname(path) === "core").length <= 8);
  assert.deepEqual(PLUGINS.filter(({ path }) => /^plugins(\/lib)?$/.test(dirname(path))), []);
});

Deno.test("outside its contracts, the core knows nothing of USB, LIRC, systemd or D-Bus, nor any command's name", () => {
  const code = CORE.filter(({ path }) => path !== "core/plugin.ts");
  // A device plugin's sample has a field of that name.
  assert.deepEqual(matching(code, /\busb(?!Interface)|lirc|systemd|systemctl|d-?bus/i), []);
  assert.deepEqual(matching(sources("core/cli"), /"(run|replay|setup)"/), []);
});

Deno.test("a plugin imports only the core and the shared libraries, and a command also inputs", () => {
  const pluginOf = (path) => path.split("/").slice(0, 3).join("/");
  for (const source of PLUGINS) {
    const isAllowed = (path) =>
      path.startsWith("core/") || SHARED.test(path) || pluginOf(path) === pluginOf(source.path) ||
      (source.path.startsWith("plugins/commands/") && path.startsWith("plugins/inputs/"));
    assert.deepEqual(importsOf(source).filter((path) => !isAllowed(path)), [], source.path);
  }
});

Deno.test("an integration can be deleted along with one line of main.ts", () => {
  const main = Deno.readTextFileSync(join(PROJECT, "main.ts")).split("\n");
  assert.deepEqual(app.integrations.map(({ name }) => name).sort(), INTEGRATIONS.toSorted());
  for (const name of INTEGRATIONS) {
    const folder = `plugins/integrations/${name}/`;
    const lines = main.filter((line) => line.includes(folder)).map((line) => line.trim());
    assert.deepEqual(lines, [`(await import("./${folder}plugin.ts")).${name},`]);
    const outsiders = [...CORE, ...PLUGINS, ...sources("keymaps"), ...sources("scripts")]
      .filter((file) =>
        !file.path.startsWith(folder) && importsOf(file).some((path) => path.startsWith(folder))
      );
    assert.deepEqual(outsiders.map(({ path }) => path), []);
  }
});

// X11 and Wayland are also the two kinds of session, and X11's key names and keycodes are in every keymap.
Deno.test("neither the core nor a library names a desktop or a program", () => {
  const names = /kodi|gnome|kwin|plasma|sway|wlroots|hyprland|\blogind|login1|mpris|lircd|i3lock|libxcb/i;
  assert.deepEqual(matching([...CORE, ...sources("plugins/lib")], names), []);
  assert.ok(matching(sources("plugins/integrations"), names).length > 20);
});

Deno.test("there is no cycle of imports between files or between folders, not even of types", () => {
  assert.equal(findCycle(edgesBetweenSiblings([...CORE, ...PLUGINS])), undefined);
  const cycleIn = (files) =>
    findCycle(edgesBetweenSiblings(Object.entries(files).map(([path, text]) => ({ path, text }))));
  assert.deepEqual(cycleIn({ a: 'import type { B } from "./b"', b: 'await import("./a")' }), ["a", "b"]);
  assert.deepEqual(cycleIn({ "x/a/1": 'import "../b/1"', "x/b/2": 'import "../a/2"' }), ["x/a", "x/b"]);
});

Deno.test("reading keymaps is apart from compiling them", () => {
  const beside = sources("core/keymap/read").flatMap(importsOf).filter((path) =>
    dirname(path) === "core/keymap"
  );
  assert.deepEqual(
    [...new Set(beside)].sort(),
    ["limits", "model", "problems"].map((name) => `core/keymap/${name}.ts`),
  );
  const readers = sources("core/keymap").filter(({ path }) => !path.includes("/read/"));
  assert.deepEqual(matching(readers, /toml-eslint-parser|Deno\./), []);
});

Deno.test("only the libraries for Linux and the keyboard, and X11, load native code", () => {
  const folders = matching([...CORE, ...PLUGINS], /Deno\.(dlopen|Unsafe)/).map(dirname);
  assert.deepEqual(
    new Set(folders),
    new Set(["plugins/integrations/x11", "plugins/lib/keyboard", "plugins/lib/linux"]),
  );
});

Deno.test("decoders and the engine do no I/O and read no clock, not through what they import or are given either", () => {
  const byPath = new Map([...CORE, ...PLUGINS].map((file) => [file.path, file]));
  const reached = new Set([...sources("core/engine"), ...sources("plugins/devices")].map(({ path }) => path));
  for (const path of reached) {
    const text = byPath.get(path).text.replace(/^import type [^;]*;/gm, "");
    for (const next of importsOf({ path, text })) if (byPath.has(next)) reached.add(next);
  }
  const impure = /\b(Deno\.|Date\b|performance\.|setTimeout|await )/;
  assert.deepEqual(matching([...reached].map((path) => byPath.get(path)), impure), []);

  // A function among these could ask the outside world. What that has to say comes as facts.
  for (const [path, name] of [["engine.ts", "EngineOptions"], ["context.ts", "RemoteContext"]]) {
    const [members] = new RegExp(`interface ${name} \\{[^}]*`).exec(byPath.get(`core/engine/${path}`).text);
    const types = Array.from(
      members.matchAll(/^ {2}(?:readonly )?\w+\??(?:: )?(.*);$/gm),
      ([, type]) => type,
    );
    const harmless = ["Bus", "Clock", "Log", "Keymaps", "Keyboard", "Source", "Readonly<Facts>", "boolean"];
    assert.ok(types.length >= 5);
    assert.deepEqual(types.filter((type) => !harmless.includes(type)), []);
  }
});
