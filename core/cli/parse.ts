/** The only file that knows the argument parser. */
import { parseArgs } from "node:util";
import { UsageError } from "../errors.ts";
import { Options, type OptionSpec, type OptionSpecs, takesValue } from "../options.ts";
import { closest, unknown } from "../suggest.ts";

type Token = NonNullable<ReturnType<typeof parseArgs>["tokens"]>[number];

function tokenize(args: readonly string[], specs: OptionSpecs): Token[] {
  const options = Object.fromEntries(
    Object.entries(specs).map(([name, spec]) => [
      name,
      {
        type: takesValue(spec) ? "string" as const : "boolean" as const,
        ...spec.short ? { short: spec.short } : {},
      },
    ]),
  );
  // Not strict, because the parser's own messages suggest nothing.
  return parseArgs({ args: [...args], options, strict: false, allowPositionals: true, tokens: true }).tokens;
}

/** The values of one option, found before the others are known. */
export function peekOption(args: readonly string[], name: string): string[] {
  return tokenize(args, { [name]: { value: "VALUE", summary: "" } })
    .flatMap((token) => token.kind === "option" && token.name === name ? token.value ?? [] : []);
}

function readValue(flag: string, spec: OptionSpec, value: string | undefined): string[] {
  if (!takesValue(spec)) {
    if (value !== undefined) throw new UsageError(`${flag} takes no value`);
    return [""];
  }
  if (!value || value.startsWith("--")) {
    throw new UsageError(`${flag} needs a value: ${spec.value ?? spec.choices?.join(", ")}`);
  }
  const { choices } = spec;
  if (!choices) return [value];
  return value.split(",").map((word) => {
    const choice = choices.find((known) => known.toLowerCase() === word.trim().toLowerCase());
    if (choice === undefined) throw new UsageError(unknown(flag.replace(/^-+/, ""), word, choices));
    return choice;
  });
}

export function parseCommandLine(
  args: readonly string[],
  specs: OptionSpecs,
): { args: string[]; options: Options } {
  const positionals: string[] = [];
  const values: Record<string, string[]> = {};
  for (const token of tokenize(args, specs)) {
    if (token.kind === "positional") positionals.push(token.value);
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(specs, token.name)) {
      const guess = closest(token.name, Object.keys(specs));
      throw new UsageError(
        unknown("option", token.rawName, guess ? [`--${guess}`] : [], "--help lists them"),
      );
    }
    (values[token.name] ??= []).push(...readValue(token.rawName, specs[token.name]!, token.value));
  }
  return { args: positionals, options: new Options(values) };
}
