import type { App, CommandPlugin } from "../../core/app.ts";
import { type CommandSpec, commandTable } from "../../core/cli/commands.ts";
import {
  commandEntries,
  DESCRIPTION,
  type Entry,
  optionEntries,
  sentenceOf,
  usage,
} from "../../core/cli/help.ts";
import { print } from "../../core/io/write.ts";
import { SYSTEM_FOLDER } from "../../core/keymap/read/folder.ts";
import { VERSION } from "../../core/messages/version.ts";
import type { OptionSpec } from "../../core/options.ts";
import { SYSTEM_SOCKET } from "../lib/ctl/socket_path.ts";
import { UNIT } from "../lib/service/model.ts";

const INTRODUCTION = [
  "It serves ATI Remote Wonder and other X10 radio remotes, air mice, and Bluetooth, infrared and HDMI-CEC remotes.",
  "A keymap says what each button does, and that can depend on the program in front.",
  "Start with `sudo wonderd setup`, then change the buttons with `wonderd edit`.",
];

const EXAMPLES: Readonly<Record<string, string>> = {
  "sudo wonderd setup --device known":
    "Install and start the service, for radio receivers and every other remote that wonderd knows.",
  "wonderd edit": "See what each button does, and change it, in your browser.",
  "wonderd doctor": "Find out why a button does nothing.",
  "wonderd show remote-wonder --app kodi": "List what each button of a Remote Wonder does in Kodi.",
  "wonderd show fire-tv --svg > remote.svg": "Draw a Fire TV remote with its bindings, for printing.",
  "wonderd check": "Look for faults in your keymaps.",
  "wonderd ctl set ok space --app mpv": "Make OK press the space bar in mpv, until wonderd ends.",
  "wonderd ctl follow --format text": "Print the name of each button that is pressed, for a script to read.",
  "wonderd replay problem.cap --events key":
    "Print the keys that a capture from `wonderd record` would press.",
};

const FILES: Readonly<Record<string, string>> = {
  [SYSTEM_FOLDER]: "Keymaps for all users. The system service reads only these.",
  "~/.config/wonderd/keymaps":
    "Your own keymaps, which win over those for all users. If XDG_CONFIG_HOME is set, it replaces ~/.config.",
  "$XDG_RUNTIME_DIR/wonderd/control": "The control socket of a user's wonderd.",
  [SYSTEM_SOCKET]: "The control socket of the system service.",
  [`/etc/systemd/user/${UNIT}`]: "The user service that `setup` writes. A package has its own in /usr/lib.",
  [`/etc/systemd/system/${UNIT}`]: "The system service that `setup --system` and `setup --kodi` write.",
  "/etc/udev/rules.d/70-wonderd.rules":
    "The rules from `setup` that give the service its devices. A package has its own in /usr/lib.",
};

/** Makes text safe for roff, in which a backslash, a hyphen, a tilde and the start of a line mean something. */
function roff(text: string): string {
  return text.replaceAll("\\", "\\e").replaceAll("-", "\\-").replaceAll("~", "\\(ti").replace(
    /`(.*?)`/g,
    "\\fB$1\\fR",
  ).replace(
    /^[.']/,
    "\\&$&",
  );
}

function entries(list: readonly Entry[]): string[] {
  return list.flatMap(({ term, paragraphs }) => [
    ".TP",
    `\\fB${roff(term)}\\fR`,
    paragraphs.map(roff).join("\n.br\n"),
  ]);
}

function glossary(meanings: Readonly<Record<string, string>>): string[] {
  return entries(Object.entries(meanings).map(([term, meaning]) => ({ term, paragraphs: [meaning] })));
}

/** A command's options, of which those that the first command has are only named. */
function commandSection(spec: CommandSpec, first: CommandSpec): string[] {
  const isShared = ([name, { summary }]: [string, OptionSpec]): boolean =>
    spec !== first && first.options[name]?.summary === summary;
  const { own = [], shared = [] } = Object.groupBy(
    Object.entries(spec.options),
    (option) => isShared(option) ? "shared" : "own",
  );
  return [
    `.SS "${roff(usage(spec.name, spec))}"`,
    roff(sentenceOf(spec)),
    ...entries(commandEntries(spec.verbs ?? {})),
    ...entries(optionEntries(Object.fromEntries(own))),
    ...shared.length > 0
      ? [
        ".PP",
        roff(`It also takes these options of ${first.name}: ${
          shared.map(([name]) => `\`--${name}\``).join(", ")
        }.`),
      ]
      : [],
  ];
}

async function manPage(app: App): Promise<string> {
  const commands = Object.values(await commandTable(app));
  return [
    `.TH WONDERD 1 "" "wonderd ${VERSION}" "User Commands"`,
    ".nh",
    ".ad l",
    ".SH NAME",
    "wonderd \\- make a remote control a keyboard and mouse",
    ".SH SYNOPSIS",
    "\\fBwonderd\\fR [\\fICOMMAND\\fR] [\\fIOPTIONS\\fR]",
    ".SH DESCRIPTION",
    ...[DESCRIPTION, ...INTRODUCTION].map(roff),
    ".SH COMMANDS",
    ...commands.flatMap((spec) => commandSection(spec, commands[0]!)),
    '.SH "EXIT STATUS"',
    "0 for success, 1 for a failure, and 2 for wrong usage.",
    ".SH FILES",
    ...glossary(FILES),
    ".SH EXAMPLES",
    ...glossary(EXAMPLES),
  ].join("\n");
}

export const manual: CommandPlugin = {
  kind: "command",
  name: "manual",
  summary: "print the source of the man page",
  args: [],
  installs: async (app) => ({ "share/man/man1/wonderd.1": `${await manPage(app)}\n` }),
  async run({ app }) {
    print(await manPage(app));
    return 0;
  },
};
