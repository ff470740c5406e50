import { join, resolve } from "node:path";
import type { App, CommandPlugin, Invocation } from "../../../core/app.ts";
import { prepareInputs } from "../../../core/daemon/inputs.ts";
import { FORCE_OPTION } from "../../../core/daemon/option_specs.ts";
import { chosenOutputs } from "../../../core/daemon/session.ts";
import { print } from "../../../core/io/write.ts";
import { UsageError, UserError } from "../../../core/messages/errors.ts";
import { daemonOptions } from "../../lib/ctl/options.ts";
import { chooseKeyboard } from "../../lib/keyboard/choose.ts";
import { ACCOUNT, type InstalledFile, isForKodi, type Service } from "../../lib/service/model.ts";
import { needsOf, PERMIT_NAMES } from "../../lib/service/sandbox.ts";
import {
  accessCommands,
  type CommandLine,
  leaveCommands,
  Runner,
  say,
  startCommands,
  stopCommands,
  udevCommands,
} from "./activation.ts";
import {
  disableInGnome,
  enableInGnome,
  gnomeFiles,
  removeEmptyGnomeFolder,
} from "../../integrations/gnome/setup.ts";
import { Installer } from "./installer.ts";
import { packagePrefix, programFiles } from "./program.ts";
import {
  checkServiceOptions,
  enabledPackageService,
  readPermits,
  readService,
  serviceArguments,
  withDefaultPreset,
} from "./service_options.ts";
import { systemFiles, type SystemPlan } from "./system_files.ts";

/** What the commands bring along, such as the completions. */
async function companionFiles(app: App, prefix: string): Promise<InstalledFile[]> {
  const loading = Object.values(app.commands).map(async (load) => (await load()).installs?.(app, prefix));
  return (await Promise.all(loading)).flatMap((files) => Object.entries(files ?? {}))
    .map(([path, content]) => ({ path: join(prefix, path), content }));
}

function isSameService(previous: Service | undefined, service: Service): boolean {
  return JSON.stringify(previous) === JSON.stringify(service);
}

function retire(service: Service): CommandLine[] {
  return [...stopCommands(service), ...leaveCommands(service)];
}

/** Ctrl+C still ends the command that is running, and that counts as its failure. */
function ignoreSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) Deno.addSignalListener(signal, () => {});
}

async function undo({ options }: Invocation, installer: Installer): Promise<void> {
  const service = installer.previousService;
  if (!service) return print("nothing is installed");
  ignoreSignals();
  const runner = new Runner(options);
  const failed = runner.tryAll(retire(service));
  await disableInGnome(options, service);
  installer.uninstall();
  failed.push(...runner.tryAll(udevCommands(isForKodi(service))));
  say(`Your keymaps stay, and so does the ${ACCOUNT} ${service.kind === "system" ? "account" : "group"}.`);
  if (failed.length > 0) {
    throw new UserError(
      `the files are gone, but this failed; mend it and run it as root: ${failed.join("; ")}`,
    );
  }
}

function planFor(invocation: Invocation, service: Service, prefix: string, program: string): SystemPlan {
  const { app, options } = invocation;
  const inputs = prepareInputs(invocation);
  const permits = readPermits(invocation, service);
  return {
    prefix,
    program,
    service,
    permits,
    needs: [
      ...inputs.map((input) => input.needs()),
      ...[...app.devices, ...chosenOutputs(invocation, "live")].flatMap((plugin) => plugin.needs ?? []),
      ...needsOf(permits),
    ],
    reserved: isForKodi(service) ? inputs.flatMap((input) => input.reserved?.() ?? []) : [],
    waking: options.has("wake") ? inputs.flatMap((input) => input.waking()) : [],
    args: serviceArguments(invocation),
  };
}

/** All of it or none: after a failure the files are as before, and the former service runs again. */
function putInPlace(
  runner: Runner,
  installer: Installer,
  files: readonly InstalledFile[],
  { service, needs }: SystemPlan,
  previous: Service | undefined,
): void {
  const isSame = isSameService(previous, service);
  const udev = udevCommands(isForKodi(service) || isForKodi(previous));
  // The former user may be gone, which must not stand in the way of a new service.
  if (previous && !isSame) runner.tryAll(stopCommands(previous));
  try {
    installer.install(files, service);
    const modules = needs.flatMap(({ modules = [] }) => modules);
    runner.all([...accessCommands(files, modules), ...udev, ...startCommands(service)]);
  } catch (error) {
    say("Setup cannot finish, and puts everything back as it was.");
    if (!isSame) runner.tryAll(retire(service));
    installer.journal.takeBack();
    runner.tryAll([...udev, ...previous ? startCommands(previous) : []]);
    throw error;
  }
  installer.journal.keep();
  if (previous && !isSame) runner.tryAll(leaveCommands(previous));
}

async function install(given: Invocation, installer: Installer, prefix: string): Promise<void> {
  const packaged = given.options.has("root") || given.options.has("prefix") ? undefined : packagePrefix();
  const previous = installer.previousService ?? (packaged ? enabledPackageService() : undefined);
  const service = readService(given, previous);
  const invocation = withDefaultPreset(given, service);
  const { app, options } = invocation;
  checkServiceOptions(invocation, service);
  const plan = planFor(invocation, service, prefix, join(packaged ?? prefix, "bin/wonderd"));
  const files = packaged ? systemFiles(plan) : [
    ...programFiles(prefix),
    ...systemFiles(plan),
    ...await companionFiles(app, prefix),
    ...gnomeFiles(options, service, prefix),
  ];
  installer.check(files);
  ignoreSignals();
  putInPlace(new Runner(options), installer, files, plan, previous);
  if (!isSameService(previous, service)) await disableInGnome(options, previous);
  const leftForGnome = await enableInGnome(options, service);

  if (options.has("root") || options.has("dry-run")) return;
  const doctor = service.kind === "system" ? "sudo wonderd doctor" : "wonderd doctor";
  print(
    startCommands(service).length > 0
      ? `Done: press a button. If nothing happens, \`${doctor}\` says why.`
      : "Done. systemd is not running here, so start `wonderd` yourself.",
  );
  if (service.kind === "user") {
    print("If you are not sitting at this machine, restart it first, to join the new group.");
  }
  if (leftForGnome) print(leftForGnome);
}

async function execute(invocation: Invocation): Promise<number> {
  const { options } = invocation;
  await chooseKeyboard(invocation, false);
  const [dryRun, force] = [options.has("dry-run"), options.has("force")];
  if (Deno.uid() !== 0 && !dryRun && !options.has("root")) {
    throw new UserError("setup changes the system, so run it with sudo; --dry-run shows what it would do");
  }
  // What is installed must be readable by the service's user, whatever root's habits are.
  Deno.umask(0o022);
  const prefix = resolve("/", options.get("prefix") ?? "/usr/local");
  if (/["'\\\p{Cc}]/u.test(prefix)) {
    throw new UsageError("systemd runs no program whose path has a quote or backslash; change --prefix");
  }
  const installer = new Installer({
    root: resolve(options.get("root") ?? "/"),
    prefix,
    dryRun,
    force,
    say,
  });
  if (options.has("undo")) await undo(invocation, installer);
  else await install(invocation, installer, prefix);
  removeEmptyGnomeFolder(options, prefix);
  return 0;
}

export const setup: CommandPlugin = {
  kind: "command",
  name: "setup",
  summary: "install wonderd as a service; options of run are passed on to it",
  args: [],
  options: (app) => ({
    system: { summary: "a hardened system service under its own account, instead of a user service" },
    kodi: { summary: "the system service, for a machine that runs only Kodi; the default on one" },
    allow: { choices: PERMIT_NAMES, summary: "what the system service's commands may reach; repeatable" },
    user: { value: "NAME", summary: "whose service it is (whoever ran sudo)" },
    wake: { summary: "let the remote wake the machine, if its receiver can" },
    "dry-run": { summary: "only say what would be done" },
    undo: { summary: "remove what setup installed" },
    root: { value: "DIR", summary: "write the files below this folder, and run nothing" },
    prefix: { value: "DIR", summary: "where the program goes (/usr/local)" },
    ...FORCE_OPTION,
    ...daemonOptions(app),
  }),
  run: execute,
};
