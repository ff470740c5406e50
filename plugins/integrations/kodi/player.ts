/** Kodi has no MPRIS, and takes part through its JSON-RPC. */
import type { MediaEvent } from "../../../core/events.ts";
import type { Player } from "../../lib/desktop/player.ts";
import { KODI } from "./link.ts";
import { runningKodi } from "./machine.ts";

const REACH_MS = 1000;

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

function send({ command, by = 0 }: MediaEvent): Promise<unknown> {
  return KODI.inTurn(async (call) => {
    const players = await call<{ playerid: number; type: string }[]>("Player.GetActivePlayers");
    // Music may play behind a slide show.
    const player = players.find(({ type }) => type !== "picture") ?? players[0];
    const [method, params] = CALLS[command](by);
    if (player) await call(`Player.${method}`, { playerid: player.playerid, ...params });
  });
}

export const player: Player = {
  name: "Kodi",
  watch(changed) {
    KODI.onChange(() => changed(KODI.current?.playback));
    changed(KODI.current?.playback);
    if (runningKodi()) KODI.expect();
  },
  reach: async () => await KODI.reach(REACH_MS) !== undefined,
  send,
};
