import assert from "node:assert/strict";
import { until } from "../../scripts/rig/wait.ts";
import { namesIn } from "../../plugins/lib/linux/files.ts";
import { liveReplay, Sandbox } from "../support/cli.ts";
import { startExaminer } from "../support/examiner.ts";

const ROUNDS = 20;

Deno.test("one process can examine again and again, sees wonderd come, and neither prints nor keeps anything", async () => {
  using sandbox = new Sandbox({ "k/a.toml": `[keys]\nok = "entr"` });
  await using examiner = await startExaminer(sandbox, "--socket", "control", "--keymaps", "k");
  const repeatedly = async (pattern) => {
    const openFiles = () => namesIn(`/proc/${examiner.child.pid}/fd`).length;
    assert.match(await examiner.examine(), pattern);
    const before = openFiles();
    for (let n = 0; n < ROUNDS; n++) assert.match(await examiner.examine(), pattern);
    // The runtime opens a few files of its own once, at no fixed moment. A leak would be one for each round.
    await until("its files to be closed", () => openFiles() < before + ROUNDS / 2);
  };
  await repeatedly(/^warning \| wonderd is not running \| .*restart wonderd[^]*^failure \| k\/a.toml:2/m);
  await using _wonderd = await liveReplay(sandbox);
  await repeatedly(/^ok \| wonderd is running/);
  assert.doesNotMatch(await examiner.examine(), /uinput/);
  assert.equal(examiner.stderr, "");
});
