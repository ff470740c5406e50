/** Keeps Kodi and eventlircd off the wanted remotes. The unit undoes it, so that it also ends after a crash. */
import type { Input } from "../../core/app.ts";
import { saveFile } from "../../core/io/write.ts";
import type { Log } from "../../core/messages/log.ts";
import { optional } from "../../core/messages/errors.ts";
import { sleep } from "../../core/time/wait.ts";
import { BUS_VIRTUAL, OWN_VENDOR } from "../../plugins/lib/evdev/input_events.ts";
import { ANNOUNCE_INPUTS_ANEW, IGNORED_BY_LIBINPUT } from "../../plugins/lib/evdev/libinput.ts";
import { RULES } from "./names.ts";

/** What puts a change of the rules into effect, also for the nodes that a program holds. */
export const APPLY_RULES: readonly (readonly string[])[] = [
  ["udevadm", "control", "--reload"],
  ...ANNOUNCE_INPUTS_ANEW,
];

const LONGEST_WAIT_MS = 5000;
const PAUSE_MS = 100;

function digits(id: number): string {
  return id.toString(16).padStart(4, "0");
}

function rulesFor(inputs: readonly Input[]): string[] {
  // Whatever the setting says, Kodi must hear wonderd's own devices.
  const own = `ATTRS{id/bustype}=="${digits(BUS_VIRTUAL)}", ATTRS{id/vendor}=="${digits(OWN_VENDOR)}"`;
  const handsOff = `ENV{${IGNORED_BY_LIBINPUT}}="1", ENV{eventlircd_enable}=""`;
  return [
    `${own}, GOTO="wonderd_end"`,
    ...inputs.flatMap((input) => [
      ...input.needs().udev ?? [],
      ...(input.reserved?.() ?? []).map((match) => `${match}, ${handsOff}`),
    ]),
    'LABEL="wonderd_end"',
  ];
}

/** Nothing tells when another program ends its grab, and `run` would not try again until a node changes. */
async function released(inputs: readonly Input[]): Promise<void> {
  const deadline = performance.now() + LONGEST_WAIT_MS;
  const isHeld = (input: Input): boolean =>
    input.examine(undefined, true).some(({ status }) => status === "failure");
  while (inputs.some(isHeld) && performance.now() < deadline) await sleep(PAUSE_MS);
}

export async function reserve(all: readonly Input[], log: Log): Promise<void> {
  const inputs = all.filter((input) => input.reserved?.().length);
  saveFile(RULES, `${rulesFor(inputs).join("\n")}\n`, { replace: true });
  for (const [program = "", ...args] of APPLY_RULES) {
    if (optional(() => new Deno.Command(program, { args, stderr: "inherit" }).outputSync())?.success) {
      continue;
    }
    log.warn(`${program} ${args.join(" ")} failed, so Kodi may keep a remote until that connects again`);
  }
  await released(inputs);
}
