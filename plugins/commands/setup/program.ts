import { dirname, join } from "node:path";
import { optional } from "../../../core/messages/errors.ts";
import { shellWord } from "../../../core/messages/words.ts";
import type { InstalledFile } from "../../lib/service/model.ts";
import { type Bundle, ENTRY, makeBundle, readBundle, RUN_ARGS } from "./bundle.ts";

/** The running program: itself if it is the bundle, or else bundled now. */
function ownBundle(): Bundle {
  const main = decodeURIComponent(new URL(Deno.mainModule).pathname);
  return main.endsWith(".ts") ? makeBundle(dirname(main)) : readBundle(main);
}

/** The program's own files. They must not depend on the checkout, or on a runtime in somebody's cache. */
export function programFiles(prefix: string): InstalledFile[] {
  const command = join(prefix, "bin/wonderd");
  const runtime = Deno.readFileSync(Deno.execPath());
  if (Deno.build.standalone) return [{ path: command, content: runtime, executable: true }];
  const own = (path: string): string => join(prefix, "lib/wonderd", path);
  const words = [shellWord(own("deno")), ...RUN_ARGS, shellWord(own(ENTRY))];
  const launcher = `#!/bin/sh\nDENO_NO_UPDATE_CHECK=1 exec ${words.join(" ")} "$@"\n`;
  return [
    { path: own("deno"), content: runtime, executable: true },
    ...Array.from(ownBundle(), ([path, content]) => ({ path: own(path), content })),
    { path: command, content: launcher, executable: true },
  ];
}

/** The prefix of the package that this program is from, if it is from one. Its files are then not ours to copy. */
export function packagePrefix(): string | undefined {
  const isPackaged = Deno.execPath() === "/usr/lib/wonderd/deno";
  return isPackaged && optional(() => Deno.statSync("/usr/lib/wonderd/packaged")) ? "/usr" : undefined;
}
