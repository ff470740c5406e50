import { homedir } from "node:os";
import type { CommandPlugin, Invocation } from "../../core/app.ts";
import { prepareInputs } from "../../core/daemon/inputs.ts";
import { daemonOptions } from "../../core/daemon/option_specs.ts";
import { reasonOf, UserError } from "../../core/messages/errors.ts";
import { quote } from "../../core/messages/words.ts";
import { run } from "../../plugins/commands/run.ts";
import { watch } from "../../plugins/lib/linux/watch.ts";
import { UNIT } from "./names.ts";
import { reserve } from "./reservation.ts";
import { Setting } from "./setting.ts";

function withDevices(invocation: Invocation, words: readonly string[]): Invocation {
  return { ...invocation, options: invocation.options.with("device", words) };
}

/** One wrong word must not end the service, for the remote is needed to mend it. */
function isUsable(invocation: Invocation, word: string): boolean {
  try {
    for (const input of prepareInputs(withDevices(invocation, [word]))) input.needs();
    return true;
  } catch (error) {
    invocation.log.warn(`going on without ${quote(word)} from the add-on's setting: ${reasonOf(error)}`);
    return false;
  }
}

async function execute(given: Invocation): Promise<number> {
  if (Deno.env.get("WONDERD_UNIT") !== UNIT) {
    throw new UserError(
      `only the unit gives the remotes back to Kodi afterwards; use: systemctl start ${UNIT}`,
    );
  }
  const setting = new Setting(homedir());
  const { words } = setting;
  const restartIfChanged = (): void => {
    if (setting.words.join(";") === words.join(";")) return;
    given.log.info("the add-on's setting has changed");
    // However often that happens, it must not count towards the limit on starts.
    new Deno.Command("systemctl", { args: ["reset-failed", UNIT] }).outputSync();
    new Deno.Command("systemctl", { args: ["--no-block", "try-restart", UNIT] }).spawn();
  };
  const watcher = watch(() => setting.paths, restartIfChanged);
  try {
    restartIfChanged();
    const invocation = withDevices(given, words.filter((word) => isUsable(given, word)));
    await reserve(prepareInputs(invocation), given.log);
    return await run.run(invocation);
  } finally {
    watcher.close();
  }
}

export const serve: CommandPlugin = {
  kind: "command",
  name: "serve",
  summary: "for the add-on's unit: run, also with the devices of its setting, and keep Kodi off them",
  args: [],
  options: daemonOptions,
  run: execute,
};
