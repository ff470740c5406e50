import { columns } from "../messages/words.ts";
import type { OptionSpecs } from "../options.ts";
import type { Usage } from "../plugin.ts";
import type { CommandSpec } from "./commands.ts";

export function usage(name: string, spec: Usage): string {
  return [name, ...spec.args].join(" ");
}

function optionLines(specs: OptionSpecs): string {
  const rows = Object.entries(specs).map(([name, { short, value, choices, summary }]) => [
    [short && `-${short},`, `--${name}`, value ?? (choices && "NAME")].filter(Boolean).join(" "),
    choices ? `${summary}: ${choices.join(", ")}` : summary,
  ]);
  return columns(rows, "  ");
}

function commandLines(commands: Readonly<Record<string, Usage>>): string {
  return columns(Object.entries(commands).map(([name, spec]) => [usage(name, spec), spec.summary]), "  ");
}

export function commandHelp(name: string, spec: CommandSpec): string {
  return [
    `Usage: wonderd ${usage(name, spec)} [OPTIONS]`,
    `${spec.summary[0]!.toUpperCase()}${spec.summary.slice(1)}.`,
    ...spec.verbs ? [commandLines(spec.verbs)] : [],
    `Options:\n${optionLines(spec.options)}`,
  ].join("\n\n");
}

export function mainHelp(table: Readonly<Record<string, CommandSpec>>): string {
  const usual = Object.values(table)[0]!;
  return [
    "wonderd makes an ATI or X10 radio remote a Linux input device.",
    "Usage: wonderd [COMMAND] [OPTIONS]\n       wonderd --version",
    `Commands:\n${commandLines(table)}`,
    `Options of ${usual.name} (\`wonderd COMMAND --help\` shows the others'):\n${optionLines(usual.options)}`,
  ].join("\n\n");
}
