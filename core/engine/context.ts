import type { Bus } from "../bus/bus.ts";
import type { Facts } from "../facts.ts";
import type { Log } from "../messages/log.ts";
import type { Clock } from "../time/clock.ts";
import type { Source } from "../bus/input.ts";
import type { Keyboard } from "./keyboard.ts";

/** What all the parts that serve one remote share. */
export interface RemoteContext {
  readonly bus: Bus;
  readonly clock: Clock;
  readonly log: Log;
  readonly keyboard: Keyboard;
  readonly source: Source;
  readonly facts: Readonly<Facts>;
}
