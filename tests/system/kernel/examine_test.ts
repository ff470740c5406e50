/** What the page is told of remotes that wonderd does not have. */
import assert from "node:assert/strict";
import { liveReplay } from "../../support/cli.ts";
import { startExaminer } from "../../support/examiner.ts";
import { connect, Guest } from "../../support/guest.ts";

Deno.test("a known remote that wonderd has not taken is a finding, with the remedy for each cause", async () => {
  await using guest = new Guest();
  using _remote = await connect({ name: "Stick Remote", id: "0171:0413" });
  const examiner = await startExaminer(guest);

  const untold = guest.start("--output stdout");
  await untold.says(/no receiver found/);
  const findings = await examiner.examine();
  assert.match(
    findings,
    /^failure .*Stick Remote": it is a known remote.* \| sudo wonderd setup --device known/m,
  );
  assert.doesNotMatch(findings, /no receiver is plugged in/);
  await untold.stop();

  const rival = guest.start("--device known --output stdout --socket other");
  await rival.says(/is in use/);
  const late = guest.start("--device known --output stdout");
  await late.says(/another program has grabbed it/);
  assert.match(await examiner.examine(), /^failure .*wonderd has not taken it \| stop any other program/m);
});

Deno.test("a receiver that wonderd has not taken is a finding, and those that the asker has itself are not", async () => {
  await using guest = new Guest();
  const receiver = await guest.plug();
  using _remote = await connect();
  const examiner = await startExaminer(guest, "--socket", "control", "--device", "1915:1001");

  const replay = await liveReplay(guest);
  assert.match(await examiner.examine(), /^failure \| receiver 0bc7:0004 .*has not taken it \| replug it/m);
  assert.equal(receiver.driver, "ati_remote");
  await replay.stop();

  await examiner.write("take\n");
  await guest.claimed(receiver);
  await examiner.says(/Sofa Remote.* is in use/);
  const findings = await examiner.examine();
  assert.match(findings, /^ok \| receiver 0bc7:0004 .*wonderd has it/m);
  assert.doesNotMatch(findings, /^failure/m);
});
