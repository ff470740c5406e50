/** The format of a `.desktop` file, by freedesktop.org's Desktop Entry Specification. */
import { unquoted } from "./commands.ts";

const MAIN_GROUP = "[Desktop Entry]";
const ESCAPES: Readonly<Record<string, string>> = { s: " ", n: "\n", t: "\t", r: "\r", "\\": "\\" };

/** The specification has only double quotes, but launchers also take a shell's other ways, and files rely on that. */
const WORD = /(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s"'\\])+/gs;
const FIELD_CODE = /%[a-z%]/gi;
/** Flatpak puts these round the files that a program is opened with. */
const FILE_BRACKET = /^@@u?$/;

/** The endings of a key that suit a locale such as `sr_RS.UTF-8@latin`, the best first. */
function endingsFor(locale: string): string[] {
  const [, language, country = "", modifier = ""] = /^([^_.@]+)(_[^.@]+)?[^@]*(@.+)?$/.exec(locale) ?? [];
  return language ? [country + modifier, country, modifier, ""].map((rest) => `[${language}${rest}]`) : [];
}

/** The main group of one file. */
export class DesktopEntry {
  readonly #values = new Map<string, string>();

  constructor(text: string) {
    let group = "";
    for (const line of text.split("\n").map((line) => line.trim())) {
      const equals = line.indexOf("=");
      if (line.startsWith("[")) group = line;
      else if (group === MAIN_GROUP && equals > 0) {
        this.#values.set(line.slice(0, equals).trim(), line.slice(equals + 1).trim());
      }
    }
  }

  /** Undefined if it is empty, too. */
  text(key: string): string | undefined {
    return this.#values.get(key)?.replace(/\\(.)/g, (whole, char) => ESCAPES[char] ?? whole) || undefined;
  }

  translated(key: string, locales: readonly string[]): string | undefined {
    return [...locales.flatMap(endingsFor), ""].map((ending) => this.text(key + ending)).find(Boolean);
  }

  /** Files from before version 1.0 have numbers. */
  isTrue(key: string): boolean {
    return /^(true|1)$/i.test(this.text(key) ?? "");
  }

  list(key: string): string[] | undefined {
    return this.text(key)?.split(";").map((item) => item.trim()).filter(Boolean);
  }

  /** The words of `Exec`, for a start without a file to open. None if a quote is left open. */
  command({ title, path }: { readonly title: string; readonly path: string }): string[] {
    const line = this.text("Exec") ?? "";
    if (line.replace(WORD, "").trim() !== "") return [];
    // These two are the values of options, which would take the next word without them.
    const fields: Readonly<Record<string, string>> = { "%c": title, "%k": path, "%%": "%" };
    return (line.match(WORD) ?? []).map(unquoted).flatMap((word) => {
      const filled = word.replace(FIELD_CODE, (code) => fields[code] ?? "");
      return (word !== "" && filled === "") || FILE_BRACKET.test(word) ? [] : filled;
    });
  }
}
