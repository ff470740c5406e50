/** Reads the command line. `parseArgs` cuts it into tokens; the checks are ours, for the sake of their messages. */
import { parseArgs } from "node:util";
import { UsageError } from "../messages/errors.ts";
import { closest, unknown } from "../messages/suggest.ts";
import { quote } from "../messages/words.ts";
import { Options, type OptionSpec, type OptionSpecs, takesValue } from "../options.ts";

type Token = NonNullable<ReturnType<typeof parseArgs>["tokens"]>[number];

function tokensOf(args: readonly string[], specs: OptionSpecs): Token[] {
  const options = Object.fromEntries(
    Object.entries(specs).map(([name, spec]) => {
      const type = takesValue(spec) ? "string" as const : "boolean" as const;
      return [name, spec.short ? { type, short: spec.short } : { type }];
    }),
  );
  return parseArgs({ args: [...args], options, strict: false, tokens: true }).tokens;
}

/** The values of one option, found before the others are known. */
export function peekOption(args: readonly string[], name: string): string[] {
  return tokensOf(args, { [name]: { value: "", summary: "" } })
    .flatMap((token) => token.kind === "option" && token.name === name ? token.value ?? [] : []);
}

function unknownOption(word: string, specs: OptionSpecs): UsageError {
  const [flag = ""] = word.split("=");
  const guess = closest(flag.replace(/^-+/, ""), Object.keys(specs));
  return new UsageError(
    `unknown option ${quote(flag)}; ${guess ? `did you mean "--${guess}"?` : "--help lists them"}`,
  );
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

/** The first word that is neither one of these options nor its value. */
export function firstOtherWord(words: readonly string[], specs: OptionSpecs): Token | undefined {
  return tokensOf(words, specs).find((token) => token.kind !== "option" || !Object.hasOwn(specs, token.name));
}

/** Options are `--name`, `--name value` or `--name=value`, anywhere before a `--`. */
export function parseCommandLine(
  words: readonly string[],
  specs: OptionSpecs,
): { args: string[]; options: Options } {
  const args: string[] = [];
  const values: Record<string, string[]> = {};
  for (const token of tokensOf(words, specs)) {
    if (token.kind === "positional") args.push(token.value);
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(specs, token.name)) throw unknownOption(words[token.index]!, specs);
    (values[token.name] ??= []).push(...readValue(token.name, specs[token.name]!, token.value));
  }
  return { args, options: new Options(values) };
}
