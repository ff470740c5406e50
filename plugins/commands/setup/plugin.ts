import { join, resolve } from "node:path";
import type { App, CommandPlugin, Invocation } from "../../../core/app.ts";
import { prepareInputs } from "../../../core/daemon/inputs.ts";
import { daemonOptions, FORCE_OPTION } from "../../../core/daemon/option_specs.ts";
import { chosenOutputs } from "../../../core/daemon/session.ts";
import { print } from "../../../core/io/write.ts";
import { UsageError, UserError } from "../../../core/messages/errors.ts";
import { givenKeyboard } from "../../lib/keyboard/choose.ts";
import { ACCOUNT, type InstalledFile, kioskOf, type SystemdService } from "../../lib/service/model.ts";
import { needsOf, PERMIT_NAMES } from "../../lib/service/sandbox.ts";
import { KIOSK, SETUP_STEP, type SetupContext, type SetupStep } from "../../lib/service/setup_steps.ts";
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

/** What the integrations add, and what they need to know for it. */
interface Extras extends SetupContext {
  readonly steps: readonly SetupStep[];
}

function isSameService(previous: SystemdService | undefined, service: SystemdService): boolean {
  return JSON.stringify(previous) === JSON.stringify(service);
}

function retire(service: SystemdService): CommandLine[] {
  return [...stopCommands(service), ...leaveCommands(service)];
}

/** Ctrl+C still ends the command that is running, and that counts as its failure. */
function ignoreSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) Deno.addSignalListener(signal, () => {});
}

async function undo(installer: Installer, extras: Extras): Promise<void> {
  const { options, steps } = extras;
  const service = installer.previousService;
  if (!service) return print("nothing is installed");
  ignoreSignals();
  const runner = new Runner(options);
  const failed = runner.tryAll(retire(service));
  for (const step of steps) await step.disable(extras, service);
  installer.uninstall();
  failed.push(...runner.tryAll(udevCommands(kioskOf(service) !== undefined)));
  say(`Your keymaps stay, and so does the ${ACCOUNT} ${service.kind === "system" ? "account" : "group"}.`);
  if (failed.length > 0) {
    throw new UserError(
      `the files are gone, but this failed; mend it and run it as root: ${failed.join("; ")}`,
    );
  }
}

function planFor(
  invocation: Invocation,
  service: SystemdService,
  prefix: string,
  program: string,
): SystemPlan {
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
    reserved: kioskOf(service) ? inputs.flatMap((input) => input.reserved?.() ?? []) : [],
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
  previous: SystemdService | undefined,
): void {
  const isSame = isSameService(previous, service);
  const udev = udevCommands([service, previous].some(kioskOf));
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

async function install(given: Invocation, installer: Installer, extras: Extras): Promise<void> {
  const { prefix, steps } = extras;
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
    ...steps.flatMap((step) => step.files(extras, service)),
  ];
  installer.check(files);
  ignoreSignals();
  putInPlace(new Runner(options), installer, files, plan, previous);
  const leftToDo: (string | undefined)[] = [];
  for (const step of steps) {
    if (previous && !isSameService(previous, service)) await step.disable(extras, previous);
    leftToDo.push(await step.enable(extras, service));
  }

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
  for (const text of leftToDo) if (text) print(text);
}

async function execute(invocation: Invocation): Promise<number> {
  const { options } = invocation;
  givenKeyboard(invocation);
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
  const steps = await Promise.all(
    invocation.app.services(SETUP_STEP).map(async (load) => (await load()).step),
  );
  const extras = { options, prefix, say, steps };
  if (options.has("undo")) await undo(installer, extras);
  else await install(invocation, installer, extras);
  for (const step of steps) step.tidy(extras);
  return 0;
}

export const setup: CommandPlugin = {
  kind: "command",
  name: "setup",
  summary: "install wonderd as a service; options of run are passed on to it",
  args: [],
  options: (app) => ({
    system: { summary: "a hardened system service under its own account, instead of a user service" },
    ...Object.fromEntries(
      app.services(KIOSK).map(({ name, title }) => [name, {
        summary: `the system service, for a machine that runs only ${title}; the default on one`,
      }]),
    ),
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
