import type { MediaEvent } from "../../../core/events.ts";
import { reasonOf } from "../../../core/messages/errors.ts";
import { printable, quote } from "../../../core/messages/words.ts";
import type { Output, OutputContext } from "../../../core/plugin.ts";
import { sleep, within } from "../../../core/time/wait.ts";
import { busPaths } from "../../lib/dbus/bus.ts";
import type { Player } from "../../lib/desktop/player.ts";
import { Reconnecting } from "../../lib/linux/reconnect.ts";
import { PlayerChoice } from "./choice.ts";
import { Players } from "./players.ts";

/** Calls that one player has yet to answer. More are dropped, so that a held button piles none up. */
const MAX_PENDING = 8;
const GRACE_MS = 1000;

/** Enters a player that is not on the bus, and returns its name there. No name on a bus has a space. */
function enter(player: Player, choice: PlayerChoice): string {
  const name = `${player.name.toLowerCase()}.not on the bus`;
  let wasThere = false;
  player.watch((playback) => {
    if (wasThere !== (playback !== undefined)) choice.ownerChanged(name, playback ? name : "");
    // One that has played nothing yet comes after every other.
    if (playback !== "Stopped" || choice.statusOf(name)) choice.statusChanged(name, playback);
    wasThere = playback !== undefined;
  });
  return name;
}

/** Carries out `media` events. */
export function openOutput({ on, log }: OutputContext, others: readonly Player[]): Output {
  const choice = new PlayerChoice();
  // Which player last began playing can only be known by listening from the start. The receivers are opened first.
  const listening = sleep(0).then(() => ({
    byName: new Map(others.map((player) => [enter(player, choice), player])),
    link: new Reconnecting({ connect: () => Players.connect(choice), watched: busPaths }),
  }));
  /** The player of each call that is unanswered. */
  const pending: string[] = [];
  const calls = new Set<Promise<void>>();

  async function send(event: MediaEvent): Promise<void> {
    const { byName, link } = await listening;
    if (!link.current) link.tryOnce();
    await link.settled;
    // Those that have not been seen are tried last, since another program may have their port.
    const answers = choice.choose(event.player)
      ? []
      : await Promise.all(others.map((other) => other.reach()));
    const player = choice.choose(event.player);
    if (!player && !link.current && !answers.includes(true)) {
      const silent = others.map(({ name }) => ` and no ${name} answers`).join("");
      return log.once(`media actions do nothing, since there is no session bus${silent}`);
    }
    if (!player) {
      return log.once(`no MPRIS player${event.player ? ` called ${quote(event.player)}` : ""} is running`);
    }
    if (pending.filter((name) => name === player).length >= MAX_PENDING) return;
    pending.push(player);
    choice.told(player);
    const call = byName.get(player)?.send(event) ?? link.current?.call(player, event);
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
      await (await listening).link.close();
    },
  };
}
