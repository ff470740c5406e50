import { type Layout, MAX_SCANCODE, normalButtonName, parseScancode, protocolsOf } from "../../layout.ts";
import { hex, quote } from "../../messages/words.ts";
import type { LayoutDefinition } from "../model.ts";
import type { Place } from "../problems.ts";
import { nameFault, type Reader } from "./reader.ts";
import type { Table } from "./toml.ts";

/** Keys of a mode's table that are not buttons. */
export const RESERVED_NAMES: readonly string[] = ["pad", "preset"];

export function readScancode(reader: Reader, text: string, at: Place): number | undefined {
  const scancode = parseScancode(text) ?? Infinity;
  if (scancode <= MAX_SCANCODE) return scancode;
  return reader.error(at, `${quote(text)} is not a scancode; write one from 0x00 to ${hex(MAX_SCANCODE)}`);
}

/** Why a layout cannot give a button this name, if it cannot. */
export function buttonNameFault(name: string): string | undefined {
  const taken = RESERVED_NAMES.includes(name) || name.startsWith("0x");
  return taken ? `${quote(name)} means something else in a keymap; choose another name` : nameFault(name);
}

function readButtons(reader: Reader, table: Table | undefined): Record<number, string> {
  const buttons: Record<number, string> = {};
  for (const { key, at, value } of table?.entries.values() ?? []) {
    const scancode = readScancode(reader, key, at);
    const text = value.kind === "number" ? String(value.value) : reader.string(value);
    if (scancode === undefined || text === undefined) continue;
    const name = normalButtonName(text);
    const fault = buttonNameFault(name);
    if (fault) {
      reader.error(value.at, fault);
    } else if (scancode in buttons) {
      reader.error(at, `${hex(scancode)} is named twice; remove one of the two`);
    } else {
      buttons[scancode] = name;
    }
  }
  return buttons;
}

/** The `[layout]` table: a user's own names for a remote that transmits like one or more of the `builtIn` ones. */
export function readLayout(
  reader: Reader,
  table: Table,
  builtIn: readonly Layout[],
): LayoutDefinition | undefined {
  const fields = reader.fields(table, ["name", "like", "extend", "buttons"]);
  const names = builtIn.map((layout) => layout.name);
  const name = fields.name && reader.name(reader.word(fields.name), fields.name.at);
  const like = reader.list(fields.like, (item) => reader.choice(item, "remote", names));
  const buttons = readButtons(reader, reader.table(fields.buttons, "[layout.buttons]"));
  if (!fields.name || !fields.like) {
    return reader.error(
      table.at,
      `a layout needs a name and a remote that it is like; add name = "..." and like = "..."`,
    );
  }
  if (builtIn.some((layout) => layout.name === name && !layout.replaceable)) {
    return reader.error(fields.name.at, "a built-in layout has this name; choose another");
  }
  const models = builtIn.filter((layout) => like?.includes(layout.name));
  const extend = reader.boolean(fields.extend);
  return name === undefined ? undefined : {
    name,
    buttons,
    at: fields.name.at,
    inherited: extend ? Object.assign({}, ...models.map((layout) => layout.buttons)) : undefined,
    protocols: models.flatMap(protocolsOf),
    modeButtons: models.find((layout) => layout.modeButtons)?.modeButtons,
    takesIrKeytable: models.some((layout) => layout.takesIrKeytable),
    kernelMaps: models.flatMap((layout) => layout.kernelMaps ?? []),
    canSend: (scancode) => models.some((layout) => layout.canSend?.(scancode) ?? true),
    wheel: models.find((layout) => layout.wheel)?.wheel,
  };
}
