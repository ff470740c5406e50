import type { Bus } from "../bus.ts";
import type { Clock } from "../clock.ts";
import type { Source } from "../events.ts";
import type { Log } from "../log.ts";
import type { Keyboard } from "./keyboard.ts";

/** What all the parts that serve one remote share. */
export interface Surroundings {
  readonly bus: Bus;
  readonly clock: Clock;
  readonly log: Log;
  readonly keyboard: Keyboard;
  readonly source: Source;
}
