/** Presses buttons through the bundle, and judges each by what a program's state did. */
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { buttonNames } from "../../../core/layout.ts";
import { sleep } from "../../../core/time/wait.ts";
import { until } from "../../../scripts/rig/wait.ts";
import { liveReplay } from "../cli.ts";
import { LAYOUTS } from "../simulation.ts";

/** Time for a second, unwanted effect to show. */
const SETTLE_MS = 250;

/** Returns the function that plays one press, such as `tap ok` or `hold up 900`, until its release. */
export async function remoteFor(desktop, args) {
  const wonderd = await liveReplay(desktop, `${args} --output stdout --format text --events release`);
  return async (press) => {
    wonderd.stdout = "";
    await wonderd.feed(`0 ${press}`);
    await wonderd.says(/release/);
  };
}

/** Matches a number in a range. */
export function between(low, high) {
  return Object.assign((value) => value >= low && value <= high, { toJSON: () => `${low} to ${high}` });
}

export function near(value) {
  return between(value - 2.5, value + 2.5);
}

export function fits(actual, expected) {
  return Object.entries(expected).every(([name, wanted]) =>
    typeof wanted === "function" ? wanted(actual[name]) : isDeepStrictEqual(actual[name], wanted)
  );
}

export async function reaches(program, expected) {
  let actual;
  const holds = async () => fits(actual = await program.state(), expected);
  const differences = () =>
    Object.keys(expected).filter((name) => !fits(actual, { [name]: expected[name] }))
      .map((name) => `${name}: ${JSON.stringify(expected[name])}, not ${JSON.stringify(actual[name])}`).join(
        "; ",
      );
  await until(differences, holds);
  await sleep(SETTLE_MS);
  assert.ok(await holds(), differences());
}

/**
 * Each case is a press, what it must change, and how the state differs from `program.usual` before it. Nothing else
 * may change.
 */
export async function judge(test, program, press, cases) {
  for (const [input, changes, before = {}] of cases) {
    await test.step(`${input} ${JSON.stringify(before)} gives ${JSON.stringify(changes)}`, async () => {
      const start = await program.reset({ ...program.usual, ...before });
      await press(input);
      await reaches(program, { ...start, ...changes });
    });
  }
}

/** The pointer's buttons are judged under libinput instead. */
export function assertCoversRemoteWonder(cases, ...others) {
  const tapped = [...cases.map(([input]) => input), ...others.map((name) => `tap ${name}`)];
  const missing = buttonNames(LAYOUTS[0]).filter((name) =>
    !name.startsWith("mouse_") && !tapped.includes(`tap ${name}`)
  );
  assert.deepEqual(missing, []);
}
