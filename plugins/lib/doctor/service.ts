/** Whether the system service's sandbox lets the user's commands do their work. */
import type { DaemonStatus } from "../../../core/app.ts";
import { KeymapStore } from "../../../core/keymap/store.ts";
import { quote } from "../../../core/messages/words.ts";
import type { Finding } from "../../../core/plugin.ts";
import { outputOf } from "../desktop/desktop_session.ts";
import { needsOfCommand } from "../../integrations/exec/blocked.ts";
import { ACCOUNT, UNIT } from "../service/model.ts";
import { type Permit, PERMIT_NAMES, permitsIn } from "../service/sandbox.ts";
import { eventsIn } from "./keymaps.ts";

/** No press waits for `doctor`, and a small machine may be busy. */
const ANSWER_MS = 20_000;

/** What the system service may reach. Undefined if it is not installed, or the running wonderd is another. */
export async function permitsOfService(daemon: DaemonStatus | undefined): Promise<Permit[] | undefined> {
  const properties = await outputOf(["systemctl", "show", "--all", UNIT], Deno.env.toObject(), ANSWER_MS) ??
    "";
  const isOurs = properties.includes(daemon ? `\nMainPID=${daemon.pid}\n` : `\nUser=${ACCOUNT}\n`);
  return isOurs ? permitsIn(properties) : undefined;
}

export function examineCommands(store: KeymapStore, permits: readonly Permit[]): Finding[] {
  const needs = eventsIn(store).flatMap(({ event, place }) =>
    event.type === "run" ? needsOfCommand(event.command).map((need) => ({ ...need, place })) : []
  );
  const blocked = needs.filter(({ permit }) => !permits.includes(permit));
  // Each setup replaces all options, so the remedy names every way out that is needed.
  const options = PERMIT_NAMES.filter((name) => needs.some(({ permit }) => permit === name)).join();
  return Array.from(Map.groupBy(blocked, ({ program }) => program).values(), ([first]) => ({
    status: "failure",
    text: `${first!.place}: the system service's sandbox blocks ${quote(first!.program)}`,
    remedy: `run setup again with the same options, and: --allow ${options}`,
  }));
}
