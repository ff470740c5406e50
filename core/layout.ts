import { MAX_KEYCODE } from "./keys/keycodes.ts";
import { fold, hex, squeeze } from "./messages/words.ts";

/** A scan value has up to 32 bits. The buttons that are known by a keycode lie above those. */
export const FIRST_KEY_SCANCODE = 0x1_0000_0000;
export const MAX_SCANCODE = FIRST_KEY_SCANCODE + MAX_KEYCODE;
export const CHANNELS: readonly number[] = Array.from({ length: 16 }, (_, index) => index + 1);

/** The mode of a remote that has no mode buttons and is in no software mode. */
export const DEFAULT_MODE = "default";

/** The names of one remote's buttons. */
export interface Layout {
  readonly name: string;
  /** Scancode to name. */
  readonly buttons: Readonly<Record<number, string>>;
  /** The kinds of report that it can name. Layouts that share one can stand in for each other. */
  readonly protocols?: readonly string[] | undefined;
  /** Mode buttons that share one scancode. Each is named after its mode; the kernel numbers them in this order. */
  readonly modeButtons?: { readonly scancode: number; readonly modes: readonly string[] } | undefined;
  /** Whether its scancodes are those of ir-keytable's maps for the protocol `other`. */
  readonly takesIrKeytable?: boolean | undefined;
  /** What the kernel calls this remote's map, such as `ati_x10`. A map of that name is for no other remote. */
  readonly kernelMaps?: readonly string[] | undefined;
  /** Whether such a remote can send a scancode at all. Without this, any is taken to be possible. */
  readonly canSend?: ((scancode: number) => boolean) | undefined;
  /** Its name was free in an earlier release, so a user's layout may have it too. */
  readonly replaceable?: boolean | undefined;
  /** The buttons of a wheel, which the remote is taken to have once a keymap binds all of their scancodes. */
  readonly wheel?: Readonly<Record<number, string>> | undefined;
}

export function protocolsOf(layout: Layout): readonly string[] {
  return layout.protocols ?? [layout.name];
}

/** Whether one can stand in for the other. */
export function sharesProtocol(layout: Layout, other: Layout): boolean {
  return protocolsOf(layout).some((protocol) => protocolsOf(other).includes(protocol));
}

export function hardwareModesOf(layout: Layout | undefined): readonly string[] {
  return layout?.modeButtons?.modes ?? [];
}

export function buttonName(layout: Layout, scancode: number, hardwareMode: string): string {
  return scancode === layout.modeButtons?.scancode ? hardwareMode : layout.buttons[scancode] ?? hex(scancode);
}

/** Every name in the layout, the mode buttons included. */
export function buttonNames(layout: Layout): string[] {
  return [...new Set([...Object.values(layout.buttons), ...hardwareModesOf(layout)])];
}

/** Case, stray spaces and the separator between words make no difference to a button's name. */
export function normalButtonName(text: string): string {
  return fold(text).replace(/[\s-]+/g, "_");
}

const SPELLINGS = new WeakMap<ReadonlySet<string>, ReadonlyMap<string, string>>();

/** The name that a word stands for: itself, or one that differs in its separators only. */
export function findName(word: string, names: ReadonlySet<string>): string | undefined {
  if (names.has(word)) return word;
  const spellings = SPELLINGS.getOrInsertComputed(
    names,
    () => new Map(Array.from(names, (name) => [squeeze(name), name])),
  );
  return spellings.get(squeeze(word));
}

/** A scancode is written in hex, since `1` and `2` are the names of buttons. */
export function parseScancode(text: string): number | undefined {
  return /^0x[\da-f]+$/i.test(text) ? Number(text) : undefined;
}

/** The layouts that device plugins bring, as opposed to those in the user's files. */
export function pluginLayouts(devices: Iterable<{ readonly layouts: readonly Layout[] }>): Layout[] {
  return [...devices].flatMap((plugin) => plugin.layouts);
}
