/** Every example in the manual is checked against the product. */
import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { commandTable } from "../../core/cli/commands.ts";
import { parseCommandLine } from "../../core/cli/parse.ts";
import { formatProblem } from "../../core/keymap/problems.ts";
import { app } from "../../main.ts";
import { checkShape } from "../../plugins/lib/ctl/protocol.ts";
import { withTable } from "../../scripts/preset_table.ts";
import { until } from "../../scripts/rig/wait.ts";
import { readModel } from "../support/models.ts";
import { capture, liveReplay, PROJECT, Sandbox } from "../support/cli.ts";
import { runScenario, script } from "../support/scenario.ts";
import { CONTEXT, readCapture, Simulation } from "../support/simulation.ts";

const PAGES = ["README.md", ...Array.from(Deno.readDirSync(`${PROJECT}/docs`), ({ name }) => `docs/${name}`)]
  .filter((path) => path.endsWith(".md"));

function page(path) {
  return Deno.readTextFileSync(join(PROJECT, path));
}

function blocks(language, pages = PAGES) {
  const pattern = new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`\\n(?:\\n<!-- (.*) -->)?`, "gm");
  const found = pages.flatMap((path) =>
    Array.from(page(path).matchAll(pattern), ([, text, comment]) => ({ path, text, comment }))
  );
  assert.ok(found.length > 0);
  return found;
}

function assertSound(keymap) {
  assert.deepEqual(new Simulation({ files: { keymap } }).store.problems.map(formatProblem), []);
}

Deno.test("each keymap is free of faults, and each recipe does what its scenario says", () => {
  for (const { path, text, comment } of blocks("toml")) {
    assertSound(text);
    if (!comment && path !== "docs/keymaps.md") continue;
    const [, remote, input, output] = /^(?:([a-z][\w-]+): )?(.*) => (.*)$/.exec(comment);
    runScenario({ keymap: text, args: "", remote, input, output });
  }
});

Deno.test("each action, repeat and use of the pad in the reference is valid", () => {
  const firstColumn = (heading) => {
    const section = page("docs/keymaps.md").split(`### ${heading}\n`)[1].split("###")[0];
    const cells = Array.from(section.matchAll(/^\| ([^|]*)\|/gm), ([, cell]) => cell).slice(2);
    assert.ok(cells.length >= 5);
    return cells.flatMap((cell) => Array.from(cell.matchAll(/`(.*?)`/g), ([, code]) => code));
  };
  for (const action of firstColumn("Actions")) {
    assertSound(`[keys]\nok = ${action}\na = { toggle = "music" }\n[modes.music]`);
  }
  for (const repeat of firstColumn("Repeats")) assertSound(`[keys]\nok = { key = "a", repeat = ${repeat} }`);
  for (const pad of firstColumn("The pad")) assertSound(`[keys]\npad = ${pad}`);
});

Deno.test("each command line has a command, options and tasks that exist", async () => {
  const table = await commandTable(app);
  const { tasks } = JSON.parse(page("deno.json"));
  for (const [, task] of PAGES.map(page).join().matchAll(/deno(?:@[\d.]+)? task ([\w:]+)/g)) {
    assert.ok(task in tasks, task);
  }
  for (
    const [, line] of blocks("sh").flatMap((
      { text },
    ) => [...text.matchAll(/^(?:sudo )?wonderd ([^#|\n]*)/gm)])
  ) {
    const words = line.match(/'[^']*'|\S+/g);
    const name = words[0].startsWith("-") ? "run" : words.shift();
    const { args: [command, ...args] } = parseCommandLine(words, table[name].options);
    if (name === "ctl") checkShape({ command, args });
  }
});

Deno.test("the events, requests and capture shown are real ones", () => {
  const simulation = new Simulation().play(script("0 tap ok"));
  const lines = simulation.events.map((event) => JSON.stringify(event));
  assert.deepEqual(blocks("json", ["docs/outputs.md"])[0].text.trim().split("\n"), lines.slice(1, 3));
  for (const line of blocks("json", ["docs/control.md"])[0].text.trim().split("\n")) {
    const { command, args, ...more } = JSON.parse(line);
    assert.equal(simulation.ctl(command, args, more).ok, true);
  }
  const events = new Simulation().play(readCapture(blocks("text", ["docs/captures.md"])[0].text)).finish();
  assert.equal(events[1].remote, "medion-or2x");
});

Deno.test("the plugins shown work with the bundle", async () => {
  const [, , tally, pedal] = blocks("js", ["docs/plugins.md"]).map(({ text }) => text);
  using sandbox = new Sandbox({
    "tally.js": tally,
    "pedal.js": pedal,
    "a.cap": `receiver 1209:0001\n0 0 01\n50 0 00\n${capture("100 tap ok, 600 tap ok")}`,
  });
  const { stdout } = await sandbox.run(
    "replay a.cap --plugin tally.js --plugin pedal.js --tally counts --format text --events key",
  );
  assert.match(stdout, /^key KEY_PLAYPAUSE down\n/);
  assert.deepEqual(JSON.parse(sandbox.read("counts")), { play: 1, ok: 2 });
});

Deno.test("the action shown is read, described and carried out", async () => {
  using sandbox = new Sandbox({
    "note.js": blocks("js", ["docs/plugins.md"])[0].text,
    "k/a.toml": `[keys]\nok = ${/`(\{ note = .*?)`/.exec(page("docs/plugins.md"))[1]}`,
    "a.cap": capture("0 tap ok"),
  });
  assert.match(
    (await sandbox.run("show --keymaps k --plugin note.js")).stdout,
    /ok .* Note: Buy milk +\{ note = "Buy milk", times = 2 \}/,
  );
  await using wonderd = await liveReplay(sandbox, "--keymaps k --plugin note.js");
  await wonderd.feed("0 tap ok");
  await until(
    "the note",
    () => sandbox.has("notes.txt") && sandbox.read("notes.txt") === "ok: Buy milk\nok: Buy milk\n",
  );
});

Deno.test("the focus source shown chooses the application", async () => {
  using sandbox = new Sandbox({ "lines.js": blocks("js", ["docs/plugins.md"])[1].text });
  using server = Deno.listen({ transport: "unix", path: sandbox.path("focus") });
  const args = "--preset auto --focus auto --plugin lines.js --format text --events focus,key";
  await using wonderd = await liveReplay(sandbox, args, { env: { FOCUS_SOCKET: sandbox.path("focus") } });
  using desktop = await server.accept();
  await desktop.write(new TextEncoder().encode("mpv\n"));
  await wonderd.says(/focus mpv/);
  await wonderd.feed("0 tap ok");
  await wonderd.says(/KEY_SPACE down/);
});

Deno.test("the table of the presets is theirs", () => {
  assert.equal(page("docs/presets.md"), withTable(page("docs/presets.md")), "run: deno task presets");
});

Deno.test("the table of models has each one's title and patterns", () => {
  const rows = Array.from(
    page("docs/models.md").matchAll(/^\| `(.*?)` \| (.*?) \| (.*?) \|/gm),
    ([, name, title, known]) => [
      name,
      title,
      known.match(/(?<=`)[^`,\s][^`]*(?=`)/g),
    ],
  );
  const files = CONTEXT.models.names.map((name) => readModel(name).file);
  assert.deepEqual(rows, files.map(({ layout, devices }) => [layout.name, layout.title, devices]));
  assert.ok(page("README.md").includes(`${files.length} models`));
});

Deno.test("each link leads to a file and a heading, and the README links to each page", () => {
  for (const path of PAGES) {
    if (path !== "README.md") assert.ok(page("README.md").includes(`(${path})`), path);
    for (const [, file, anchor] of page(path).matchAll(/\]\(([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = file ? join(dirname(path), file) : path;
      Deno.statSync(join(PROJECT, target));
      if (anchor) assert.match(page(target), new RegExp(`^#+ ${anchor.replaceAll("-", ".")}$`, "im"));
    }
  }
});
