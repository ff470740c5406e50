import type { IntegrationPlugin } from "../../../core/integration.ts";
import { NOTIFIER } from "../../lib/desktop/notifier.ts";
import { notify as action } from "./action.ts";
import { openOutput } from "./output.ts";

/** Notifications: for `notify` actions, changes of mode, and keymaps that fail to reload. */
export const notify: IntegrationPlugin = {
  kind: "integration",
  name: "notify",
  provides: (services) => [action, {
    kind: "output",
    name: "notify",
    replaceable: true,
    options: {
      notify: {
        choices: ["all", "actions", "off"],
        summary: "which notifications to show; with actions, changes of mode and errors are left out",
      },
    },
    open: (context) => openOutput(context, services(NOTIFIER)),
  }],
};
