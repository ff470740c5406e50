/** `deno task build`: bundles main.ts into dist/wonderd.js, with the presets already parsed. */
import { Presets } from "../core/keymap/presets.ts";
import { pluginLayouts } from "../core/layout.ts";
import { app } from "../main.ts";

const project = new URL("..", import.meta.url);
const presets = new Presets(app.presets, pluginLayouts(app.devices)).prepare();

const work = new URL("dist/build/", project);
Deno.mkdirSync(work, { recursive: true });
Deno.writeTextFileSync(new URL("presets.js", work), `export const PRESETS = ${JSON.stringify(presets)};`);
Deno.writeTextFileSync(
  new URL("imports.json", work),
  JSON.stringify({ imports: { [`${project}keymaps/presets.ts`]: "./presets.js" } }),
);
const args = [
  "bundle",
  "--quiet",
  "--import-map",
  "dist/build/imports.json",
  "--output",
  "dist/wonderd.js",
  "main.ts",
];
const { code } = await new Deno.Command(Deno.execPath(), { args, cwd: project }).spawn().status;
Deno.removeSync(work, { recursive: true });
Deno.exit(code);
