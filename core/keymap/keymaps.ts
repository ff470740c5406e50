import { CHANNELS, type Layout, sharesProtocol, TYPING_MODE } from "../layout.ts";
import { appliesTo, compile, isFor, type Layers, modesOf, presetsNamedIn } from "./compile.ts";
import { type DeviceName, isForDevice, matchesDevice } from "./devices.ts";
import { layoutsOf } from "./layouts.ts";
import { doesNothing, type KeymapFile, outlinesOf } from "./model.ts";
import { Models } from "./models.ts";
import { isKernelPreset } from "./released.ts";
import type { Table } from "./table.ts";
import { Apps, type Focus, NO_FOCUS } from "./windows.ts";

/** A layout for a channel, for some devices, or for all. */
export interface LayoutChoice {
  readonly name: string;
  readonly channel: number | undefined;
  readonly devices?: readonly string[] | undefined;
}

export interface KeymapsOptions extends Layers {
  readonly builtInLayouts: readonly Layout[];
  readonly models: Models;
  readonly choices: readonly LayoutChoice[];
}

/** A file for one layout and for certain channels or devices selects that layout there. */
function choicesOf({ remotes = [], channels, devices }: KeymapFile): LayoutChoice[] {
  if (remotes.length !== 1 || (!channels && !devices)) return [];
  return (channels ?? [undefined]).map((channel) => ({ name: remotes[0]!, channel, devices }));
}

/** What one layout sees on the channels and devices that have the same files. */
interface View {
  readonly files: readonly KeymapFile[];
  readonly tables: Map<string, Table>;
}

/** One immutable generation of keymaps. A table is compiled when it is first asked for, since most never are. */
export class Keymaps {
  readonly options: KeymapsOptions;
  /** Those of the plugins and of the files. The models are apart, since few of them are ever needed. */
  readonly layouts: ReadonlyMap<string, Layout>;
  /** The modes that have a table in some file. Any remote can be put in one. */
  readonly softwareModes: ReadonlySet<string>;
  readonly apps: Apps;
  /** The channels that a file names, and one of the rest, which are all alike. */
  readonly distinctChannels: readonly number[];
  /** By layout name, distinct channel, and the files that are for other devices. */
  readonly #views = new Map<string, View>();
  readonly #namedChannels: ReadonlySet<number>;
  /** The strongest choice first. */
  readonly #choices: readonly LayoutChoice[];

  constructor(options: KeymapsOptions) {
    const { files, builtInLayouts, choices } = options;
    this.options = options;
    this.layouts = layoutsOf(builtInLayouts, files);
    const withPresets = [...new Set([...presetsNamedIn(files, options.presets), ...files])];
    this.softwareModes = new Set(withPresets.flatMap((file) => [...file.modes.keys()]));
    this.apps = new Apps(withPresets.flatMap((file) => file.apps));
    this.#namedChannels = new Set(files.flatMap((file) => file.channels ?? []));
    const other = CHANNELS.find((channel) => !this.#namedChannels.has(channel));
    this.distinctChannels = [...this.#namedChannels, ...other ? [other] : []];
    this.#choices = [...files.flatMap(choicesOf), ...choices].reverse();
  }

  /** Whether the library's mode for typing is in use, as opposed to none, or only a user's mode of that name. */
  get hasTyping(): boolean {
    return this.options.files.some(({ layer, modes }) => layer && modes.has(TYPING_MODE));
  }

  layout(name: string | undefined): Layout | undefined {
    return name === undefined ? undefined : this.layouts.get(name) ?? this.options.models.get(name);
  }

  /** Of the layouts and of the models. */
  get layoutNames(): string[] {
    return [...new Set([...this.layouts.keys(), ...this.options.models.names])];
  }

  modes(layout: Layout): string[] {
    return modesOf(layout, this.softwareModes);
  }

  /** The files that apply to a remote, the preset's first. */
  filesFor(layout: Layout, channel: number, device: DeviceName | undefined): readonly KeymapFile[] {
    return this.#view(layout, channel, device).files;
  }

  /** Undefined if the layout has gone, or has no such mode. */
  table(
    { name }: Layout,
    channel: number,
    mode: string,
    focus: Focus = NO_FOCUS,
    device?: DeviceName,
  ): Table | undefined {
    const layout = this.layout(name);
    if (!layout) return undefined;
    const { files, tables } = this.#view(layout, channel, device);
    const narrowed = this.options.overrides.flatMap((set, index) =>
      set.app && appliesTo(set, focus) ? index : []
    );
    const key = `${mode} ${focus.key} ${narrowed}`;
    if (!tables.has(key) && this.modes(layout).includes(mode)) {
      tables.set(key, compile(layout, mode, focus, { ...this.options, files }));
    }
    return tables.get(key);
  }

  /**
   * The layout to use where a decoder would use `usual`. A choice for the device wins, and then one for the channel.
   * Next comes `usual` if the report itself names it; then a choice for all. Choices for other protocols are passed over.
   * An input device that is left with the usual layout gets that of its model.
   */
  choose(channel: number, usual: Layout, certain: boolean, device?: DeviceName): Layout {
    const possible = this.#choices.filter((choice) =>
      (choice.channel ?? channel) === channel &&
      (!choice.devices || device && matchesDevice(choice.devices, device))
    );
    const chosen = [
      ...possible.filter((choice) => choice.devices),
      ...possible.filter((choice) => choice.channel),
      ...certain ? [] : possible,
    ].flatMap(({ name }) => this.layout(name) ?? [])
      .find((layout) => sharesProtocol(layout, usual)) ?? this.layouts.get(usual.name) ?? usual;
    const layout = chosen === usual && device && this.#modelOf(device, usual) || chosen;
    return this.#bindsWheel(layout, channel, device)
      ? { ...layout, buttons: { ...layout.buttons, ...layout.wheel } }
      : layout;
  }

  /** A user's layout of the model's name takes its place, unless that is for other devices. */
  #modelOf(device: DeviceName, usual: Layout): Layout | undefined {
    if (this.options.files.some(({ source }) => isKernelPreset(source))) return undefined;
    const layout = usual.readsKeys ? this.layout(this.options.models.recognise(device)?.name) : undefined;
    const file = this.options.files.findLast((file) => file.layout?.name === layout?.name && file.layout);
    return layout && sharesProtocol(layout, usual) && !file?.devices && !file?.channels ? layout : undefined;
  }

  #bindsWheel(layout: Layout, channel: number, device: DeviceName | undefined): boolean {
    if (!layout.wheel) return false;
    const sections = this.#view(layout, channel, device).files.flatMap(outlinesOf);
    const isBound = (scancode: number): boolean =>
      sections.some(({ bindings }) =>
        bindings.some(({ button, action }) => button === scancode && !doesNothing(action))
      );
    return Object.keys(layout.wheel).map(Number).every(isBound);
  }

  #view(layout: Layout, channel: number, device: DeviceName | undefined): View {
    const { files } = this.options;
    const leftOut = files.flatMap((file, index) => isForDevice(file, device) ? [] : index);
    return this.#views.getOrInsertComputed(
      `${layout.name} ${this.#namedChannels.has(channel) ? channel : ""} ${leftOut}`,
      () => ({
        files: files.filter((file) =>
          isFor(file, layout) && isForDevice(file, device) && (file.channels?.includes(channel) ?? true)
        ),
        tables: new Map(),
      }),
    );
  }
}
