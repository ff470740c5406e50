/** Makes a keyboard layout of a name, or of what a desktop has told. */
import { type Chord, KeyboardLayout, US_KEYBOARD } from "../../../core/keys/keyboard_layout.ts";
import { optional, UserError } from "../../../core/messages/errors.ts";
import { quote } from "../../../core/messages/words.ts";
import { type RuleNames, XkbKeymap } from "./xkb.ts";
import type { KeyboardState } from "./sources.ts";
import { capsLockKey, layoutDetour } from "./switches.ts";

export interface DesktopLayout {
  readonly layout: KeyboardLayout;
  /** All that the desktop switches between. */
  readonly names: readonly string[];
  /** What turns Caps Lock off and on. */
  readonly capsLockKey: Chord | undefined;
  /** The Caps Lock lamp is lit for this layout, and so says nothing of Caps Lock. */
  readonly lightsLamp: boolean;
}

function nameOf(layout: string, variant: string | undefined): string {
  return variant ? `${layout}:${variant}` : layout;
}

/** Reads `de`, `fr:bepo` and XKB's own `fr(bepo)`. */
function normalName(text: string): string {
  const [layout = "", ...variant] = text.replace(/\((.*)\)\s*$/, ":$1").split(":").map((part) => part.trim());
  return [layout.toLowerCase(), ...variant].filter(Boolean).join(":");
}

function namesIn({ layout, variant = "" }: RuleNames): string[] {
  return layout.split(",").map((name, group) => normalName(nameOf(name, variant.split(",")[group])));
}

/** A compiled keymap has only descriptions, such as "French". XKB's list has the name of each, bar the rare ones. */
function namesByDescription(): Map<string, string> {
  const path = `${Deno.env.get("XKB_CONFIG_ROOT") || "/usr/share/X11/xkb"}/rules/evdev.lst`;
  const [, list = ""] =
    /^! layout$(.*)^! option$/ms.exec(optional(() => Deno.readTextFileSync(path)) ?? "") ?? [];
  const rows = Array.from(list.matchAll(/^ +(\S+) +(?:([\w-]+): )?(.+)$/gm));
  return new Map(
    rows.reverse().map((
      [, name = "", layout, description = ""],
    ) => [description, layout ? nameOf(layout, name) : name]),
  );
}

function compileNamed(text: string): [name: string, keymap: XkbKeymap] {
  const name = normalName(text);
  const [, layout, variant = ""] = /^([\w-]+)(?::([\w-]+))?$/.exec(name) ?? [];
  // A few variants have capitals in their names, so the spelling as given is tried first.
  for (const spelling of layout ? [variant, variant.toLowerCase()] : []) {
    const keymap = XkbKeymap.compile({ layout: layout!, variant: spelling });
    if (keymap) return [nameOf(layout!, spelling), keymap];
  }
  throw new UserError(`unknown keyboard layout ${quote(name)}`);
}

/** `text` is a layout, or `layout:variant`. Throws a `UserError` if there is none such. */
export function loadKeyboard(text: string): KeyboardLayout {
  if (normalName(text) === US_KEYBOARD.name) return US_KEYBOARD;
  const [name, compiled] = compileNamed(text);
  using keymap = compiled;
  return new KeyboardLayout(name, keymap.symbols(0));
}

function layoutAmong(keymap: XkbKeymap, names: string[], group: number, state: KeyboardState): DesktopLayout {
  const isX11 = typeof state.keymap === "object";
  const others = names.flatMap((name, other) =>
    other === group ? [] : {
      layout: new KeyboardLayout(name, keymap.symbols(other)),
      isFirst: other === 0,
      detour: layoutDetour(keymap, group, other, isX11),
    }
  );
  return {
    layout: new KeyboardLayout(names[group]!, keymap.symbols(group), others),
    names,
    capsLockKey: capsLockKey(keymap, group),
    lightsLamp: keymap.lightsCapsLamp(group),
  };
}

/** Where the layout in use is not told, it is taken to be the first. Throws if the keymap cannot be read. */
export function desktopLayout(state: KeyboardState): DesktopLayout {
  const { keymap: source, inUse = 0 } = state;
  using keymap = source === undefined ? undefined : XkbKeymap.compile(source);
  const known = typeof source === "object" ? undefined : namesByDescription();
  const named = (description: string): string => known?.get(description) ?? description;
  const described = keymap?.descriptions.map(named) ?? [];
  const names = typeof source === "object" ? namesIn(source).slice(0, described.length) : described;
  const group = typeof inUse === "number" ? inUse % names.length : names.indexOf(named(inUse));
  if (keymap && group >= 0) return layoutAmong(keymap, names, group, state);
  if (typeof inUse === "number") {
    throw new UserError(
      typeof source === "object"
        ? `unknown keyboard layout ${quote(source.layout)}`
        : "the keymap cannot be read",
    );
  }
  // Each device may have a keymap of its own, and the desktop sends that of the last one used.
  const [name, compiled] = compileNamed(named(inUse));
  using single = compiled;
  return layoutAmong(single, [name], 0, state);
}

/** The chord that turns Caps Lock off and on, if it is on. */
export function activeCapsLockKey(
  desktop: DesktopLayout,
  { capsLock, capsLamp }: KeyboardState,
): Chord | undefined {
  return (capsLock ?? (capsLamp && !desktop.lightsLamp)) ? desktop.capsLockKey : undefined;
}
