/**
 * What a release took must go on giving what that release gave. Each folder of tests/released holds such input, with the
 * release's own results. Its files are never edited. It holds one case, or a folder for each:
 *
 * - `capture.*` is replayed with `arguments`, and gives `events.jsonl`. Plugins may also write `tally.json`.
 * - `control.jsonl` is requests and answers by turns. `control.arguments` and `control.cap` may set the scene. In place
 *   of a request there may be more lines of the capture, as a string; their answer is the events that a follower gets.
 */
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { lines } from "../../core/io/text.ts";
import { orGiveUp } from "../../core/time/wait.ts";
import { until } from "../../scripts/rig/wait.ts";
import { jsonLines, PROJECT, Sandbox } from "../support/cli.ts";

const RELEASED = `${PROJECT}/tests/released`;

/** The release's version or commit, and the digest of its folder. 0.1.0 is commit 7dc520a. */
const RELEASES = {
  "0.1.0": "eb018ceb513b41fa8442b7403c89d64baf719cdad6ec0f7b15fbfda615145341",
  "fe17850": "287cafa9f04d8b2f878ff04cd3b1818bfa37a015fdab0f6c43239d8e12c88bd2",
  "5f869dd": "08c4c68ad564a537f5d9579dbfc305338c6a678f35d4b3d6e60c0576763dc693",
};

/** `actual`, without the fields that have been added since `expected` was written. */
function withoutAdditions(actual, expected) {
  if (typeof actual !== "object" || !actual || !expected) return actual;
  if (Array.isArray(actual)) return actual.map((item, index) => withoutAdditions(item, expected[index]));
  return Object.fromEntries(
    Object.keys(expected).map((key) => [key, withoutAdditions(actual[key], expected[key])]),
  );
}

function assertKept(actual, expected) {
  assert.deepEqual(withoutAdditions(actual, expected), expected);
}

/** Every file below the folder, by its path from there. */
function filesIn(folder) {
  return readdirSync(folder, { recursive: true }).filter((name) => statSync(`${folder}/${name}`).isFile())
    .sort();
}

/** The text of a file, or undefined if the folder has none of that name. */
function saved(folder, name) {
  return existsSync(`${folder}/${name}`) ? Deno.readTextFileSync(`${folder}/${name}`) : undefined;
}

async function copyOf(folder) {
  const sandbox = new Sandbox();
  cpSync(folder, sandbox.root, { recursive: true, filter: (path) => !path.endsWith("tally.json") });
  await sandbox.shell("chmod -R go-w .");
  return sandbox;
}

async function replay(folder) {
  using sandbox = await copyOf(folder);
  const { code, stdout, stderr } = await sandbox.shell("wonderd replay capture.* $(cat arguments)");
  assert.equal(code, 0, stderr);
  assertKept(jsonLines(stdout), jsonLines(saved(folder, "events.jsonl")));
  const tally = saved(folder, "tally.json");
  if (tally) assertKept(JSON.parse(sandbox.read("tally.json")), JSON.parse(tally));
}

async function converse(folder) {
  using sandbox = await copyOf(folder);
  const args = saved(folder, "control.arguments")?.trim() ?? "--preset kernel --keymaps keymaps";
  await using wonderd = sandbox.start(`replay - --realtime --socket control ${args}`);
  await wonderd.write(saved(folder, "control.cap") ?? "receiver 0471:0602\n");
  await wonderd.says(/attached/);
  using connection = await until(
    "the socket",
    () => Deno.connect({ transport: "unix", path: sandbox.path("control") }).catch(() => {}),
  );
  const answers = lines(connection, 1e6);
  const dialogue = jsonLines(saved(folder, "control.jsonl"));
  const next = async () => JSON.parse((await orGiveUp(answers.next())).value);
  for (let index = 0; index < dialogue.length; index += 2) {
    if (typeof dialogue[index] === "string") {
      await wonderd.write(`${dialogue[index]}\n`);
      for (const event of dialogue[index + 1]) assertKept(await next(), event);
      continue;
    }
    await connection.write(new TextEncoder().encode(`${JSON.stringify(dialogue[index])}\n`));
    // Text and the wording of errors are for people.
    const { text: _text, error: _error, pid: _pid, version: _version, filters, ...expected } =
      dialogue[index + 1];
    const answer = await next();
    assertKept(answer, expected);
    assertKept(answer.filters?.slice(0, filters.length), filters);
  }
}

for (const [release, digest] of Object.entries(RELEASES)) {
  const files = filesIn(`${RELEASED}/${release}`).map((name) => `${release}/${name}`);
  const foldersWith = (name) => files.filter((path) => basename(path) === name).map(dirname);

  Deno.test(`the files of ${release} are as they were`, () => {
    const texts = files.map((path) => saved(RELEASED, path));
    assert.equal(createHash("sha256").update(texts.join("")).digest("hex"), digest);
  });

  for (const name of foldersWith("events.jsonl")) {
    const folder = `${RELEASED}/${name}`;
    Deno.test(`the keymaps, capture and plugins of ${name} give the events that they gave`, {
      // Without the system's keyboard layouts, every layout is `us`.
      ignore: saved(folder, "arguments").includes("--keyboard") && !existsSync("/usr/share/X11/xkb"),
    }, () => replay(folder));
  }

  for (const name of foldersWith("control.jsonl")) {
    Deno.test(`the control dialogue of ${name} gets the answers that it got`, () =>
      converse(`${RELEASED}/${name}`));
  }
}
