import type { ActionPlugin } from "../../../core/plugin.ts";

/** The output of the same name carries it out. */
export const notify: ActionPlugin<{ notify: string }> = {
  kind: "action",
  name: "notify",
  label: "Show a notification",
  group: "Programs and the computer",
  keywords: "message",
  fields: { notify: { type: "text", label: "Text", example: "Hello" } },
  words: ({ notify }) => `Show \u201c${notify}\u201d`,
  event: ({ notify }, { t, channel }) => ({ t, type: "notify", text: notify, channel }),
};
