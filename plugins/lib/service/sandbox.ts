/** The system service's sandbox, and the ways out of it that `setup --allow` opens. */
import type { SystemNeeds } from "../../../core/plugin.ts";

/** No MemoryDenyWriteExecute, since V8 compiles code, and no PrivateDevices, since devices are the point. */
const HARDENING: readonly string[] = [
  "NoNewPrivileges=yes",
  "CapabilityBoundingSet=",
  "ProtectSystem=strict",
  "ProtectHome=yes",
  "PrivateTmp=yes",
  "ProtectKernelTunables=yes",
  "ProtectKernelModules=yes",
  "ProtectKernelLogs=yes",
  "ProtectControlGroups=yes",
  "ProtectClock=yes",
  "ProtectHostname=yes",
  "RestrictAddressFamilies=AF_UNIX",
  "RestrictNamespaces=yes",
  "RestrictRealtime=yes",
  "RestrictSUIDSGID=yes",
  "LockPersonality=yes",
  "SystemCallArchitectures=native",
  "SystemCallFilter=@system-service pkey_alloc pkey_free pkey_mprotect",
  "SystemCallErrorNumber=EPERM",
  "DevicePolicy=closed",
];

/** systemd can allow a kind of device only if its module is loaded when the service starts. */
const PERMITS = {
  local: {
    service: ["RestrictAddressFamilies=AF_INET AF_INET6", "IPAddressDeny=any", "IPAddressAllow=localhost"],
  },
  network: { service: ["RestrictAddressFamilies=AF_INET AF_INET6 AF_NETLINK"] },
  sound: { modules: ["snd"], service: ["DeviceAllow=char-alsa rw", "SupplementaryGroups=audio"] },
  cec: { modules: ["cec"], service: ["DeviceAllow=char-cec rw", "SupplementaryGroups=video"] },
  infrared: {
    modules: ["rc_core"],
    udev: ['SUBSYSTEM=="lirc"'],
    // Linux had the second name up to 5.15.
    service: ["DeviceAllow=char-lirc rw", "DeviceAllow=char-BaseRemoteCtl rw"],
  },
  all: { udev: ['SUBSYSTEM=="lirc"'] },
} as const satisfies Record<string, SystemNeeds>;

/** The paths that the sandbox hides. */
export const IN_A_HOME = /^(~|\$HOME|\/home|\/root|\/run\/user)\//;

export type Permit = keyof typeof PERMITS;
export const PERMIT_NAMES = Object.keys(PERMITS) as readonly Permit[];

export function needsOf(permits: readonly Permit[]): SystemNeeds[] {
  return permits.filter((name) => name !== "local" || !permits.includes("network")).map((name) =>
    PERMITS[name]
  );
}

export interface SandboxPlan {
  readonly permits: readonly Permit[];
  readonly needs: readonly SystemNeeds[];
  readonly seesProcesses: boolean;
}

/** Lines for the `[Service]` section. */
export function sandboxLines({ permits, needs, seesProcesses }: SandboxPlan): string[] {
  if (permits.includes("all")) return ["SupplementaryGroups=audio video"];
  return [
    ...HARDENING,
    ...seesProcesses ? [] : ["ProtectProc=invisible"],
    ...needs.flatMap(({ service = [], folders = [] }) => [
      ...service,
      ...folders.map((path) => `ReadWritePaths=${path}`),
    ]),
  ];
}

/** What a unit allows, from what `systemctl show` prints of it. That includes whatever its owner has added. */
export function permitsIn(properties: string): Permit[] {
  const has = (pattern: string): boolean => new RegExp(`^${pattern}`, "m").test(properties);
  const local = !has("RestrictAddressFamilies=AF_") || has("RestrictAddressFamilies=.*AF_INET\\b");
  const reaches = (kind: string): boolean =>
    !has("Device(Policy=(closed|strict)|Allow=)") || has(`DeviceAllow=char-${kind} `);
  const holds: Readonly<Record<Permit, boolean>> = {
    local,
    network: local && !has("IPAddressDeny=."),
    sound: reaches("alsa") && has("SupplementaryGroups=.*\\baudio\\b"),
    cec: reaches("cec") && has("SupplementaryGroups=.*\\bvideo\\b"),
    infrared: reaches("lirc"),
    all: has("ProtectHome=no") && has("NoNewPrivileges=no"),
  };
  return PERMIT_NAMES.filter((name) => holds[name]);
}
