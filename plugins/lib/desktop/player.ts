import type { MediaEvent } from "../../../core/events.ts";
import { Service } from "../../../core/integration.ts";

export type Playback = "Playing" | "Paused" | "Stopped";

/** A media player that is not on the session bus. */
export interface Player {
  /** As in `player = "NAME"`, but capitalised for messages. */
  readonly name: string;
  /** Tells of each change. The playback is undefined while it is out of reach. */
  watch(changed: (playback: Playback | undefined) => void): void;
  /** Tries to connect, though it has not been seen running. Resolves to whether it is in reach. */
  reach(): Promise<boolean>;
  send(event: MediaEvent): Promise<unknown>;
}

export const PLAYER: Service<Player> = new Service();
