/** What integrations add to `setup`. */
import { Service } from "../../../core/integration.ts";
import { shellWord } from "../../../core/messages/words.ts";
import type { Options } from "../../../core/options.ts";
import type { InstalledFile, SystemdService } from "./model.ts";

export interface SetupContext {
  readonly options: Options;
  readonly prefix: string;
  readonly say: (line: string) => void;
}

/** Each part heeds `--root` and `--dry-run`. None can make `setup` fail, since the remote works without. */
export interface SetupStep {
  /** Installed along with the program, unless a package has brought that. */
  files(context: SetupContext, service: SystemdService): InstalledFile[];
  /** Once the service runs. Resolves to what is left for the user to do. */
  enable(context: SetupContext, service: SystemdService): Promise<string | undefined>;
  /** For a service that has been replaced or removed. */
  disable(context: SetupContext, former: SystemdService): Promise<void>;
  /** Removes the folders that its files have left empty. */
  tidy(context: SetupContext): void;
}

/** Loads a step, which a daemon never needs. */
export const SETUP_STEP: Service<() => Promise<{ readonly step: SetupStep }>> = new Service();

/**
 * A program that can be all that a machine runs. `setup --NAME` then installs a system service that sees its process,
 * reaches it over the loopback network, and keeps it off wonderd's input devices.
 */
export interface Kiosk {
  readonly name: string;
  readonly title: string;
  /** Whether it has the screen to itself now, or is the only session that the machine could start. */
  isThisMachine(): boolean;
  /** Whether it is running with no display server, and so grabs every input device that libinput opens. */
  grabsInput(): boolean;
}

export const KIOSK: Service<Kiosk> = new Service();

/** The advice to set wonderd up for a kiosk, with these words for `--device`. */
export function setUpFor({ name }: Pick<Kiosk, "name">, devices: readonly string[]): string {
  const words = devices.map((word) => ` --device ${shellWord(word)}`).join("");
  return `with any other options that you gave it: sudo wonderd setup --${name}${words}`;
}
