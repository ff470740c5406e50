/** Writes core/keys/keycode_table.ts from the kernel's header: `deno task keycodes [HEADER]`. */

const header = Deno.readTextFileSync(Deno.args[0] ?? "/usr/include/linux/input-event-codes.h");
const NOT_KEYS = new Set(["KEY_RESERVED", "KEY_MIN_INTERESTING", "KEY_MAX", "KEY_CNT"]);

const codes = new Map<string, number>();
const names = new Map<number, string[]>();
for (const [, name = "", value = ""] of header.matchAll(/^#define\s+((?:KEY|BTN)_\w+)\s+(\w+)/gm)) {
  if (NOT_KEYS.has(name)) continue;
  const aliased = codes.get(value);
  const code = aliased ?? Number(value);
  const others = names.get(code) ?? [];
  codes.set(name, code);
  // A range's name (BTN_MOUSE) stands before its first member (BTN_LEFT), so the last number wins.
  names.set(code, aliased === undefined ? [name, ...others] : [...others, name]);
}

const rows = [...names].sort(([a], [b]) => a - b).map(([code, all]) => `${code} ${all.join(" ")}`);
Deno.writeTextFileSync(
  new URL("../core/keys/keycode_table.ts", import.meta.url),
  `// Generated from Linux's input-event-codes.h by scripts/generate_keycodes.ts. Do not edit.

/** One line per keycode: its number, its name, and any aliases. */
export const KEYCODE_TABLE: string = \`${rows.join("\n")}\`;
`,
);
