/** The only file that knows the TOML library. It yields plain values that remember their places. */
import { type AST, ParseError, parseTOML } from "toml-eslint-parser";
import { fold, printable } from "../../messages/words.ts";
import { LIMITS } from "../limits.ts";
import type { Place, SourceFile } from "../problems.ts";
import { inlineTable, tomlList, tomlString } from "../write/toml.ts";

export type Value =
  & { readonly at: Place }
  & (
    | { readonly kind: "string"; readonly value: string }
    | { readonly kind: "number"; readonly value: number }
    | { readonly kind: "boolean"; readonly value: boolean }
    | { readonly kind: "date" }
    | { readonly kind: "list"; readonly items: Value[] }
    | { readonly kind: "table"; readonly entries: Map<string, Entry> }
  );

/** Keys are trimmed and in lower case. */
export type Table = Extract<Value, { kind: "table" }>;

export interface Entry {
  readonly key: string;
  readonly at: Place;
  readonly value: Value;
}

type Complain = (at: Place, message: string) => void;

const MAX_SYNTAX_ERRORS = 20;
const STRINGS_AND_COMMENTS = /"""[^]*?"""|'''[^]*?'''|"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?|#.*/g;
const TWICE = "this is set twice; remove one of the two";

function syntaxRemedy(line: string): string {
  if (line.startsWith("```")) return "remove the ``` that was copied with the example";
  if (/[\u2018-\u201e]/.test(line)) return `replace the curly quotes with straight ones (")`;
  const chord = /^\s*(\w+(?:\s*\+\s*\w+)+)\s*=/.exec(line)?.[1];
  if (chord) return `put the chord in quotes: "${chord}"`;
  const word = /=\s*(?!(?:true|false)\b)([A-Za-z][\w+-]*|[\d.]+ ?m?s)\s*(?:[,}#]|$)/.exec(line)?.[1];
  if (!word) return `each line is a [table] or name = "value", with every quote and bracket closed`;
  return /^(true|false)$/i.test(word) ? `write ${word.toLowerCase()}` : `put it in quotes: "${word}"`;
}

function syntaxAdvice({ message }: ParseError, line: string): string {
  if (message.startsWith("Defining a key multiple times")) return TWICE;
  return `not valid TOML (${printable(message.toLowerCase())}); ${syntaxRemedy(line)}`;
}

/** Word processors and web pages leave no-break and zero-width spaces, which TOML allows in strings only. */
function withPlainSpaces(text: string): string {
  const odd = /[\u00a0\u2000-\u200b\u202f\u3000\ufeff]/;
  if (!odd.test(text)) return text;
  const tokens = new RegExp(`${STRINGS_AND_COMMENTS.source}|(${odd.source})`, "g");
  return text.replace(tokens, (token, space) => space ? " " : token);
}

/** The first line that nests too deeply, found before any recursive code sees it. */
function tooDeep(text: string): number | undefined {
  let depth = 0;
  const lines = text.replace(STRINGS_AND_COMMENTS, (token) => token.replace(/[^\n]+/g, "")).split("\n");
  const index = lines.findIndex((line) => {
    for (const [bracket] of line.matchAll(/[[\]{}]/g)) {
      depth = Math.max(0, depth + ("[{".includes(bracket) ? 1 : -1));
      if (depth > LIMITS.nesting) return true;
    }
    return line.split(/[=,]/).some((key) => key.split(".").length > LIMITS.nesting);
  });
  return index < 0 ? undefined : index + 1;
}

/** The parser stops at its first error. Blanking that line and starting again finds the others too. */
function parseAroundErrors(file: SourceFile, complain: Complain): AST.TOMLProgram | undefined {
  const text = withPlainSpaces(file.text);
  const deepLine = tooDeep(text);
  if (deepLine) {
    complain(
      { file, line: deepLine, column: 1 },
      `this nests deeper than ${LIMITS.nesting} levels; flatten it`,
    );
    return undefined;
  }
  const lines = text.split("\n");
  for (let errors = 0; errors < MAX_SYNTAX_ERRORS; errors++) {
    try {
      return parseTOML(lines.join("\n"), { tomlVersion: "1.1" });
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const line = lines[error.lineNumber - 1] ?? "";
      complain({ file, line: error.lineNumber, column: error.column + 1 }, syntaxAdvice(error, line));
      // Past a broken heading or an open bracket, further errors would only be echoes of this one.
      if (
        !/^\s*[^\s[].*=/.test(line) || /^(Unterminated (array|inline)|Expected comma)/.test(error.message)
      ) break;
      lines[error.lineNumber - 1] = "";
    }
  }
  return undefined;
}

function keyOf(node: AST.TOMLBare | AST.TOMLQuoted): string {
  return fold(node.type === "TOMLBare" ? node.name : node.value);
}

class TreeBuilder {
  readonly #file: SourceFile;
  readonly #complain: Complain;

  constructor(file: SourceFile, complain: Complain) {
    this.#file = file;
    this.#complain = complain;
  }

  build(program: AST.TOMLProgram): Table {
    const root = this.#emptyTable(program);
    for (const node of program.body[0].body) {
      if (node.type === "TOMLKeyValue") {
        this.#assign(root, node);
        continue;
      }
      const table = node.kind === "array" ? this.#append(root, node) : this.#descend(root, node.key.keys);
      for (const pair of node.body) this.#assign(table, pair);
    }
    return root;
  }

  #place({ loc }: AST.TOMLNode): Place {
    return { file: this.#file, line: loc.start.line, column: loc.start.column + 1 };
  }

  #emptyTable(node: AST.TOMLNode): Table {
    return { kind: "table", at: this.#place(node), entries: new Map() };
  }

  /** The value under a key, which becomes `fresh` if there is none yet. */
  #child(table: Table, node: AST.TOMLBare | AST.TOMLQuoted, fresh: Value): Value {
    const key = keyOf(node);
    if (!table.entries.has(key)) table.entries.set(key, { key, at: this.#place(node), value: fresh });
    return table.entries.get(key)!.value;
  }

  #descend(from: Table, keys: AST.TOMLKey["keys"]): Table {
    return keys.reduce((table, key) => {
      const child = this.#child(table, key, this.#emptyTable(key));
      const next = child.kind === "list" ? child.items.at(-1) : child;
      if (next?.kind === "table") return next;
      this.#complain(this.#place(key), TWICE);
      return this.#emptyTable(key);
    }, from);
  }

  #append(root: Table, node: AST.TOMLTable): Table {
    const table = this.#emptyTable(node);
    const parent = this.#descend(root, node.key.keys.slice(0, -1));
    const list = this.#child(parent, node.key.keys.at(-1)!, { kind: "list", at: table.at, items: [] });
    if (list.kind === "list") list.items.push(table);
    else this.#complain(table.at, TWICE);
    return table;
  }

  #assign(table: Table, pair: AST.TOMLKeyValue): void {
    const value = this.#value(pair.value);
    const parent = this.#descend(table, pair.key.keys.slice(0, -1));
    if (this.#child(parent, pair.key.keys.at(-1)!, value) !== value) this.#complain(this.#place(pair), TWICE);
  }

  #value(node: AST.TOMLContentNode): Value {
    const at = this.#place(node);
    if (node.type === "TOMLArray") {
      return {
        kind: "list",
        at,
        items: node.elements.map((item) => this.#value(item)),
      };
    }
    if (node.type === "TOMLInlineTable") {
      const table = this.#emptyTable(node);
      for (const pair of node.body) this.#assign(table, pair);
      return table;
    }
    if (node.kind === "string") return { kind: "string", at, value: node.value };
    if (node.kind === "boolean") return { kind: "boolean", at, value: node.value };
    if (node.kind === "integer" || node.kind === "float") return { kind: "number", at, value: node.value };
    return { kind: "date", at };
  }
}

/** Returns as much of the document as could be read. */
export function readToml(file: SourceFile, complain: Complain): Table | undefined {
  const program = parseAroundErrors(file, complain);
  return program && new TreeBuilder(file, complain).build(program);
}

/** The value that the key at this place has. */
export function valueAt({ file, line, column }: Place): Value | undefined {
  const within = (value: Value | undefined): Value | undefined => {
    if (value?.kind !== "table") return undefined;
    const entries = [...value.entries.values()];
    return entries.find(({ at }) => at.line === line && at.column === column)?.value ??
      entries.values().map((entry) => within(entry.value)).find(Boolean);
  };
  return within(readToml(file, () => {}));
}

/** Undefined unless the text is one valid value. */
export function parseValue(text: string): Value | undefined {
  let isValid = true;
  const root = readToml({ path: "", text: `value = ${text}` }, () => isValid = false);
  return isValid && root?.entries.size === 1 ? root.entries.get("value")?.value : undefined;
}

/** A value as it was read, on one line. No keymap has a use for a date. */
export function tomlValue(value: Value): string {
  switch (value.kind) {
    case "string":
      return tomlString(value.value);
    case "list":
      return tomlList(value.items.map(tomlValue));
    case "table":
      return inlineTable(
        Object.fromEntries(value.entries.values().map((entry) => [entry.key, tomlValue(entry.value)])),
      );
    case "date":
      return '""';
    default:
      return String(value.value);
  }
}

/** A table's heading or a key with its value, for those who change a file's text. Offsets count characters. */
export interface Statement {
  /** All the keys from the top of the file, trimmed and in lower case. */
  readonly path: readonly string[];
  /** How many of those the statement itself spells. */
  readonly ownKeys: number;
  readonly start: number;
  readonly end: number;
  /** Where its value begins; undefined for a heading. */
  readonly valueStart: number | undefined;
  /** Whether it stands between braces. */
  readonly isInline: boolean;
}

/** The statements of a valid document, in order. */
export function outlineToml(text: string): Statement[] {
  const keysOf = ({ keys }: AST.TOMLKey): string[] => keys.map(keyOf);
  const pair = (
    { key, value, range: [start, end] }: AST.TOMLKeyValue,
    parent: readonly string[],
    isInline = false,
  ): Statement[] => {
    const path = [...parent, ...keysOf(key)];
    const inner = value.type === "TOMLInlineTable"
      ? value.body.flatMap((child) => pair(child, path, true))
      : [];
    return [{ path, ownKeys: key.keys.length, start, end, valueStart: value.range[0], isInline }, ...inner];
  };
  return parseTOML(withPlainSpaces(text), { tomlVersion: "1.1" }).body[0].body.flatMap((node) => {
    if (node.type === "TOMLKeyValue") return pair(node, []);
    const path = keysOf(node.key);
    const end = node.key.range[1] + /^[^\]]*\]+/.exec(text.slice(node.key.range[1]))![0].length;
    const heading = {
      path,
      ownKeys: path.length,
      start: node.range[0],
      end,
      valueStart: undefined,
      isInline: false,
    };
    return [heading, ...node.body.flatMap((child) => pair(child, path))];
  });
}
