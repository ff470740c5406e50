import type { CommandPlugin } from "../../core/app.ts";
import { type CommandSpec, commandTable } from "../../core/cli/commands.ts";
import { print } from "../../core/io/write.ts";
import { shellWord } from "../../core/messages/words.ts";
import { type OptionSpec, takesPath, takesValue } from "../../core/options.ts";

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
    const firstWords = name === "run" ? commands.map(([other]) => other) : Object.keys(spec.verbs ?? {});
    const args = takesFiles(spec) ? "files=1" : words(firstWords);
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

function zshOption([option, about]: [string, OptionSpec]): string {
  const head = `*--${option}[${about.summary.replace(/[[\]:\\]/g, "\\$&")}]`;
  if (takesPath(about)) return `${head}:value:_files`;
  if (about.choices) return `${head}:value:(${about.choices.join(" ")})`;
  return takesValue(about) ? `${head}:value: ` : head;
}

function zshArguments(spec: CommandSpec): string[] {
  if (takesFiles(spec)) return ["*:file:_files"];
  return spec.verbs ? [`1:argument:(${Object.keys(spec.verbs).join(" ")})`, "*: :"] : [];
}

function zsh(commands: Commands): string {
  const cases = commands.map(([name, spec]) => {
    const options = Object.entries(spec.options).map(zshOption);
    const args = zshArguments(spec);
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

function fishValue(about: OptionSpec): string {
  if (takesPath(about)) return " -rF";
  return takesValue(about) ? ` -x -a ${shellWord((about.choices ?? []).join(" "))}` : "";
}

function fish(commands: Commands): string {
  const names = commands.map(([name]) => name);
  const lines = commands.flatMap(([name, spec]) => {
    const others = names.filter((other) => other !== name).join(" ");
    const condition = name === "run"
      ? `not __fish_seen_subcommand_from ${others}`
      : `__fish_seen_subcommand_from ${name}`;
    const within = `-n ${shellWord(condition)}`;
    return [
      `-n __fish_use_subcommand -a ${name} -d ${shellWord(spec.summary)}`,
      ...takesFiles(spec) ? [`${within} -F`] : [],
      ...Object.entries(spec.verbs ?? {}).map(([verb, { summary }]) =>
        `${within} -a ${verb} -d ${shellWord(summary)}`
      ),
      ...Object.entries(spec.options).map(([option, about]) =>
        `${within} -l ${option}${fishValue(about)} -d ${shellWord(about.summary)}`
      ),
    ];
  });
  return ["-f", ...lines].map((line) => `complete -c wonderd ${line}`).join("\n");
}

const SHELLS = {
  bash: { script: bash, path: "share/bash-completion/completions/wonderd" },
  zsh: { script: zsh, path: "share/zsh/site-functions/_wonderd" },
  fish: { script: fish, path: "share/fish/vendor_completions.d/wonderd.fish" },
};

export const completions: CommandPlugin = {
  kind: "command",
  name: "completions",
  summary: "print the completions for a shell",
  args: ["SHELL"],
  verbs: Object.fromEntries(
    Object.keys(SHELLS).map((shell) => [shell, { args: [], summary: `for ${shell}` }]),
  ),
  async installs(app) {
    const commands = Object.entries(await commandTable(app));
    return Object.fromEntries(
      Object.values(SHELLS).map(({ script, path }) => [path, `${script(commands)}\n`]),
    );
  },
  async run({ app, args: [shell] }) {
    print(SHELLS[shell as keyof typeof SHELLS].script(Object.entries(await commandTable(app))));
    return 0;
  },
};
