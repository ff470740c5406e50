/** Reads the command line. `parseArgs` of `node:util` would do little more, and be slow to load. */
import { UsageError } from "../errors.ts";
import { Options, type OptionSpec, type OptionSpecs, takesValue } from "../options.ts";
import { closest, unknown } from "../suggest.ts";

/** The values of one option, found before the others are known. */
export function peekOption(args: readonly string[], name: string): string[] {
  return args.flatMap((arg, index) =>
    arg === `--${name}`
      ? args[index + 1] ?? []
      : arg.startsWith(`--${name}=`)
      ? arg.slice(name.length + 3)
      : []
  );
}

function findOption(flag: string, specs: OptionSpecs): [name: string, spec: OptionSpec] {
  const found = Object.entries(specs).find(([name, { short }]) =>
    flag === `--${name}` || (short && flag === `-${short}`)
  );
  if (found) return found;
  const guess = closest(flag.replace(/^-+/, ""), Object.keys(specs));
  throw new UsageError(unknown("option", flag, guess ? [`--${guess}`] : [], "--help lists them"));
}

function readValue(name: string, spec: OptionSpec, value: string | undefined): string[] {
  if (!takesValue(spec)) {
    if (value !== undefined) throw new UsageError(`--${name} takes no value`);
    return [""];
  }
  if (!value || value.startsWith("--")) {
    throw new UsageError(`--${name} needs a value: ${spec.value ?? spec.choices?.join(", ")}`);
  }
  const { choices } = spec;
  if (!choices) return [value];
  return value.split(",").map((word) => {
    const choice = choices.find((known) => known.toLowerCase() === word.trim().toLowerCase());
    if (choice === undefined) throw new UsageError(unknown(name, word, choices));
    return choice;
  });
}

/** The position of the first word that is neither an option nor an option's value. */
export function firstArgument(words: readonly string[], specs: OptionSpecs): number | undefined {
  for (let index = 0; index < words.length && words[index] !== "--"; index++) {
    const word = words[index]!;
    if (!word.startsWith("-")) return index;
    if (!word.includes("=") && takesValue(findOption(word, specs)[1])) index++;
  }
  return undefined;
}

/** Options are `--name`, `--name value` or `--name=value`, anywhere before a `--`. */
export function parseCommandLine(
  words: readonly string[],
  specs: OptionSpecs,
): { args: string[]; options: Options } {
  const args: string[] = [];
  const values: Record<string, string[]> = {};
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--") {
      args.push(...rest.splice(0));
    } else if (word === "-" || !word.startsWith("-")) {
      args.push(word);
    } else {
      const [flag = "", ...attached] = word.split("=");
      const [name, spec] = findOption(flag, specs);
      const value = attached.length > 0 ? attached.join("=") : takesValue(spec) ? rest.shift() : undefined;
      (values[name] ??= []).push(...readValue(name, spec, value));
    }
  }
  return { args, options: new Options(values) };
}
