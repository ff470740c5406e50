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

export async function loadCommand(app: App, name: string): Promise<CommandSpec> {
  const command = await app.commands[name]!();
  return { ...command, options: { ...command.options?.(app), ...COMMON } };
}

/** Loads every command. */
export async function commandTable(app: App): Promise<Readonly<Record<string, CommandSpec>>> {
  const specs = await Promise.all(Object.keys(app.commands).map((name) => loadCommand(app, name)));
  return Object.fromEntries(specs.map((spec) => [spec.name, spec]));
}
