import type { CommandPlugin, Invocation } from "../../core/app.ts";
import { openStore, requireSoundKeymaps } from "../../core/daemon/keymap_settings.ts";
import { keymapOptions } from "../../core/daemon/option_specs.ts";
import { count } from "../../core/messages/words.ts";
import { daemonStatus } from "../lib/ctl/client.ts";
import { likelyPreset } from "../lib/ctl/situation.ts";
import { keyboardFor } from "../lib/keyboard/choose.ts";

async function execute(given: Invocation): Promise<number> {
  const invocation = { ...given, options: given.options.with("keymaps", given.args) };
  const store = openStore(invocation, {
    keyboard: await keyboardFor(invocation),
    preset: likelyPreset(invocation, await daemonStatus()),
  });
  requireSoundKeymaps(invocation, store);
  given.log.info(
    `checked ${count(store.files.length, "keymap")}: no errors, ${count(store.problems.length, "warning")}`,
  );
  return 0;
}

export const check: CommandPlugin = {
  kind: "command",
  name: "check",
  summary: "report every fault in the keymaps, or in the given files and folders",
  args: ["[PATH]..."],
  options: keymapOptions,
  run: execute,
};
