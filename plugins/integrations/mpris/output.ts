import type { MediaEvent } from "../../../core/events.ts";
import { reasonOf } from "../../../core/messages/errors.ts";
import { printable, quote } from "../../../core/messages/words.ts";
import type { Output, OutputContext, OutputPlugin } from "../../../core/plugin.ts";
import { within } from "../../../core/time/wait.ts";
import { busSigns } from "../../lib/dbus/bus.ts";
import { KODI } from "../kodi/link.ts";
import { Reconnecting } from "../../lib/linux/reconnect.ts";
import { PlayerChoice } from "./choice.ts";
import { enterKodi, KODI_PLAYER, tellKodi } from "../kodi/player.ts";
import { Players } from "./players.ts";

/** Calls that one player has yet to answer. More are dropped, so that a held button piles none up. */
const MAX_PENDING = 8;
const GRACE_MS = 1000;
const KODI_MS = 1000;

function open({ on, log }: OutputContext): Output {
  // Which player last began playing can only be known by listening from the start.
  const choice = new PlayerChoice();
  enterKodi(choice);
  const link = new Reconnecting({ connect: () => Players.connect(choice), signs: busSigns });
  /** The player of each call that is unanswered. */
  const pending: string[] = [];
  const calls = new Set<Promise<void>>();

  async function send(event: MediaEvent): Promise<void> {
    if (!link.current) link.tryOnce();
    await link.settled;
    // A Kodi that has not been seen is tried last, since another program may have its port.
    if (!choice.choose(event.player)) await KODI.reach(KODI_MS);
    const player = choice.choose(event.player);
    if (!player && !link.current && !KODI.current) {
      return log.once("media actions do nothing, since there is no session bus and no Kodi answers");
    }
    if (!player) {
      return log.once(`no MPRIS player${event.player ? ` called ${quote(event.player)}` : ""} is running`);
    }
    if (pending.filter((name) => name === player).length >= MAX_PENDING) return;
    pending.push(player);
    choice.told(player);
    const call = player === KODI_PLAYER ? tellKodi(event) : link.current?.call(player, event);
    await call?.catch((error) =>
      log.sparingly("mpris", `player ${player.split(".")[0]}: ${printable(reasonOf(error))}`)
    );
    pending.splice(pending.indexOf(player), 1);
  }

  on("media", (event) => {
    const call = send(event).finally(() => calls.delete(call));
    calls.add(call);
  });
  return {
    async close(): Promise<void> {
      await within(GRACE_MS, Promise.all(calls));
      await link.close();
    },
  };
}

/** Carries out `media` actions. */
export const mpris: OutputPlugin = { kind: "output", name: "mpris", replaceable: true, open };
