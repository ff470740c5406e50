import type { ActionPlugin } from "../../../../core/plugin.ts";
import { type Command, runEvent } from "../../../lib/desktop/commands.ts";

/** The output `exec` carries it out. */
export const run: ActionPlugin<{ run: Command }> = {
  kind: "action",
  name: "run",
  label: "Run a command",
  group: "Keys, commands and sequences",
  keywords: "shell script",
  fields: { run: { type: "command", label: "Command", example: "kodi" } },
  runsCommands: true,
  words: ({ run }) => `Run ${[run].flat().join(" ")}`,
  event: ({ run }, cause) => runEvent(run, cause),
};
