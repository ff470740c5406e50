/** The second half of `deno task build`: puts the bundle in dist. */
import { rmSync } from "node:fs";
import { makeBundle, PARTS } from "../plugins/commands/setup/bundle.ts";

const bundle = makeBundle(Deno.cwd());
rmSync(`dist/${PARTS}`, { recursive: true, force: true });
Deno.mkdirSync(`dist/${PARTS}`, { recursive: true });
for (const [path, text] of bundle) Deno.writeTextFileSync(`dist/${path}`, text);
