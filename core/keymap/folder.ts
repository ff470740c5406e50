/** Finds and reads the keymap files in the user's folders. */
import { optional, reasonOf } from "../errors.ts";
import { join } from "../io/paths.ts";
import { decodeText, readBytes } from "../io/text.ts";
import { isIrKeytableText } from "./ir_keytable.ts";
import { LIMITS } from "./limits.ts";
import { type Problem, startOf } from "./problems.ts";
import { type ReadContext, readKeymapFile, type ReadResult } from "./read_file.ts";
import { distrust } from "./trust.ts";

const SYSTEM_FOLDER = "/etc/wonderd/keymaps";

/** Editors' backups and lock files are hidden, or have an ending of their own. */
const TOML_NAME = /^[^.#].*\.toml$/is;
/** ir-keytable's text form has no fixed ending, so these files count only if they have its heading. */
const TEXT_NAME = /^[^.#~]+(\.(txt|conf|map|keymap|keytable))?$/i;

function userFolder(): string | undefined {
  const home = Deno.env.get("HOME");
  const config = Deno.env.get("XDG_CONFIG_HOME") || (home && join(home, ".config"));
  return config ? join(config, "wonderd/keymaps") : undefined;
}

export function defaultFolders(): string[] {
  return [SYSTEM_FOLDER, userFolder()].filter((folder) => folder !== undefined);
}

function byName(a: string, b: string): number {
  const [lowerA, lowerB] = [a.toLowerCase(), b.toLowerCase()];
  return (lowerA === lowerB ? a < b : lowerA < lowerB) ? -1 : 1;
}

/** The paths that may be keymaps in a folder, in name order. A missing folder is empty. */
export function candidatesIn(folder: string): string[] {
  try {
    return [...Deno.readDirSync(folder)]
      .filter(({ name, isDirectory }) => !isDirectory && (TOML_NAME.test(name) || TEXT_NAME.test(name)))
      .map(({ name }) => name).sort(byName).map((name) => join(folder, name));
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return [];
    throw error;
  }
}

export interface Loaded extends ReadResult {
  readonly path: string;
}

function unusable(path: string, severity: Problem["severity"], message: string): Loaded {
  return { path, file: undefined, problems: [{ severity, at: startOf(path), message }] };
}

function loadFile(path: string, context: ReadContext): Loaded {
  let bytes: Uint8Array;
  try {
    bytes = readBytes(path, LIMITS.fileBytes);
  } catch (error) {
    return optional(() => Deno.statSync(path))
      ? unusable(path, "error", reasonOf(error))
      : unusable(path, "warning", "this link leads nowhere; mend or remove it");
  }
  let verdict: { reason: string | undefined } | undefined;
  const options = { ...context, distrust: () => (verdict ??= { reason: distrust(path) }).reason };
  return { path, ...readKeymapFile(path, decodeText(bytes), options) };
}

function isKeymap(path: string): boolean {
  return /\.toml$/i.test(path) ||
    (optional(() => isIrKeytableText(decodeText(readBytes(path, LIMITS.fileBytes)).text.split("\n"))) ??
      false);
}

/** Reads a folder's keymaps. A path to a single file stands for that file, whatever its name. */
export function loadFolder(folder: string, context: ReadContext): Loaded[] {
  if (optional(() => Deno.statSync(folder))?.isDirectory === false) return [loadFile(folder, context)];
  let paths: string[];
  try {
    paths = candidatesIn(folder).filter(isKeymap);
  } catch (error) {
    return [unusable(folder, "error", `cannot read this folder: ${reasonOf(error)}; check its permissions`)];
  }
  if (paths.length > LIMITS.files) {
    return [unusable(folder, "error", `this folder has more than ${LIMITS.files} keymaps; remove some`)];
  }
  return paths.map((path) => loadFile(path, context));
}
