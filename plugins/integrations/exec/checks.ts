/** Whether the system service's sandbox lets the user's commands do their work. */
import { quote } from "../../../core/messages/words.ts";
import type { Examination, PlacedFinding } from "../../lib/doctor/checks.ts";
import { eventsIn } from "../../lib/doctor/keymaps.ts";
import { PERMIT_NAMES } from "../../lib/service/sandbox.ts";
import { needsOfCommand } from "./blocked.ts";

export function check({ store, permits }: Examination): PlacedFinding[] {
  if (!permits) return [];
  const needs = eventsIn(store).flatMap(({ event, place }) =>
    event.type === "run" ? needsOfCommand(event.command).map((need) => ({ ...need, place })) : []
  );
  const blocked = needs.filter(({ permit }) => !permits.includes(permit));
  // Each setup replaces all options, so the remedy names every way out that is needed.
  const options = PERMIT_NAMES.filter((name) => needs.some(({ permit }) => permit === name)).join();
  return Array.from(Map.groupBy(blocked, ({ program }) => program).values(), ([first]) => ({
    status: "failure",
    place: first!.place,
    text: `the system service's sandbox blocks ${quote(first!.program)}`,
    remedy: `run setup again with the same options, and: --allow ${options}`,
  }));
}
