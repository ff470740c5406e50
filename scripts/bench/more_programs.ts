/** Builds a copy of the project that has more programs built in, each with VLC's file. As a script, it prints the folder. */
import { cpSync } from "node:fs";
import { basename } from "node:path";
import { succeed } from "../rig/program.ts";

export const MORE_PROGRAMS = 50;

/** Returns a temporary folder with what the build put into `dist`. */
export async function buildWithMorePrograms(): Promise<string> {
  const copy = Deno.makeTempDirSync({ prefix: "wonderd-programs-" });
  const filter = (path: string): boolean =>
    ![".git", "dist", "node_modules", "tests"].includes(basename(path));
  cpSync(Deno.cwd(), copy, { recursive: true, filter });
  const vlc = Deno.readTextFileSync("keymaps/programs/vlc.toml");
  for (let index = 0; index < MORE_PROGRAMS; index++) {
    Deno.writeTextFileSync(
      `${copy}/keymaps/programs/player${index}.toml`,
      vlc.replaceAll("vlc", `player${index}`),
    );
  }
  await succeed([Deno.execPath(), "task", "build"], { cwd: copy });
  Deno.renameSync(`${copy}/dist`, `${copy}-dist`);
  Deno.removeSync(copy, { recursive: true });
  return `${copy}-dist`;
}

if (import.meta.main) console.log(await buildWithMorePrograms());
