/** The commands that put installed files into effect without a reboot. */
import { print } from "../../../core/io/write.ts";
import { optional, UserError } from "../../../core/messages/errors.ts";
import { shellWord } from "../../../core/messages/words.ts";
import { Options } from "../../../core/options.ts";
import { ANNOUNCE_INPUTS_ANEW } from "../../lib/evdev/libinput.ts";
import { ACCOUNT, type InstalledFile, type SystemdService, UNIT } from "../../lib/service/model.ts";

export type CommandLine = readonly string[];

/** A terminal that has gone must not stop a change half way. */
export function say(line: string): void {
  optional(() => print(line));
}

function lineOf(command: CommandLine): string {
  return command.map(shellWord).join(" ");
}

function exists(path: string): boolean {
  return optional(() => Deno.statSync(path)) !== undefined;
}

/** Empty where there is no manager to talk to: without systemd, or for a user who has not logged in. */
function systemctl(service: SystemdService, ...commands: CommandLine[]): CommandLine[] {
  if (!exists("/run/systemd/system")) return [];
  if (service.kind === "system") return commands.map((args) => ["systemctl", ...args]);
  return service.user
    ? commands.map((args) => ["systemctl", "--user", `--machine=${service.user}@.host`, ...args])
    : [];
}

/** With `anew`, programs that read input devices see each go and come, and so let go of those that are now wonderd's. */
export function udevCommands(anew: boolean): CommandLine[] {
  if (!exists("/run/udev/control")) return [];
  const subsystems = ["usb", "misc", "input", "lirc"].map((name) => `--subsystem-match=${name}`);
  return [
    ["udevadm", "control", "--reload"],
    ["udevadm", "trigger", "--settle", ...subsystems],
    ...anew ? ANNOUNCE_INPUTS_ANEW : [],
  ];
}

export function accessCommands(files: readonly InstalledFile[], modules: readonly string[]): CommandLine[] {
  const within = (folder: string): string[] =>
    files.map(({ path }) => path).filter((path) => path.includes(`/${folder}/`));
  return [
    ...within("sysusers.d").map((path) => ["systemd-sysusers", path]),
    ...within("tmpfiles.d").map((path) => ["systemd-tmpfiles", "--create", path]),
    ...modules.filter((module) => !exists(`/sys/module/${module}`)).map((module) => ["modprobe", module]),
  ];
}

export function startCommands(service: SystemdService): CommandLine[] {
  return systemctl(service, ["daemon-reload"], ["enable", UNIT], ["restart", UNIT]);
}

export function stopCommands(service: SystemdService): CommandLine[] {
  return systemctl(service, ["disable", "--now", UNIT]);
}

/** Takes the user of a former service out of the group, which would go on letting them type into any session. */
export function leaveCommands(former: SystemdService): CommandLine[] {
  if (former.kind !== "user" || former.user === undefined) return [];
  const groups = optional(() => Deno.readTextFileSync("/etc/group")) ?? "";
  const members = new RegExp(`^${ACCOUNT}:.*:(.*)$`, "m").exec(groups)?.[1]?.split(",") ?? [];
  return members.includes(former.user) ? [["gpasswd", "--delete", former.user, ACCOUNT]] : [];
}

/** Runs commands, and says which. Below `--root` there is no system to tell. */
export class Runner {
  readonly #options: Options;

  constructor(options: Options) {
    this.#options = options;
  }

  /** Goes on after a failure, and returns the commands that failed. */
  tryAll(commands: readonly CommandLine[]): string[] {
    return commands.filter((command) => !this.#run(command)).map(lineOf);
  }

  all(commands: readonly CommandLine[]): void {
    const failed = commands.find((command) => !this.#run(command));
    if (failed) throw new UserError(`\`${lineOf(failed)}\` failed; mend that and run setup again`);
  }

  #run(command: CommandLine): boolean {
    if (this.#options.has("root")) return true;
    const [program = "", ...args] = command;
    const dryRun = this.#options.has("dry-run");
    say(`${dryRun ? "would " : ""}run ${lineOf(command)}`);
    return dryRun ||
      (optional(() => new Deno.Command(program, { args, stderr: "inherit" }).outputSync())?.success ?? false);
  }
}
