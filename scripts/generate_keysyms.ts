/** Writes core/keys/keysym_table.ts from XKB's US keymap: `deno task keysyms`. It needs `xkbcli`. */
import { usCharacter } from "../core/keys/keyboard_layout.ts";
import { succeed } from "./rig/program.ts";

const XKB_OFFSET = 8;
const SHIFT = 42;

const keymap = await succeed(["xkbcli", "compile-keymap", "--layout", "us"]);
const codes = new Map(
  Array.from(keymap.matchAll(/^\s*<(\S+)> += (\d+);/gm), ([, key, code]) => [key, Number(code) - XKB_OFFSET]),
);

// Keys come in the order of their codes, and the lowest that has a keysym keeps it.
const chords = new Map<string, number[]>();
for (const [, key, list = ""] of keymap.matchAll(/key <(\S+)> +\{[^}]*?\[ +([^\]]+)\]/g)) {
  const code = codes.get(key)!;
  const [plain = "", shifted = ""] = list.split(",").map((name) => name.trim());
  if (plain.length > 1 && plain !== "NoSymbol" && !chords.has(plain)) chords.set(plain, [code]);
  if (shifted.length > 1 && usCharacter([code])) chords.set(shifted, [SHIFT, code]);
}

const rows = [...chords].map(([name, chord]) => `${name} ${chord.join(" ")}`);
Deno.writeTextFileSync(
  new URL("../core/keys/keysym_table.ts", import.meta.url),
  `// Generated from xkeyboard-config's US keymap by scripts/generate_keysyms.ts. Do not edit.

/** One line per X11 keysym: its name, and the keycodes of its chord. */
export const KEYSYM_TABLE: string = \`${rows.join("\n")}\`;
`,
);
