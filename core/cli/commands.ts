import type { App, CommandPlugin } from "../app.ts";
import type { OptionSpecs } from "../options.ts";

const COMMON: OptionSpecs = {
  plugin: { value: "FILE", summary: "load a plugin of your own; repeatable" },
  verbose: { short: "v", summary: "say more of what is going on" },
  help: { short: "h", summary: "show this help" },
};

/** A command with all of its options. */
export interface CommandSpec extends Omit<CommandPlugin, "options"> {
  readonly options: OptionSpecs;
}

export function commandTable(app: App): Readonly<Record<string, CommandSpec>> {
  return Object.fromEntries(
    app.commands.map((
      command,
    ) => [command.name, { ...command, options: { ...command.options?.(app), ...COMMON } }]),
  );
}
