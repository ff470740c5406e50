/** Saves which remote the user has, in a file that says nothing else. */
import type { Keymaps } from "../../../../core/keymap/keymaps.ts";
import type { KeymapFile } from "../../../../core/keymap/model.ts";
import type { Situation } from "../../../../core/keymap/selection.ts";
import { stringOrList, tomlList, tomlString } from "../../../../core/keymap/write/toml.ts";
import { CHANNELS, type Layout, sharesProtocol } from "../../../../core/layout.ts";
import { UserError } from "../../../../core/messages/errors.ts";
import { quote } from "../../../../core/messages/words.ts";
import { selectorOf } from "../../../lib/evdev/input_devices.ts";
import { MADE_BY_PAGE } from "../draft.ts";
import type { Where } from "../messages.ts";
import { isChoice, remoteOf, remotesLike, remoteTitle, startingFrom } from "../remotes.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Changer } from "./outcome.ts";

type Reach = Pick<KeymapFile, "channels" | "devices">;

/** Of some attached remotes, the one that the page shows, or else the first. */
function meant(remotes: readonly Situation[], where: Where): Situation | undefined {
  const ofDevice = remotes.filter(({ device }) => device?.id === where.device?.id);
  return ofDevice.find(({ channel }) => channel === where.channel) ?? ofDevice[0] ?? remotes[0];
}

/** An input device goes by its id. A radio remote goes by its channel, which may be any until it is heard. */
export function reachOf(layout: Layout, { channel, device }: Situation = {}): Reach {
  if (layout.readsKeys) return { devices: device && [selectorOf(device)] };
  return { channels: channel === undefined ? CHANNELS : [channel] };
}

export function reachToml({ channels, devices }: Reach): string {
  if (channels) return `channels = ${tomlList(channels.map(String))}\n`;
  return devices ? `device = ${stringOrList(devices)}\n` : "";
}

function choiceToml(name: string, reach: Reach): string {
  return `${MADE_BY_PAGE}remote = ${tomlString(name)}\n${reachToml(reach)}`;
}

/** A choice that the page made gives way to the next, unless it is about another attached remote. */
function givesWay(
  keymaps: Keymaps,
  file: KeymapFile,
  next: Layout,
  reach: Reach,
  surroundings: Surroundings,
): boolean {
  const chosen = keymaps.layout(file.remotes?.[0]);
  if (!chosen || file.source.text !== choiceToml(chosen.name, file)) return false;
  const isForOne = file.devices !== undefined || file.channels?.length === 1;
  if (isForOne) return reachToml(file) === reachToml(reach);
  return sharesProtocol(chosen, next) || remotesLike(keymaps, chosen, surroundings).length === 0;
}

export const chooseRemote: Changer<"choose remote"> = (draft, where, change, surroundings) => {
  const { keymaps, files } = draft.store;
  const layout = keymaps.layout(change.layout);
  if (!layout) {
    throw new UserError(`there is no remote ${quote(String(change.layout))}; choose one from the list`);
  }
  const attached = meant(remotesLike(keymaps, layout, surroundings), where);
  const reach = reachOf(layout, attached);
  const last = files.findLast((file) => isChoice(file) || file.channels || file.devices);
  const file = last && draft.mayChange(last) && givesWay(keymaps, last, layout, reach, surroundings)
    ? last
    : { stem: "chosen", heading: "" };
  draft.change(file, () => new TextEncoder().encode(choiceToml(layout.name, reach)));

  const chosen = draft.select(startingFrom(keymaps, layout, attached));
  if (chosen.layout.name !== layout.name) {
    throw new UserError(
      `wonderd knows this device as ${
        remoteTitle(keymaps, chosen.layout)
      }; if its buttons differ, name them instead`,
    );
  }
  const absence = layout.readsKeys
    ? " wonderd does not have it yet. Connect it, then run once: sudo wonderd setup --device known"
    : " No receiver for it is plugged in, so this counts only once there is one.";
  return {
    message: `Saved. Your remote is: ${remoteTitle(keymaps, layout)}.${attached ? "" : absence}`,
    where: { app: where.app, mode: where.mode, ...remoteOf(chosen) },
  };
};
