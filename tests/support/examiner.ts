import { succeed } from "../../scripts/rig/program.ts";
import { until } from "../../scripts/rig/wait.ts";
import { jsonLines, PROJECT } from "./cli.ts";

/** Starts `examiner_main.ts`. Its `examine` gives a line for each finding: the status, the text and the remedy. */
export async function startExaminer(sandbox, ...args) {
  const { denoDir } = JSON.parse(await succeed([Deno.execPath(), "info", "--json"], { cwd: PROJECT }));
  const main = `${import.meta.dirname}/examiner_main.ts`;
  const program = sandbox.program([Deno.execPath(), "run", "-A", main, ...args], {
    env: { DENO_DIR: denoDir },
  });
  let asked = 0;
  program.examine = async () => {
    const index = asked++;
    await program.write("examine\n");
    const findings = await until(() => `findings: ${program.stderr}`, () => jsonLines(program.stdout)[index]);
    return findings.map(({ status, text, remedy = "" }) => `${status} | ${text} | ${remedy}`).join("\n");
  };
  return program;
}
