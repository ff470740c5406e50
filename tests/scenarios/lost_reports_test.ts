import assert from "node:assert/strict";
import { errorsIn, lossyCapture } from "../../scripts/bench/lossy_radio.ts";
import { presses, readCapture, sample, Simulation } from "../support/simulation.ts";

const SEEDS = 40;

function judge(capture, truth, args = "") {
  const events = new Simulation({ args }).play(capture).finish();
  const reports = capture.filter(({ kind }) => kind === "report").map(({ t }) => t);
  for (const { t } of presses(events)) assert.ok(reports.includes(t), `the press at ${t} waited`);
  for (const { t } of events.filter(({ repeat }) => repeat)) {
    assert.ok(t - reports.findLast((report) => report <= t) <= 48, `the repeat at ${t} had no evidence`);
  }
  return errorsIn(presses(events), truth);
}

for (const [percent, limit] of [[0, 0], [10, 5], [25, 20]]) {
  Deno.test(`at ${percent}% loss, at most ${limit} of the sample's presses are false or missed`, () => {
    const capture = readCapture(sample(`noisy/loss-${percent}.cap`));
    const truth = sample(`noisy/loss-${percent}.presses`).trim().split("\n").slice(1).map((line) => {
      const [first, last, scancode] = line.split(" ").map(Number);
      return { first, last, scancode };
    });
    const errors = judge(capture, truth);
    console.log(`${errors} in ${truth.length}`);
    assert.ok(errors <= limit);
    // The kernel's rule must fail this, or the scoring is blind.
    assert.equal(judge(capture, truth, "--param ati_remote.repeat_filter=60") > 200, percent > 0);
  });

  Deno.test(`at ${percent}% loss, the same holds on each of ${SEEDS} generated captures`, () => {
    const errors = Array.from({ length: SEEDS }, (_, seed) => {
      const { reports, presses } = lossyCapture(seed, { loss: percent / 100, ideal: true });
      return judge([...readCapture("receiver 0bc7:0004"), ...reports], presses);
    });
    assert.ok(Math.max(...errors) <= limit, errors.join(" "));
  });
}
