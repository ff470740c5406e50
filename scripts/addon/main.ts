/** wonderd as the add-on has it. */
import type { CommandPlugin } from "../../core/app.ts";
import { main } from "../../core/cli/main.ts";
import { UserError } from "../../core/messages/errors.ts";
import { app } from "../../main.ts";
import { UNIT } from "./names.ts";

/** `doctor` advises `setup`, which would get half way on a read-only root. */
const noSetup = async (): Promise<CommandPlugin> => ({
  ...await app.commands["setup"]!(),
  summary: "not needed with the add-on",
  run() {
    throw new UserError(
      `the add-on needs no setup; choose devices in its settings in Kodi, or restart it with: systemctl restart ${UNIT}`,
    );
  },
});

await main({
  ...app,
  commands: {
    ...app.commands,
    setup: noSetup,
    serve: async () => (await import("./serve.ts")).serve,
    choices: async () => (await import("./choices.ts")).choices,
  },
});
