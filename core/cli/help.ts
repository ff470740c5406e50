import type { OptionSpecs } from "../options.ts";
import { columns } from "../words.ts";
import type { CommandSpec } from "./table.ts";

export function usage(name: string, spec: Pick<CommandSpec, "args">): string {
  return [name, ...spec.args].join(" ");
}

function optionLines(specs: OptionSpecs): string {
  const rows = Object.entries(specs).map(([name, { short, value, choices, summary }]) => [
    [short && `-${short},`, `--${name}`, value ?? (choices && "NAME")].filter(Boolean).join(" "),
    choices ? `${summary}: ${choices.join(", ")}` : summary,
  ]);
  return columns(rows, "  ");
}

function commandLines(commands: Readonly<Record<string, Pick<CommandSpec, "args" | "summary">>>): string {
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
  return [
    "wonderd makes an ATI or X10 radio remote a Linux input device.",
    "Usage: wonderd [COMMAND] [OPTIONS]\n       wonderd --version",
    `Commands:\n${commandLines(table)}`,
    `Options of run (\`wonderd COMMAND --help\` shows the others'):\n${optionLines(table["run"]!.options)}`,
  ].join("\n\n");
}
