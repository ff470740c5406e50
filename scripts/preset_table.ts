/** `deno task presets`: writes the table of docs/presets.md from the presets themselves. */
import { readContext } from "../core/daemon/keymap_settings.ts";
import { doesNothing } from "../core/keymap/model.ts";
import { Selection } from "../core/keymap/selection.ts";
import { KeymapStore } from "../core/keymap/store.ts";
import { actionWords } from "../core/keymap/write/words.ts";
import { US_KEYBOARD } from "../core/keys/keyboard_layout.ts";
import { app } from "../main.ts";

export const PAGE: URL = new URL("../docs/presets.md", import.meta.url);
const TABLE = /^\| Button \| `desktop`.*\n(\|.*\n)*/m;

/** The presets whose buttons have meanings. `firefox` would repeat `browser` but for one button. */
const PRESETS = Object.keys(app.presets.named).filter((name) =>
  !["auto", "firefox", "kernel", "base", "none"].includes(name)
);
/** A Remote Wonder's, and the usual ones that it lacks. */
const BUTTONS =
  `ok back check home menu hand up down left right channel_up channel_down play pause stop record rewind
  fast_forward previous next resize power info search setup tv dvd web book subtitles a b c d e f 1 2 3 4 5 6 7 8 9 0`
    .split(/\s+/);

function wordsFor(preset: string): string[] {
  const context = readContext(app, US_KEYBOARD);
  const { keymaps } = new KeymapStore({
    context,
    presets: app.presets,
    preset,
    choices: [],
    folders: [],
    load: () => [],
  });
  const remotes = ["remote-wonder", "generic"].map((layout) => new Selection(keymaps, { layout }));
  return BUTTONS.map((button) => {
    const { action } = remotes.find((remote) => remote.has(button))!.bindingOf(button) ?? {};
    return !action || doesNothing(action) ? "" : actionWords(action);
  });
}

export function withTable(page: string): string {
  const columns = PRESETS.map(wordsFor);
  const rows = [
    ["Button", ...PRESETS.map((preset) => `\`${preset}\``)],
    ["---", ...PRESETS.map(() => "---")],
    ...BUTTONS.map((button, row) => [`\`${button}\``, ...columns.map((words) => words[row]!)]),
  ];
  if (!TABLE.test(page)) throw new Error("the page has no such table");
  return page.replace(TABLE, () => rows.map((cells) => `| ${cells.join(" | ")} |\n`).join(""));
}

if (import.meta.main) Deno.writeTextFileSync(PAGE, withTable(Deno.readTextFileSync(PAGE)));
