/** Where the button of a binding lies on a remote. */
import { parseKeyName } from "../keys/scancodes.ts";
import { buttonNames, DEFAULT_MODE, findName, type Layout } from "../layout.ts";

interface Index {
  readonly names: ReadonlySet<string>;
  readonly scancodes: ReadonlyMap<string, readonly number[]>;
}

const INDEXES = new WeakMap<Layout, Index>();

function indexOf(layout: Layout): Index {
  return INDEXES.getOrInsertComputed(layout, () => ({
    names: new Set(buttonNames(layout)),
    scancodes: Map.groupBy(Object.keys(layout.buttons).map(Number), (scancode) => layout.buttons[scancode]!),
  }));
}

/** The layout's own spelling of a button's name, if it has that button. */
export function nameIn(layout: Layout, word: string): string | undefined {
  return findName(word, indexOf(layout).names);
}

/** Reads the kernel's `mode << 8 | code`, on a remote that has modes. */
export function splitModeCode(
  { modeButtons, buttons }: Layout,
  code: number,
): { mode: string; scancode: number } | undefined {
  const mode = modeButtons?.modes[Math.floor(code / 0x100)];
  const scancode = code & 0xff;
  return mode && (scancode in buttons || scancode === modeButtons?.scancode) ? { mode, scancode } : undefined;
}

/** The scancodes for a name or number in the table of a mode. A mode button lies in its own mode only. */
export function locate(layout: Layout, button: string | number, mode: string): readonly number[] {
  if (typeof button === "number") {
    const split = button > 0xff ? splitModeCode(layout, button) : undefined;
    if (!split) return [button];
    return split.mode === mode ? [split.scancode] : [];
  }
  const name = nameIn(layout, button);
  if (name === mode && layout.modeButtons?.modes.includes(mode)) return [layout.modeButtons.scancode];
  const key = name === undefined && layout.readsKeys ? parseKeyName(button) : undefined;
  return key === undefined ? indexOf(layout).scancodes.get(name ?? "") ?? [] : [key];
}

/** Whether a line names what the button sends, and not the button. */
export function isByCode(layout: Layout, button: string | number): boolean {
  return typeof button === "number" ||
    nameIn(layout, button) === undefined && parseKeyName(button) !== undefined;
}

/** The scancodes for a name or number, in whichever mode. */
export function placesOf(layout: Layout, button: string | number): readonly number[] {
  if (!layout.modeButtons) return locate(layout, button, DEFAULT_MODE);
  return [...new Set(layout.modeButtons.modes.flatMap((mode) => locate(layout, button, mode)))];
}
