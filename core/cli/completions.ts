import { print } from "../io/write.ts";
import { takesPath, takesValue } from "../options.ts";
import { shellWord } from "../words.ts";
import type { App, Command } from "./app.ts";
import { type CommandSpec, commandTable } from "./table.ts";

type Commands = readonly (readonly [name: string, spec: CommandSpec])[];

function takesFiles({ args }: CommandSpec): boolean {
  return /FILE|PATH/.test(args[0] ?? "");
}

function bash(commands: Commands): string {
  const words = (list: readonly string[]): string => `words=${shellWord(list.join(" "))}`;
  const values = commands.flatMap(([name, { options }]) =>
    Object.entries(options).filter(([, spec]) => takesValue(spec)).map(([option, spec]) =>
      `    "${name} --${option}") ${takesPath(spec) ? "files=1" : words(spec.choices ?? [])} ;;`
    )
  );
  const rest = commands.map(([name, spec]) => {
    const flags = words(Object.keys(spec.options).map((option) => `--${option}`));
    const args = takesFiles(spec)
      ? "files=1"
      : words(name === "run" ? commands.map(([other]) => other) : Object.keys(spec.verbs ?? {}));
    return `    "${name} "*) if [[ $word == -* ]]; then ${flags}; else ${args}; fi ;;`;
  });
  return `_wonderd() {
  local word=\${COMP_WORDS[COMP_CWORD]} command=\${COMP_WORDS[1]} words= files=
  [[ $COMP_CWORD == 1 || $command == -* ]] && command=run
  case "$command \${COMP_WORDS[COMP_CWORD-1]}" in
${[...values, ...rest].join("\n")}
  esac
  if [[ $files ]]; then
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -f -- "$word")
  else
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
  fi
}
complete -F _wonderd wonderd`;
}

function zsh(commands: Commands): string {
  const escape = (text: string): string => text.replace(/[[\]:\\]/g, "\\$&");
  const cases = commands.map(([name, spec]) => {
    const options = Object.entries(spec.options).map(([option, about]) => {
      const action = takesPath(about) ? "_files" : about.choices ? `(${about.choices.join(" ")})` : " ";
      return `*--${option}[${escape(about.summary)}]${takesValue(about) ? `:value:${action}` : ""}`;
    });
    const args = takesFiles(spec)
      ? ["*:file:_files"]
      : spec.verbs
      ? [`1:argument:(${Object.keys(spec.verbs).join(" ")})`, "*: :"]
      : [];
    return `  ${name}) _arguments ${[...options, ...args].map(shellWord).join(" \\\n    ")} ;;`;
  });
  return `#compdef wonderd
local command=run
if (( CURRENT == 2 )) && [[ $words[2] != -* ]]; then
  local -a names=(${commands.map(([name, { summary }]) => shellWord(`${name}:${summary}`)).join(" ")})
  _describe command names
  return
elif [[ $words[2] != -* ]]; then
  command=$words[2]
  shift words
  (( CURRENT-- ))
fi
case $command in
${cases.join("\n")}
esac`;
}

function fish(commands: Commands): string {
  const names = commands.map(([name]) => name);
  const lines = commands.flatMap(([name, spec]) => {
    const others = names.filter((other) => other !== name).join(" ");
    const within = `-n ${
      shellWord(
        name === "run" ? `not __fish_seen_subcommand_from ${others}` : `__fish_seen_subcommand_from ${name}`,
      )
    }`;
    return [
      `-n __fish_use_subcommand -a ${name} -d ${shellWord(spec.summary)}`,
      ...takesFiles(spec) ? [`${within} -F`] : [],
      ...Object.entries(spec.verbs ?? {}).map(([verb, { summary }]) =>
        `${within} -a ${verb} -d ${shellWord(summary)}`
      ),
      ...Object.entries(spec.options).map(([option, about]) => {
        const value = takesPath(about)
          ? " -rF"
          : takesValue(about)
          ? ` -x -a ${shellWord((about.choices ?? []).join(" "))}`
          : "";
        return `${within} -l ${option}${value} -d ${shellWord(about.summary)}`;
      }),
    ];
  });
  return ["-f", ...lines].map((line) => `complete -c wonderd ${line}`).join("\n");
}

const SHELLS = { bash, zsh, fish };

export function completionsFor(shell: keyof typeof SHELLS, app: App): string {
  return SHELLS[shell](Object.entries(commandTable(app)));
}

export const command: Command = ({ app, args: [shell] }) => {
  print(completionsFor(shell as keyof typeof SHELLS, app));
  return 0;
};
