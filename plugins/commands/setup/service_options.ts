/** Reads from the options what service is wanted. */
import { join, resolve } from "node:path";
import type { Invocation } from "../../../core/app.ts";
import { readDeviceSettings } from "../../../core/daemon/device_settings.ts";
import { openStore, readLayoutChoices } from "../../../core/daemon/keymap_settings.ts";
import { daemonOptions } from "../../../core/daemon/option_specs.ts";
import { chosenOutputs, preferredPreset } from "../../../core/daemon/session.ts";
import { print } from "../../../core/io/write.ts";
import { unknownName } from "../../../core/keymap/check_references.ts";
import { SYSTEM_FOLDER } from "../../../core/keymap/read/folder.ts";
import { US_KEYBOARD } from "../../../core/keys/keyboard_layout.ts";
import { optional, UsageError } from "../../../core/messages/errors.ts";
import { quote } from "../../../core/messages/words.ts";
import { takesPath, takesValue } from "../../../core/options.ts";
import { displayServerRuns } from "../../lib/desktop/display_paths.ts";
import { namesIn } from "../../lib/linux/files.ts";
import { kioskOf, type SystemdService, UNIT } from "../../lib/service/model.ts";
import { IN_A_HOME, type Permit, PERMIT_NAMES } from "../../lib/service/sandbox.ts";
import { KIOSK, type Kiosk } from "../../lib/service/setup_steps.ts";
import { isThere } from "./journal.ts";

const OWN_KEYMAPS = ".config/wonderd/keymaps";

/** Whether a plain `setup` is one for this kiosk. It says why, where the machine is one for that. */
function chooses(
  kiosk: Kiosk,
  previous: SystemdService | undefined,
  ownKeymaps: string | undefined,
): boolean {
  // The program may be stopped just now.
  const wasForIt = kioskOf(previous) === kiosk.name && !displayServerRuns();
  if (!wasForIt && !kiosk.isThisMachine()) return false;
  const staysUsers = ownKeymaps !== undefined && previous?.kind === "user";
  const [machine, command] = [`This machine runs ${kiosk.title} and no desktop`, `\`setup --${kiosk.name}\``];
  print(
    staysUsers
      ? `${machine}, so ${command} would suit it, but that does not read ${ownKeymaps}.`
      : `${machine}, so this is ${command}; --user NAME makes a user's service.`,
  );
  return !staysUsers;
}

export function readService(
  { app, options }: Invocation,
  previous: SystemdService | undefined,
): SystemdService {
  const kiosks = app.services(KIOSK);
  let system = [...kiosks.map(({ name }) => name), "system"].find((name) => options.has(name));
  if (system && options.has("user")) {
    throw new UsageError(`--${system} runs under an account of its own; leave out --user`);
  }
  const live = !options.has("root");
  const ownKeymaps = live && !options.has("keymaps") ? keymapsOf(Deno.env.get("SUDO_USER")) : undefined;
  if (live && !options.has("user")) {
    system ??= kiosks.find((kiosk) => chooses(kiosk, previous, ownKeymaps))?.name;
  }
  if (system) {
    if (ownKeymaps) {
      print(`The system service reads no home folder, so copy ${ownKeymaps}/* to ${SYSTEM_FOLDER}.`);
    }
    return system === "system" ? { kind: "system" } : { kind: "system", kiosk: system };
  }
  const user = options.get("user") ?? (live ? Deno.env.get("SUDO_USER") : undefined);
  if (user === undefined && live && !options.has("dry-run")) {
    throw new UsageError("whose service is it? Add --user NAME, or --system for a system service");
  }
  const exists = (name: string): boolean =>
    new Deno.Command("id", { args: ["--", name] }).outputSync().success;
  if (user !== undefined && (!/^\w[\w.-]*$/.test(user) || (live && !exists(user)))) {
    throw new UsageError(`there is no user ${quote(user)}; check --user`);
  }
  return { kind: "user", user };
}

export function readPermits({ options }: Invocation, service: SystemdService): Permit[] {
  if (service.kind === "user" && options.has("allow")) {
    throw new UsageError(
      "--allow opens the system service's sandbox, and a user's has none; add --system, or leave it out",
    );
  }
  return PERMIT_NAMES.filter((name) =>
    options.all("allow").includes(name) || (name === "local" && kioskOf(service))
  );
}

/** A service gets the preset with every program, unless another is named or its output calls for one. */
export function withDefaultPreset(invocation: Invocation, service: SystemdService): Invocation {
  const { options, log } = invocation;
  if (options.has("preset") || preferredPreset(chosenOutputs(invocation, "live"))) return invocation;
  let effect = "which follows the program in front";
  const kiosk = invocation.app.services(KIOSK).find(({ name }) => name === kioskOf(service));
  if (kiosk) effect = `which has ${kiosk.title}'s buttons whenever ${kiosk.title} runs`;
  else if (service.kind === "system") {
    effect = "but the system service sees no window, so the buttons are a desktop's";
  }
  if (options.get("focus") === "off") effect = "but with --focus off the buttons are a desktop's";
  log.info(`using the preset auto, ${effect}; --preset names another`);
  return { ...invocation, options: options.with("preset", ["auto"]) };
}

/** The options of `run` that were given, with paths made independent of the current folder. */
export function serviceArguments({ app, options }: Invocation): string[] {
  const specs = { ...daemonOptions(app), plugin: { value: "FILE", summary: "" } };
  return Object.entries(specs).flatMap(([name, spec]) =>
    options.all(name).flatMap((value) => {
      if (!takesValue(spec)) return `--${name}`;
      return [`--${name}`, takesPath(spec) ? resolve(value) : value];
    })
  );
}

function homeOf(user: string | undefined): string | undefined {
  const account = user &&
    optional(() => new Deno.Command("getent", { args: ["passwd", user] }).outputSync().stdout);
  return account ? new TextDecoder().decode(account).split(":")[5] : undefined;
}

/** A user's keymap folder, unless it is empty. */
function keymapsOf(user: string | undefined): string | undefined {
  const folder = user && join(homeOf(user) ?? "/", OWN_KEYMAPS);
  return folder && namesIn(folder).length > 0 ? folder : undefined;
}

/** The package's own service, if whoever ran sudo has enabled it. It would vie with another for the receiver. */
export function enabledPackageService(): SystemdService | undefined {
  const user = Deno.env.get("SUDO_USER");
  const home = homeOf(user);
  return home && isThere(join(home, ".config/systemd/user/default.target.wants", UNIT))
    ? { kind: "user", user }
    : undefined;
}

/** The folders that the service will read its keymaps from. */
function serviceFolders({ options }: Invocation, service: SystemdService): readonly string[] {
  if (options.has("keymaps")) return options.all("keymaps");
  const home = homeOf(service.kind === "user" ? service.user : undefined);
  const folders = [SYSTEM_FOLDER, ...home ? [join(home, OWN_KEYMAPS)] : []];
  return options.has("root")
    ? [...folders, ...folders.map((folder) => join(options.get("root")!, folder))]
    : folders;
}

/** A wrong option should fail here, and not at every start of the service. */
export function checkServiceOptions(invocation: Invocation, service: SystemdService): void {
  const inHome = serviceArguments(invocation).find((word) => IN_A_HOME.test(word));
  if (inHome && service.kind === "system" && !invocation.options.all("allow").includes("all")) {
    invocation.log.warn(`the system service's sandbox hides ${inHome}; move that to /etc/wonderd`);
  }
  readDeviceSettings(invocation);
  for (const output of chosenOutputs(invocation, "live")) output.checkOptions?.(invocation.options);
  const store = openStore(invocation, {
    keyboard: US_KEYBOARD,
    folders: serviceFolders(invocation, service),
  });
  const missing = readLayoutChoices(invocation).find(({ name }) => !store.knownLayouts.has(name));
  if (missing) throw new UsageError(unknownName("remote", missing.name, store.vocabulary));
}
