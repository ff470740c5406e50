import { fold } from "./messages/words.ts";

/** One `--option` of a command or a plugin. */
export interface OptionSpec {
  readonly summary: string;
  /** What its value is called in the help, such as `FILE`. Without this or `choices` it is a flag. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly short?: string;
}

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

/** The options given on the command line. */
export class Options {
  readonly #values: Readonly<Record<string, readonly string[]>>;

  constructor(values: Readonly<Record<string, readonly string[]>> = {}) {
    this.#values = values;
  }

  has(name: string): boolean {
    return this.all(name).length > 0;
  }

  /** The last value given. */
  get(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  all(name: string): readonly string[] {
    return this.#values[name] ?? [];
  }

  /** A copy, as if the option had been given these values too. */
  with(name: string, values: readonly string[]): Options {
    return new Options({ ...this.#values, [name]: [...this.all(name), ...values] });
  }

  /** The words of a comma-separated option, which may also be repeated. */
  list(name: string): string[] {
    return this.all(name).flatMap(splitList);
  }
}

export function splitList(text: string): string[] {
  return text.split(",").map(fold);
}

export function takesPath({ value = "" }: OptionSpec): boolean {
  return /^(FILE|DIR|PATH)$/.test(value);
}

export function takesValue(spec: OptionSpec): boolean {
  return spec.value !== undefined || spec.choices !== undefined;
}
