/** Reads from the options what service is wanted. */
import { join, resolve } from "node:path";
import type { Invocation } from "../../../core/app.ts";
import { readDeviceSettings } from "../../../core/daemon/device_settings.ts";
import { openStore, readLayoutChoices } from "../../../core/daemon/keymap_settings.ts";
import { chosenOutputs, preferredPreset } from "../../../core/daemon/session.ts";
import { print } from "../../../core/io/write.ts";
import { unknownName } from "../../../core/keymap/check_references.ts";
import { SYSTEM_FOLDER } from "../../../core/keymap/read/folder.ts";
import { US_KEYBOARD } from "../../../core/keys/keyboard_layout.ts";
import { optional, UsageError } from "../../../core/messages/errors.ts";
import { quote } from "../../../core/messages/words.ts";
import { takesPath, takesValue } from "../../../core/options.ts";
import { daemonOptions } from "../../lib/ctl/options.ts";
import { displayServerRuns, isKodiMachine } from "../../integrations/kodi/machine.ts";
import { namesIn } from "../../lib/linux/files.ts";
import { IN_A_HOME } from "../../integrations/exec/blocked.ts";
import { isForKodi, type Service, UNIT } from "../../lib/service/model.ts";
import { type Permit, PERMIT_NAMES } from "../../lib/service/sandbox.ts";
import { isThere } from "./journal.ts";

const OWN_KEYMAPS = ".config/wonderd/keymaps";
const FOR_KODI: Service = { kind: "system", kodi: true };

/** Whether a plain `setup` becomes `setup --kodi`. It says why, where the machine is one for that. */
function choosesKodi(previous: Service | undefined, ownKeymaps: string | undefined): boolean {
  // Kodi may be stopped just now.
  const wasForKodi = isForKodi(previous) && !displayServerRuns();
  if (!wasForKodi && !isKodiMachine()) return false;
  const staysUsers = ownKeymaps !== undefined && previous?.kind === "user";
  print(
    staysUsers
      ? `This machine runs Kodi and no desktop, so \`setup --kodi\` would suit it, but that does not read ${ownKeymaps}.`
      : "This machine runs Kodi and no desktop, so this is `setup --kodi`; --user NAME makes a user's service.",
  );
  return !staysUsers;
}

export function readService({ options }: Invocation, previous: Service | undefined): Service {
  const system = ["kodi", "system"].find((name) => options.has(name));
  if (system && options.has("user")) {
    throw new UsageError(`--${system} runs under an account of its own; leave out --user`);
  }
  const live = !options.has("root");
  const ownKeymaps = live && !options.has("keymaps") ? keymapsOf(Deno.env.get("SUDO_USER")) : undefined;
  if (system || (live && !options.has("user") && choosesKodi(previous, ownKeymaps))) {
    if (ownKeymaps) {
      print(`The system service reads no home folder, so copy ${ownKeymaps}/* to ${SYSTEM_FOLDER}.`);
    }
    return system === "system" ? { kind: "system" } : FOR_KODI;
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

export function readPermits({ options }: Invocation, service: Service): Permit[] {
  if (service.kind === "user" && options.has("allow")) {
    throw new UsageError(
      "--allow opens the system service's sandbox, and a user's has none; add --system, or leave it out",
    );
  }
  return PERMIT_NAMES.filter((name) =>
    options.all("allow").includes(name) || (name === "local" && isForKodi(service))
  );
}

/** A service gets the preset with every program, unless another is named or its output calls for one. */
export function withDefaultPreset(invocation: Invocation, service: Service): Invocation {
  const { options, log } = invocation;
  if (options.has("preset") || preferredPreset(chosenOutputs(invocation, "live"))) return invocation;
  let effect = "which follows the program in front";
  if (isForKodi(service)) effect = "which has Kodi's buttons whenever Kodi runs";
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
export function enabledPackageService(): Service | undefined {
  const user = Deno.env.get("SUDO_USER");
  const home = homeOf(user);
  return home && isThere(join(home, ".config/systemd/user/default.target.wants", UNIT))
    ? { kind: "user", user }
    : undefined;
}

/** The folders that the service will read its keymaps from. */
function serviceFolders({ options }: Invocation, service: Service): readonly string[] {
  if (options.has("keymaps")) return options.all("keymaps");
  const home = homeOf(service.kind === "user" ? service.user : undefined);
  const folders = [SYSTEM_FOLDER, ...home ? [join(home, OWN_KEYMAPS)] : []];
  return options.has("root")
    ? [...folders, ...folders.map((folder) => join(options.get("root")!, folder))]
    : folders;
}

/** A wrong option should fail here, and not at every start of the service. */
export function checkServiceOptions(invocation: Invocation, service: Service): void {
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
