/** Drawings of the built-in remotes, with the words that the presets really give them. */
import { Selection } from "../../core/keymap/selection.ts";
import { drawRemote } from "../../plugins/lib/picture/drawing.ts";
import { Simulation } from "./simulation.ts";

const SITUATIONS = [{}, { app: "kodi" }, { app: "vlc" }, { app: "firefox" }, { mode: "typing" }];

export function drawingOf(wish, keymap = "") {
  const { keymaps } = new Simulation({ args: "--preset auto", files: { "mine.toml": keymap } }).store;
  return drawRemote(new Selection(keymaps, wish));
}

export function buttonsIn(drawing) {
  return drawing.flat(2).filter(Boolean);
}

export function everyDrawing() {
  const { keymaps } = new Simulation({ args: "--preset auto" }).store;
  return keymaps.layoutNames.flatMap((layout) =>
    SITUATIONS.map((situation) => ({
      layout,
      title: [layout, ...Object.values(situation)].join(" in "),
      drawing: drawRemote(new Selection(keymaps, { layout, ...situation })),
    }))
  );
}

/** The layout `huge`, with as many rows as a drawing may have, and a long meaning in each. */
export function hugeKeymap() {
  const rows = Array.from({ length: 64 }, (_, row) => ["a", "b", "c"].map((column) => `${column}_${row}`));
  return [
    `[layout]\nname = "huge"\nlike = "generic"\nrows = ${JSON.stringify(rows.map((row) => row.join(" ")))}`,
    "[layout.buttons]",
    ...rows.flat().map((name, index) => `0x${(0xc0100 + index).toString(16)} = "${name}"`),
    "[keys]",
    ...rows.map(([name]) => `${name} = { notify = "${"many words ".repeat(12)}" }`),
  ].join("\n");
}
