/** The group that may open receivers and uinput, and the account of the system service. */
export const ACCOUNT = "wonderd";
export const UNIT = "wonderd.service";

export interface InstalledFile {
  /** As on the running system, without `--root`. */
  readonly path: string;
  readonly content: string | Uint8Array;
  readonly executable?: boolean;
}

/** Whose service it is. A packager's user service has no user yet. `kiosk` names the one program that the machine runs. */
export type SystemdService = { readonly kind: "system"; readonly kiosk?: string } | {
  readonly kind: "user";
  readonly user: string | undefined;
};

export function kioskOf(service: SystemdService | undefined): string | undefined {
  return service?.kind === "system" ? service.kiosk : undefined;
}

/** Lines for every unit. The programs that buttons start are in its control group. */
export const OUTLIVE_PROGRAMS: readonly string[] = [
  "# A program that runs out of memory does not take wonderd with it.",
  "OOMPolicy=continue",
];
