/**
 * The parts of the benchmark that need the real kernel. The arguments name those to run, and each prints its figures as a
 * line of JSON. `inputPeers` needs `--keyd PROGRAM`, and `programs` needs `--build FOLDER`, from more_programs.ts.
 */
import { parseArgs } from "node:util";
import type { GuestFigures } from "./figures.ts";
import * as input from "./input_device.ts";
import * as radio from "./radio.ts";
import { startSession } from "./service.ts";

const { positionals: wanted, values: { keyd = "", build = "" } } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: { keyd: { type: "string" }, build: { type: "string" } },
});

const PARTS: { [Name in keyof GuestFigures]: () => Promise<GuestFigures[Name]> } = {
  start: () => radio.measureStart(),
  programs: () => radio.measureStart(build),
  firstPress: radio.measureFirstPress,
  inputDevice: input.measureInputDevice,
  bluetooth: input.measureConnecting,
  processes: input.measureAmongProcesses,
  reload: input.measureReload,
  pointer: radio.measurePad,
  endurance: radio.measureEndurance,
  radio: radio.measureRadio,
  inputPeers: () => input.measureInputPeers(keyd),
  // Last, since the kernel's driver stays.
  radioPeers: radio.measureRadioPeers,
};

if (wanted.length === 0 || wanted.some((name) => !Object.hasOwn(PARTS, name))) {
  throw new Error(`name any of: ${Object.keys(PARTS).join(", ")}`);
}
if (wanted.includes("inputPeers") && !keyd) throw new Error("inputPeers needs --keyd");
if (wanted.includes("programs") && !build) throw new Error("programs needs --build");

Deno.chdir("/run");
await startSession();
for (const [name, measure] of Object.entries(PARTS)) {
  if (wanted.includes(name)) console.log(JSON.stringify({ [name]: await measure() }));
}
Deno.exit(0);
