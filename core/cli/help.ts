import type { Usage } from "../app.ts";
import type { OptionSpecs } from "../options.ts";
import type { CommandSpec } from "./commands.ts";

export function usage(name: string, spec: Usage): string {
  return [name, ...spec.args].join(" ");
}

export const DESCRIPTION = "wonderd makes a remote control work as a Linux keyboard and mouse.";

/** The width of a terminal that nobody has resized. */
const WIDTH = 80;

/** A command or option as it is typed, and what is said of it. Each paragraph starts a new line. */
export interface Entry {
  readonly term: string;
  readonly paragraphs: readonly string[];
}

export function sentenceOf({ summary }: Usage): string {
  return `${summary[0]!.toUpperCase()}${summary.slice(1)}.`;
}

export function optionEntries(specs: OptionSpecs): Entry[] {
  return Object.entries(specs).map(([name, { short, value, choices, summary }]) => ({
    term: [short && `-${short},`, `--${name}`, value ?? (choices && "NAME")].filter(Boolean).join(" "),
    paragraphs: choices ? [summary, `values: ${choices.join(", ")}`] : [summary],
  }));
}

export function commandEntries(commands: Readonly<Record<string, Usage>>): Entry[] {
  return Object.entries(commands).map(([name, spec]) => ({
    term: usage(name, spec),
    paragraphs: [spec.summary],
  }));
}

/** Breaks lines between words. A word that is too long gets a line to itself. */
function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

function entryLines(entries: readonly Entry[]): string {
  const margin = Math.max(...entries.map(({ term }) => term.length)) + 4;
  return entries.flatMap(({ term, paragraphs }) =>
    paragraphs.flatMap((text) => wrap(text, WIDTH - margin))
      .map((line, index) => (index === 0 ? `  ${term}` : "").padEnd(margin) + line)
  ).join("\n");
}

function optionLines(specs: OptionSpecs): string {
  return entryLines(optionEntries(specs));
}

function commandLines(commands: Readonly<Record<string, Usage>>): string {
  return entryLines(commandEntries(commands));
}

export function commandHelp(name: string, spec: CommandSpec): string {
  return [
    `Usage: wonderd ${usage(name, spec)} [OPTIONS]`,
    wrap(sentenceOf(spec), WIDTH).join("\n"),
    ...spec.verbs ? [commandLines(spec.verbs)] : [],
    `Options:\n${optionLines(spec.options)}`,
  ].join("\n\n");
}

export function mainHelp(table: Readonly<Record<string, CommandSpec>>): string {
  const usual = Object.values(table)[0]!;
  return [
    DESCRIPTION,
    "Usage: wonderd [COMMAND] [OPTIONS]\n       wonderd --version",
    `Commands:\n${commandLines(table)}`,
    `Options of ${usual.name}:\n${optionLines(usual.options)}`,
    "`wonderd COMMAND --help` lists a command's options. `man wonderd` has examples.",
  ].join("\n\n");
}
