/** The programs in the desktop's menu. */
import { basename, join } from "node:path";
import { decodeText, readBytes } from "../../../core/io/text.ts";
import { optional } from "../../../core/messages/errors.ts";
import { fold } from "../../../core/messages/words.ts";
import { namesIn } from "../linux/files.ts";
import { partsOf, programOf } from "./commands.ts";
import { dataFolders, dataHome } from "./data_folders.ts";
import { DesktopEntry } from "./desktop_entry.ts";
import type { Environment } from "./desktop_session.ts";

export interface Application {
  readonly title: string;
  readonly command: readonly string[];
  /** The classes that its windows are likely to have, the likeliest first. */
  readonly windows: readonly string[];
}

const ENDING = ".desktop";
const MAX_FILE_BYTES = 1024 * 1024;

/** Flatpak and snapd add theirs to `XDG_DATA_DIRS` only at a login, and not at every kind. */
function menuFolders(env: Environment): string[] {
  const exported = [
    `${env["FLATPAK_USER_DIR"] || `${dataHome(env)}/flatpak`}/exports/share`,
    `${env["FLATPAK_SYSTEM_DIR"] || "/var/lib/flatpak"}/exports/share`,
    "/var/lib/snapd/desktop",
  ];
  return [...new Set([...dataFolders(env), ...exported].map((folder) => join(folder, "applications")))];
}

/** The id and the path of each entry. `seen` keeps a link from leading round in a circle. */
function entriesBelow(folder: string, prefix = "", seen = new Set<string>()): [id: string, path: string][] {
  const real = optional(() => Deno.realPathSync(folder));
  if (real === undefined || seen.has(real)) return [];
  seen.add(real);
  return namesIn(folder).flatMap((name): [string, string][] =>
    name.endsWith(ENDING)
      ? [[prefix + basename(name, ENDING), join(folder, name)]]
      : entriesBelow(join(folder, name), `${prefix}${name}-`, seen)
  );
}

function localesOf({ LANGUAGE, LC_ALL, LC_MESSAGES, LANG }: Environment): string[] {
  return (LANGUAGE || LC_ALL || LC_MESSAGES || LANG || "").split(":");
}

export function isInstalled(program: string, { PATH = "" }: Environment): boolean {
  const paths = program.includes("/") ? [program] : PATH.split(":").map((folder) => join(folder, program));
  return paths.map((path) => optional(() => Deno.statSync(path)))
    .some((info) => info?.isFile && ((info.mode ?? 0) & 0o111) !== 0);
}

/** A program for a terminal is left out, since a button gives it none. */
function isOffered(entry: DesktopEntry, { XDG_CURRENT_DESKTOP = "" }: Environment): boolean {
  const namesOurs = (key: string): boolean | undefined =>
    entry.list(key)?.some((desktop) => XDG_CURRENT_DESKTOP.split(":").includes(desktop));
  return entry.text("Type") === "Application" &&
    !["Hidden", "NoDisplay", "Terminal"].some((key) => entry.isTrue(key)) &&
    (namesOurs("OnlyShowIn") ?? true) && !namesOurs("NotShowIn");
}

/**
 * A program that is given something to run, as Python or Steam is, does not name the window. Nor does one whose options
 * lead to a declared class, as a browser's do for a web application.
 */
function namingProgram(command: readonly string[], hasClass: boolean): string | undefined {
  const program = programOf(command);
  const isProgram = (word: string): boolean => basename(word) === program;
  const words = partsOf(command).find((part) => part.some(isProgram)) ?? [];
  const args = words.slice(words.findIndex(isProgram) + 1);
  return args.every((arg) => !hasClass && arg.startsWith("-")) ? program : undefined;
}

function readApplication(id: string, path: string, env: Environment): Application | undefined {
  const entry = new DesktopEntry(decodeText(readBytes(path, MAX_FILE_BYTES)).text);
  const title = entry.translated("Name", localesOf(env));
  if (!title || !isOffered(entry, env)) return undefined;
  const command = entry.command({ title, path });
  const needed = [command[0] ?? "", entry.text("TryExec")];
  if (!needed.every((program) => program === undefined || isInstalled(program, env))) return undefined;
  const [declared, folder] = [entry.text("StartupWMClass"), entry.text("Path")];
  const names = [declared, id, namingProgram(command, declared !== undefined)].flatMap((name) => name || []);
  return {
    title,
    command: folder ? ["env", "-C", folder, ...command] : command,
    windows: Array.from(Map.groupBy(names, fold).values(), ([first]) => first!),
  };
}

/** Sorted by title. A file that cannot be read is skipped, and still hides the later ones of its id. */
export function installedApplications(env: Environment = Deno.env.toObject()): Application[] {
  const paths = new Map(menuFolders(env).flatMap((folder) => entriesBelow(folder)).reverse());
  return [...paths].flatMap(([id, path]) => optional(() => readApplication(id, path, env)) ?? [])
    .sort((a, b) => a.title.localeCompare(b.title));
}
