/** Kodi has no MPRIS, and takes part through its JSON-RPC. */
import type { MediaEvent } from "../../../core/events.ts";
import type { Kodi } from "./connection.ts";
import { KODI } from "./link.ts";
import { runningKodi } from "./machine.ts";
import type { PlayerChoice } from "../mpris/choice.ts";

/** `player = "kodi"` finds it. No name on a bus has a space. */
export const KODI_PLAYER = "kodi.by JSON-RPC";

const CALLS: Readonly<Record<MediaEvent["command"], (by: number) => readonly [string, object]>> = {
  play_pause: () => ["PlayPause", { play: "toggle" }],
  play: () => ["PlayPause", { play: true }],
  pause: () => ["PlayPause", { play: false }],
  stop: () => ["Stop", {}],
  next: () => ["GoTo", { to: "next" }],
  previous: () => ["GoTo", { to: "previous" }],
  // Kodi seeks by whole seconds.
  seek: (by) => ["Seek", { value: { seconds: Math.round(by / 1000) || Math.sign(by) } }],
};

export function enterKodi(choice: PlayerChoice): void {
  let entered: Kodi | undefined;
  const update = (): void => {
    const kodi = KODI.current;
    if (kodi !== entered) choice.ownerChanged(KODI_PLAYER, kodi ? KODI_PLAYER : "");
    // A Kodi that has played nothing yet comes after every other player.
    if (kodi && (kodi.playback !== "Stopped" || choice.statusOf(KODI_PLAYER))) {
      choice.statusChanged(KODI_PLAYER, kodi.playback);
    }
    entered = kodi;
  };
  KODI.onChange(update);
  update();
  if (runningKodi()) KODI.expect();
}

export function tellKodi({ command, by = 0 }: MediaEvent): Promise<unknown> {
  return KODI.inTurn(async (call) => {
    const players = await call<{ playerid: number; type: string }[]>("Player.GetActivePlayers");
    // Music may play behind a slide show.
    const player = players.find(({ type }) => type !== "picture") ?? players[0];
    const [method, params] = CALLS[command](by);
    if (player) await call(`Player.${method}`, { playerid: player.playerid, ...params });
  });
}
