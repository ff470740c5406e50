/** The rules and units that `setup` installs. */
import type { SystemNeeds } from "../../../core/plugin.ts";
import { SYSTEM_SOCKET } from "../../lib/ctl/socket_path.ts";
import { IGNORED_BY_LIBINPUT } from "../../lib/evdev/libinput.ts";
import {
  ACCOUNT,
  type InstalledFile,
  OUTLIVE_PROGRAMS,
  type SystemdService,
  UNIT,
} from "../../lib/service/model.ts";
import { type Permit, sandboxLines } from "../../lib/service/sandbox.ts";

export interface SystemPlan {
  readonly prefix: string;
  /** The path of the `wonderd` that the service runs. */
  readonly program: string;
  readonly service: SystemdService;
  readonly needs: readonly SystemNeeds[];
  /** udev match expressions for the devices that may wake the machine. */
  readonly waking: readonly string[];
  /** The same for the nodes that libinput must leave alone. */
  readonly reserved: readonly string[];
  readonly permits: readonly Permit[];
  /** The options for `wonderd run`. */
  readonly args: readonly string[];
}

/** The program in a unit's command line, in which `%` would otherwise be expanded. */
function unitProgram(word: string): string {
  return (/^[\w@%+=:,./$-]+$/.test(word) ? word : JSON.stringify(word)).replaceAll("%", "%%");
}

/** In an argument, so would `$`. */
function unitArgument(word: string): string {
  return unitProgram(word).replace(/\$/g, "$&$&");
}

function unit({ program, service, needs, permits, args }: SystemPlan): string[] {
  const system = service.kind === "system";
  const socket = system && !args.includes("--socket") ? ["--socket", SYSTEM_SOCKET] : [];
  return [
    "[Unit]",
    "Description=Remote controls as a keyboard and mouse",
    ...system ? ["After=systemd-modules-load.service"] : [],
    "",
    "[Service]",
    `ExecStart=${unitProgram(program)} ${["run", ...socket, ...args].map(unitArgument).join(" ")}`,
    "ExecReload=/bin/kill -HUP $MAINPID",
    "Restart=on-failure",
    "RestartSec=3",
    "RestartPreventExitStatus=2",
    ...OUTLIVE_PROGRAMS,
    ...system
      ? [
        `User=${ACCOUNT}`,
        "RuntimeDirectory=wonderd",
        "CacheDirectory=wonderd",
        "Environment=DENO_DIR=/var/cache/wonderd",
        ...sandboxLines({ permits, needs, seesProcesses: service.kiosk !== undefined }),
      ]
      : ["# Programs that were started from the remote outlive a restart.", "KillMode=process"],
    "",
    "[Install]",
    `WantedBy=${system ? "multi-user" : "default"}.target`,
  ];
}

function udevRules({ service, needs, reserved, waking }: SystemPlan): string[] {
  // uaccess lets whoever sits at the machine in at once; the group works from the next login on, and without a seat.
  const grant = `GROUP="${ACCOUNT}", MODE="0660"${service.kind === "user" ? ', TAG+="uaccess"' : ""}`;
  return [
    ...[...new Set(needs.flatMap(({ udev = [] }) => udev))].map((match) => `${match}, ${grant}`),
    ...reserved.map((match) => `${match}, ENV{${IGNORED_BY_LIBINPUT}}="1"`),
    ...waking.map((match) => `${match}, TEST=="power/wakeup", ATTR{power/wakeup}="enabled"`),
  ];
}

function accounts({ service }: SystemPlan): string[] {
  if (service.kind === "system") return [`u ${ACCOUNT} - "wonderd remote control"`];
  return [`g ${ACCOUNT} -`, ...service.user ? [`m ${service.user} ${ACCOUNT}`] : []];
}

export function systemFiles(plan: SystemPlan): InstalledFile[] {
  const { prefix, service, needs } = plan;
  // Packages keep out of /etc, which is the administrator's.
  const base = prefix === "/usr" ? "/usr/lib" : "/etc";
  const owner = service.kind === "system" ? ACCOUNT : service.user ?? "root";
  const files: Record<string, string[]> = {
    "sysusers.d/wonderd.conf": accounts(plan),
    // The name must sort before 73-seat-late.rules, which acts on the uaccess tag.
    "udev/rules.d/70-wonderd.rules": udevRules(plan),
    "modules-load.d/wonderd.conf": needs.flatMap(({ modules = [] }) => modules),
    // Of two lines for one folder, the one in the first file wins, and LIRC has a line for its own.
    "tmpfiles.d/00-wonderd.conf": needs.flatMap(({ folders = [] }) =>
      folders.map((path) => `d ${path} 0775 ${owner} ${ACCOUNT}`)
    ),
    [`systemd/${service.kind}/${UNIT}`]: unit(plan),
  };
  return Object.entries(files).filter(([, lines]) => lines.length > 0).map(([name, lines]) => ({
    path: `${base}/${name}`,
    content: ["# Installed by `wonderd setup`; `wonderd setup --undo` removes it.", ...lines, ""].join("\n"),
  }));
}
