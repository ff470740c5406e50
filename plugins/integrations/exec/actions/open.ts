import type { ActionPlugin } from "../../../../core/plugin.ts";
import { type Command, programOf, runEvent } from "../../../lib/desktop/commands.ts";

/** Brings a program to the front, or else starts it. The output `exec` carries it out. */
export const open: ActionPlugin<{ open: Command; window: readonly string[] | undefined }> = {
  kind: "action",
  name: "open",
  label: "Open a program",
  group: "Programs and the computer",
  keywords: "start launch run application app",
  fields: {
    open: { type: "command", label: "Command", example: "kodi" },
    window: { type: "patterns", label: "Its window (optional)" },
  },
  runsCommands: true,
  words: ({ open }) => `Open ${programOf(open)}`,
  event: ({ open, window }, cause) => ({ ...runEvent(open, cause), window: window ?? [programOf(open)] }),
};
