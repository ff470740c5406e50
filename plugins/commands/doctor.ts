import type { CommandPlugin, Invocation } from "../../core/app.ts";
import { daemonOptions } from "../../core/daemon/option_specs.ts";
import { print } from "../../core/io/write.ts";
import { examine } from "../lib/doctor/examine.ts";

const LABELS = { ok: "ok  ", warning: "warn", failure: "FAIL" } as const;

async function execute(invocation: Invocation): Promise<number> {
  const findings = await examine(invocation, { mayGrab: true });
  for (const finding of findings) {
    print(`${LABELS[finding.status]}  ${finding.text}`);
    if (finding.status !== "ok") print(`      -> ${finding.remedy}`);
  }
  return findings.some((finding) => finding.status === "failure") ? 1 : 0;
}

export const doctor: CommandPlugin = {
  kind: "command",
  name: "doctor",
  summary: "find out why a remote does not work; takes the options of run",
  args: [],
  options: daemonOptions,
  run: execute,
};
