import { count } from "../words.ts";
import type { Command } from "./app.ts";
import { keyboardFor } from "./keyboard.ts";
import { openStore, requireSoundKeymaps } from "./keymap_settings.ts";

export const command: Command = async (given) => {
  const invocation = { ...given, options: given.options.with("keymaps", given.args) };
  const store = openStore(invocation, { keyboard: await keyboardFor(invocation) });
  requireSoundKeymaps(invocation, store);
  given.log.info(
    `checked ${count(store.files.length, "keymap")}: no errors, ${count(store.problems.length, "warning")}`,
  );
  return 0;
};
