/** The commands that put installed files into effect without a reboot. */
import { optional } from "../../../core/messages/errors.ts";
import { ACCOUNT, type InstalledFile, type Service, UNIT } from "./model.ts";

export type CommandLine = readonly string[];

function isRunning(folder: string): boolean {
  return optional(() => Deno.statSync(folder)) !== undefined;
}

/** Empty where there is no manager to talk to: without systemd, or for a user who has not logged in. */
function systemctl(service: Service, ...commands: CommandLine[]): CommandLine[] {
  if (!isRunning("/run/systemd/system")) return [];
  if (service.kind === "system") return commands.map((args) => ["systemctl", ...args]);
  return service.user
    ? commands.map((args) => ["systemctl", "--user", `--machine=${service.user}@.host`, ...args])
    : [];
}

export function udevCommands(): CommandLine[] {
  if (!isRunning("/run/udev/control")) return [];
  return [
    ["udevadm", "control", "--reload"],
    [
      "udevadm",
      "trigger",
      "--settle",
      "--subsystem-match=usb",
      "--subsystem-match=misc",
      "--subsystem-match=input",
    ],
  ];
}

export function accessCommands(files: readonly InstalledFile[], modules: readonly string[]): CommandLine[] {
  const within = (folder: string): string[] =>
    files.map(({ path }) => path).filter((path) => path.includes(`/${folder}/`));
  return [
    ...within("sysusers.d").map((path) => ["systemd-sysusers", path]),
    ...within("tmpfiles.d").map((path) => ["systemd-tmpfiles", "--create", path]),
    ...modules.map((module) => ["modprobe", module]),
    ...udevCommands(),
  ];
}

export function startCommands(service: Service): CommandLine[] {
  return systemctl(service, ["daemon-reload"], ["enable", UNIT], ["restart", UNIT]);
}

export function stopCommands(service: Service): CommandLine[] {
  return systemctl(service, ["disable", "--now", UNIT]);
}

/** Takes the user of a former service out of the group, which would go on letting them type into any session. */
export function leaveCommands(former: Service): CommandLine[] {
  if (former.kind !== "user" || former.user === undefined) return [];
  const groups = optional(() => Deno.readTextFileSync("/etc/group")) ?? "";
  const members = new RegExp(`^${ACCOUNT}:.*:(.*)$`, "m").exec(groups)?.[1]?.split(",") ?? [];
  return members.includes(former.user) ? [["gpasswd", "--delete", former.user, ACCOUNT]] : [];
}
