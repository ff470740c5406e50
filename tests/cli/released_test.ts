/**
 * What a release took must go on giving what that release gave. Each folder of tests/released holds such input, with the
 * release's own results. Its files are never edited.
 */
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync, readdirSync } from "node:fs";
import { lines } from "../../core/io/text.ts";
import { until } from "../../scripts/rig/wait.ts";
import { jsonLines, PROJECT, Sandbox } from "../support/cli.ts";

/** The release's version, and the digest of its folder. 0.1.0 is commit 7dc520a. */
const RELEASES = { "0.1.0": "eb018ceb513b41fa8442b7403c89d64baf719cdad6ec0f7b15fbfda615145341" };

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

for (const [version, digest] of Object.entries(RELEASES)) {
  const folder = `${PROJECT}/tests/released/${version}`;
  const saved = (name) => Deno.readTextFileSync(`${folder}/${name}`);
  const copy = () => {
    const sandbox = new Sandbox();
    cpSync(folder, sandbox.root, { recursive: true, filter: (path) => !path.endsWith("tally.json") });
    return sandbox;
  };

  Deno.test(`the files of ${version} are as they were`, () => {
    const names = readdirSync(folder, { recursive: true }).filter((name) => name !== "keymaps").sort();
    assert.equal(createHash("sha256").update(names.map(saved).join("")).digest("hex"), digest);
  });

  Deno.test(`the keymaps, capture and plugins of ${version} give the events that they gave`, async () => {
    using sandbox = copy();
    const { code, stdout, stderr } = await sandbox.shell(
      "chmod -R go-w .; wonderd replay capture.cap $(cat arguments)",
    );
    assert.equal(code, 0, stderr);
    assertKept(jsonLines(stdout), jsonLines(saved("events.jsonl")));
    assertKept(JSON.parse(sandbox.read("tally.json")), JSON.parse(saved("tally.json")));
  });

  Deno.test(`the control dialogue of ${version} gets the answers that it got`, async () => {
    using sandbox = copy();
    await sandbox.shell("chmod -R go-w .");
    await using wonderd = sandbox.start(
      "replay - --realtime --socket control --preset kernel --keymaps keymaps",
    );
    await wonderd.write("receiver 0471:0602\n");
    await wonderd.says(/attached/);
    using connection = await until(
      "the socket",
      () => Deno.connect({ transport: "unix", path: sandbox.path("control") }).catch(() => {}),
    );
    const answers = lines(connection, 1e6);
    const dialogue = jsonLines(saved("control.jsonl"));
    for (let index = 0; index < dialogue.length; index += 2) {
      await connection.write(new TextEncoder().encode(`${JSON.stringify(dialogue[index])}\n`));
      // Text and the wording of errors are for people.
      const { text: _text, error: _error, pid: _pid, version: _version, filters, ...expected } =
        dialogue[index + 1];
      const answer = JSON.parse((await answers.next()).value);
      assertKept(answer, expected);
      assertKept(answer.filters?.slice(0, filters.length), filters);
    }
  });
}
