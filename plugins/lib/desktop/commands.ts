/** What can be told of a command without running it. */
import type { ActionCause, RunEvent } from "../../../core/events.ts";

export type Command = RunEvent["command"];

export const URL_OPENER = "xdg-open";

/** A program that only starts the one that follows it. */
interface Launcher {
  /** Its options whose value is the next word. */
  readonly valued?: RegExp;
  /** It launches only when this word comes first. */
  readonly verb?: string;
  /** How many words of its own follow its options. */
  readonly operands?: number;
}

const SHELL = /^(ba|da|z)?sh$/;
const LAUNCHERS: ReadonlyMap<string, Launcher> = new Map(Object.entries({
  "dbus-launch": {},
  "dbus-run-session": {},
  env: { valued: /^(-[uC]|--unset|--chdir)$/ },
  exec: { valued: /^-a$/ },
  flatpak: {
    verb: "run",
    valued: /^--(arch|branch|command|cwd|(no)?(device|filesystem|socket)|env|runtime|(un)?share)$/,
  },
  "gtk-launch": {},
  nice: { valued: /^(-n|--adjustment)$/ },
  nohup: {},
  setsid: {},
  snap: { verb: "run" },
  timeout: { valued: /^(-[ks]|--kill-after|--signal)$/, operands: 1 },
  "systemd-run": { valued: /^(-[upE]|--(unit|property|setenv|slice|description|working-directory))$/ },
}));
/** Commands with which a shell line gets ready for its program. */
const PREPARATIONS = /^(|\.|cd|export|set|sleep|source|unset)$/;

const KEYWORDS = /^(if|then|elif|else|while|until|do|!|\{)$/;

/** A shell line's comments and redirections, what parts its commands, and its words. */
const TOKENS =
  /#.*|\d*[<>]+&?\s*[^\s;&|()]*|(?<end>[;&|()\n])|(?<word>(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|\$\([^)]*\)|[^\s;&|()<>])+)/g;

/** Endings by which a program and its window may differ, as `firefox` and `firefox-esr` do. */
const EDITIONS =
  /([-.](stable|esr|beta|nightly|bin|browser|standalone|wayland|x11|gbm|sh|appimage|desktop))+$/i;
/** What follows the name in `Player-20.1-x86_64.AppImage`. */
const APPIMAGE_BUILD = /[-_. ](v?\d|x86|x64|amd64|aarch64|arm|i[36]86|linux|latest).*(?=\.appimage$)/i;

export function runEvent(command: Command, { t, ...press }: ActionCause): RunEvent {
  return { t, type: "run", command, ...press };
}

export function unquoted(word: string): string {
  return word.replace(
    /"((?:\\.|[^"\\])*)"|'([^']*)'|\\(.)/g,
    (_, double?: string, single?: string, escaped = "") =>
      double?.replace(/\\(["\\$`])/g, "$1") ?? single ?? escaped,
  );
}

/** The words of each command in a shell line, without their quotes. */
function commandsIn(line: string): string[][] {
  const commands: string[][] = [[]];
  for (const { groups: { end, word } = {} } of line.replaceAll("\\\n", "").matchAll(TOKENS)) {
    if (end) commands.push([]);
    if (word) commands.at(-1)!.push(unquoted(word));
  }
  return commands;
}

/** The words from the first that is no option. */
function afterOptions(words: readonly string[], valued?: RegExp): readonly string[] {
  let at = 0;
  while (words[at]?.startsWith("-")) at += valued?.test(words[at]!) ? 2 : 1;
  return words.slice(at);
}

function programOfLine(line: string): string {
  const commands = commandsIn(line);
  const programs = [...commands.filter(([first]) => first === "exec"), ...commands].map(programOf);
  return programs.find((name) => name !== "exec" && !PREPARATIONS.test(name)) ?? programs.find(Boolean) ?? "";
}

/** The words of each simple command in it, also behind `sh -c` and in `$(...)`. */
export function partsOf(command: Command): (readonly string[])[] {
  if (typeof command === "string") {
    const substituted = Array.from(
      command.matchAll(/\$\(([^()]*)\)/g),
      ([, inner = ""]) => commandsIn(inner),
    );
    return [...commandsIn(command), ...substituted.flat()].flatMap((words) =>
      partsOf(words.filter((word, at) => at > 0 || !KEYWORDS.test(word)))
    );
  }
  const [path = "", option = "", line = ""] = command;
  if (SHELL.test(path.split("/").at(-1)!) && /^-\w*c/.test(option)) return partsOf(line);
  return command.length > 0 ? [command] : [];
}

/** The name of the program that a command starts in the end. A launcher that launches nothing is itself the program. */
export function programOf(command: Command): string {
  if (typeof command === "string") return programOfLine(command);
  const start = command.findIndex((word) => !/^\w+=/.test(word));
  const [path = "", ...args] = start < 0 ? [] : command.slice(start);
  const name = path.split("/").at(-1)!;

  if (SHELL.test(name)) {
    const [script = ""] = afterOptions(args, /^-\w*o$/);
    const isLine = args.slice(0, args.indexOf(script)).some((option) => /^-\w*c/.test(option));
    return programOf(isLine ? script : [script]) || name;
  }

  const launcher = LAUNCHERS.get(name);
  if (!launcher) return name;
  let rest: readonly string[] = afterOptions(args, launcher.valued).slice(launcher.operands);
  if (launcher.verb) rest = rest[0] === launcher.verb ? afterOptions(rest.slice(1), launcher.valued) : [];
  // Flatpak takes [app/]ID[/ARCH[/BRANCH]].
  return (name === "flatpak" ? rest[0]?.replace(/^app\//, "").split("/")[0] : programOf(rest)) || name;
}

/** Patterns for the classes that a program's windows are likely to have. */
export function windowsOf(program: string): string[] {
  const name = program.replace(APPIMAGE_BUILD, "").replace(EDITIONS, "") || program;
  // Under X11, the class is the last part of an app id, or its maker's name where that part says nothing.
  const [, maker] = /^[\w-]+\.([\w-]+)\.(client|browser|desktop)$/i.exec(program) ?? [];
  const [, lastPart] = /^[\w-]+\.[\w.-]+\.([a-z][\w-]*)$/i.exec(name) ?? [];
  const names = [name, maker ?? lastPart ?? name];
  return [...new Set([program, ...names.flatMap((name) => [name, `${name}-*`, `${name}.bin`])])];
}
