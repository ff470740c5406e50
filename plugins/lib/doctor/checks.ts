import type { DaemonStatus, Invocation } from "../../../core/app.ts";
import { Service } from "../../../core/integration.ts";
import type { KeymapStore } from "../../../core/keymap/store.ts";
import type { Finding } from "../../../core/plugin.ts";
import type { KeyboardChoice } from "../keyboard/choose.ts";
import type { Permit } from "../service/sandbox.ts";

/** What `doctor` has found out before it asks the integrations. */
export interface Examination {
  readonly invocation: Invocation;
  readonly daemon: DaemonStatus | undefined;
  readonly store: KeymapStore;
  readonly keyboard: KeyboardChoice;
  /** What the system service may reach, if that is the one in question. */
  readonly permits: readonly Permit[] | undefined;
}

/** With a `place`, it is about that line of a keymap. */
export type PlacedFinding = Finding & { readonly place?: string };

export type Check = (
  examination: Examination,
) => readonly PlacedFinding[] | Promise<readonly PlacedFinding[]>;

/** Loads an integration's checks, which a daemon never needs. */
export const CHECKS: Service<() => Promise<{ readonly check: Check }>> = new Service();
