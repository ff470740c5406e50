/** How the page speaks of buttons, programs, modes and faults, to someone who has never seen a keymap. */
import { PAD, type Selection } from "../../../core/keymap/selection.ts";
import { parseScancode } from "../../../core/keys/scancodes.ts";
import { capitalised, fold, printable } from "../../../core/messages/words.ts";
import { drawButton } from "../../lib/picture/drawing.ts";
import { PROGRAM_TITLES } from "./catalogue.ts";
import type { Where } from "./messages.ts";

/** A keymap's messages end in a remedy. One that is about how a file is written is of no use beside a field. */
const ABOUT_FILES = /; (?:[^;]*(?:[{[`]|\b(?:quotes|brackets|list)\b)[^;]*|write "[^;]*)$/;

export function plainly(message: string): string {
  return message.replace(ABOUT_FILES, "").replace(", without quotes", "").replace(
    /^expected /,
    "this must be ",
  );
}

export function quoted(text: string): string {
  return `\u201c${printable(text)}\u201d`;
}

export function listed(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join();
}

/** `google_chrome` for "Google Chrome". Empty if it has neither letter nor digit. */
export function nameFor(title: string): string {
  return fold(title).split(/[^\p{L}\p{N}]+/u).filter(Boolean).join("_");
}

export function titleFor(name: string): string {
  return capitalised(name.replaceAll("_", " ").replace(/\b(tv|dvd|pc|ok)\b/g, (word) => word.toUpperCase()));
}

export function programTitle(name: string): string {
  return PROGRAM_TITLES.get(name) ?? name.split("_").map(capitalised).join(" ");
}

export function scopePhrase({ app, mode }: Where): string {
  if (mode !== undefined) return `in the mode ${titleFor(mode)}`;
  return app === undefined ? "everywhere" : `in ${programTitle(app)}`;
}

/** Such as "VLC" or "the mode Music". */
export function placeOf(scope: Where): string {
  return scopePhrase(scope).replace(/^in /, "");
}

export function hasName(button: string): boolean {
  return parseScancode(button) === undefined;
}

export function buttonTitle(selection: Selection, button: string): string {
  if (button === PAD) return "Pointer pad";
  if (!hasName(button)) return `Button ${button}`;
  const { label } = drawButton(selection, button);
  return /[\p{L}\p{N}]/u.test(label) ? label : titleFor(button);
}
