import { describeScancode } from "../../keys/scancodes.ts";
import type { Layout } from "../../layout.ts";
import { printable } from "../../messages/words.ts";
import { tomlKey, tomlList, tomlString } from "./toml.ts";

export interface NamedButton {
  readonly name: string;
  readonly comment?: string;
}

interface LayoutSettings extends Pick<Layout, "title" | "rows"> {
  readonly extend?: boolean;
  readonly variant?: boolean;
}

export function comment(text: string): string {
  return `# ${printable(text)}`;
}

export function isPointerButton(name: string): boolean {
  return /^(mouse_(left|right)|wheel_)/.test(name);
}

/** The `[layout]` tables for a user's own names. */
export function layoutToml(
  name: string,
  like: readonly Layout[],
  named: ReadonlyMap<number, NamedButton>,
  { extend = false, variant = false, title, rows }: LayoutSettings = {},
): string {
  // Few think of naming the mouse buttons, and without their names the presets could not bind them.
  const inherited = (extend ? [] : like).flatMap((layout) => Object.entries(layout.buttons))
    .filter(([, button]) => isPointerButton(button))
    .map(([scancode, button]): [number, NamedButton] => [Number(scancode), { name: button }]);
  const buttons = [...new Map([...inherited, ...named])].sort(([a], [b]) => a - b);
  const models = like.map((layout) => tomlString(layout.name));
  return [
    "[layout]",
    `name = ${tomlString(name)}`,
    ...title ? [`title = ${tomlString(title)}`] : [],
    `like = ${models.length === 1 ? models[0] : tomlList(models)}`,
    ...extend ? ["extend = true"] : [],
    ...variant ? ["variant = true"] : [],
    ...rows ? ["rows = [", ...rows.map((row) => `  ${tomlString(row)},`), "]"] : [],
    "",
    "[layout.buttons]",
    ...buttons.map(([scancode, button]) =>
      `${tomlKey(describeScancode(scancode))} = ${tomlString(button.name)}${
        button.comment ? ` ${comment(button.comment)}` : ""
      }`
    ),
  ].join("\n");
}
