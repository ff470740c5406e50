/** Which remote the user has: by what they chose, and by what wonderd hears. */
import type { Keymaps } from "../../../core/keymap/keymaps.ts";
import { isForDevice } from "../../../core/keymap/devices.ts";
import { type KeymapFile, sectionsOf } from "../../../core/keymap/model.ts";
import { Selection, type Situation } from "../../../core/keymap/selection.ts";
import { buttonNames, type Layout, sharesProtocol } from "../../../core/layout.ts";
import { drawRemote } from "../../lib/picture/drawing.ts";
import type { RemoteChoice, Where } from "./messages.ts";
import type { Surroundings } from "./surroundings.ts";
import { titleFor } from "./wording.ts";

/** A file that only says which remote the user has. */
export function isChoice(file: KeymapFile): boolean {
  return file.remotes?.length === 1 && !file.layout && sectionsOf(file).length === 0;
}

export function remoteTitle({ options }: Keymaps, layout: Layout): string {
  return options.models.faceOf(layout).title ?? titleFor(layout.name);
}

export function remoteOf({ layout, channel, device }: Selection): Where {
  return { layout: layout.name, channel, device };
}

/** For a device that it recognises, wonderd starts from the layout for any remote, whichever has been chosen. */
export function startingFrom(keymaps: Keymaps, layout: Layout, remote: Situation = {}): Situation {
  const { builtInLayouts, models } = keymaps.options;
  const isRecognised = layout.readsKeys && remote.device && models.recognise(remote.device);
  const usual = isRecognised ? builtInLayouts.find((other) => sharesProtocol(other, layout))! : layout;
  return { ...remote, usual: usual.name };
}

/** What wonderd last took a remote for may be older than the keymaps, so they choose anew. */
function attachedRemotes(keymaps: Keymaps, { attached }: Surroundings): Situation[] {
  return attached.flatMap(({ layout, usual, ...remote }) => {
    const last = keymaps.layout(layout ?? usual);
    return last ? startingFrom(keymaps, last, remote) : [];
  });
}

/** The attached remotes that could be this one. Only one that has been heard has a channel. */
export function remotesLike(keymaps: Keymaps, layout: Layout, surroundings: Surroundings): Situation[] {
  return attachedRemotes(keymaps, surroundings).filter(({ usual }) =>
    sharesProtocol(keymaps.layout(usual)!, layout)
  );
}

/** What the page opens with: the remote that the options name, that the user chose, or that wonderd has heard instead. */
export function firstRemote(keymaps: Keymaps, surroundings: Surroundings): Situation {
  if (surroundings.named) return surroundings.named;
  const { files } = keymaps.options;
  const [attached] = attachedRemotes(keymaps, surroundings);
  const file = files.findLast(isChoice) ?? (attached ? undefined : files.findLast(({ layout }) => layout));
  const layout = keymaps.layout(file?.remotes?.[0]);
  if (!file || !layout) return attached ?? {};
  const chosen = remotesLike(keymaps, layout, surroundings).find(({ channel, device }) =>
    isForDevice(file, device) && (channel === undefined || (file.channels?.includes(channel) ?? true))
  );
  const isOtherInUse = !chosen && attached?.channel !== undefined;
  if (isOtherInUse) return attached;
  return startingFrom(keymaps, layout, {
    channel: chosen?.channel ?? file.channels?.[0],
    device: chosen?.device,
  });
}

/** A radio receiver hears several models. An input device is the one that wonderd takes it for. */
function fits(keymaps: Keymaps, layout: Layout, surroundings: Surroundings): boolean {
  return remotesLike(keymaps, layout, surroundings).some((remote) =>
    !layout.readsKeys || new Selection(keymaps, remote).layout.name === layout.name ||
    (remote.device && keymaps.options.models.recognise(remote.device)?.name === layout.name)
  );
}

export function remoteChoices(keymaps: Keymaps, surroundings: Surroundings): RemoteChoice[] {
  return keymaps.layoutNames.map((name) => new Selection(keymaps, { layout: name })).map((selection) => ({
    name: selection.layout.name,
    title: remoteTitle(keymaps, selection.layout),
    drawing: drawRemote(selection),
    fits: fits(keymaps, selection.layout, surroundings),
  })).sort((a, b) => a.title.localeCompare(b.title));
}

/** Nothing says which buttons this input device has, so it is drawn with those of remotes in general. */
export function isGuessed({ readsKeys, listed }: Layout): boolean {
  return Boolean(readsKeys) && !listed;
}

/** The file that has the last word on the remote's layout. A built-in one has none. */
export function layoutFileOf({ keymaps, layout }: Selection): KeymapFile | undefined {
  return keymaps.options.files.findLast((file) => file.layout?.name === layout.name);
}

/** Whether the user has made this name up for one remote. */
export function isOwnName(selection: Selection, button: string): boolean {
  const { keymaps, layout } = selection;
  const has = (other: Layout): boolean => buttonNames(other).includes(button);
  return layoutFileOf(selection) !== undefined && has(layout) &&
    !keymaps.layoutNames.some((name) => name !== layout.name && has(keymaps.layout(name)!));
}

export function isOnlyFor({ remotes }: KeymapFile, layout: Layout): boolean {
  return remotes?.length === 1 && remotes[0] === layout.name;
}
