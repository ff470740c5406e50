import type { App } from "../app.ts";
import { Outbox } from "../io/outbox.ts";
import { print } from "../io/write.ts";
import { optional, reasonOf, UsageError, UserError } from "../messages/errors.ts";
import { Log } from "../messages/log.ts";
import { unknown } from "../messages/suggest.ts";
import { VERSION } from "../messages/version.ts";
import { quote } from "../messages/words.ts";
import { within } from "../time/wait.ts";
import { type CommandSpec, commandTable, loadCommand } from "./commands.ts";
import { commandHelp, mainHelp, usage } from "./help.ts";
import { loadPlugins } from "./outside_plugins.ts";
import { firstOtherWord, parseCommandLine, peekOption } from "./parse.ts";

/** How long the last messages may wait for a reader. */
const FLUSH_MS = 2000;

function checkArguments(name: string, spec: CommandSpec, args: readonly string[]): void {
  const required = spec.args.filter((arg) => !arg.startsWith("[")).length;
  const most = spec.args.at(-1)?.endsWith("...") ? Infinity : spec.args.length;
  const advice = `usage: wonderd ${usage(name, spec)} [OPTIONS]`;
  if (args.length < required) throw new UsageError(`${spec.args[args.length]} is missing; ${advice}`);
  if (args.length > most) throw new UsageError(`unexpected ${quote(args[most]!)}; ${advice}`);
  if (spec.verbs && !Object.hasOwn(spec.verbs, args[0]!)) {
    throw new UsageError(unknown(spec.args[0]!.toLowerCase(), args[0]!, Object.keys(spec.verbs)));
  }
}

/**
 * Where the command is named, if it is. Any command's options may come before the name, and only that command knows
 * which take a value. So more commands are loaded only while an option is unknown: none, then the default, then all.
 */
async function commandPosition(app: App, argv: readonly string[]): Promise<number | undefined> {
  const all = Object.keys(app.commands);
  for (const names of [[], all.slice(0, 1), all]) {
    const specs = await Promise.all(names.map((name) => loadCommand(app, name)));
    const word = firstOtherWord(argv, Object.assign({}, ...specs.map(({ options }) => options)));
    if (word?.kind === "positional") return word.index;
    if (word?.kind !== "option") break;
  }
  return undefined;
}

async function dispatch(builtIn: App, argv: readonly string[], log: Log): Promise<number> {
  if (argv[0] === "--version" || argv[0] === "-V") {
    print(`wonderd ${VERSION}`);
    return 0;
  }
  if (argv[0] === "help") return dispatch(builtIn, [...argv.slice(1), "--help"], log);
  const app = await loadPlugins(builtIn, peekOption(argv, "plugin"), log);
  const names = Object.keys(app.commands);
  const position = await commandPosition(app, argv);
  const named = position !== undefined;
  const name = named ? argv[position]! : names[0]!;
  if (!names.includes(name)) throw new UsageError(unknown("command", name, names));
  const spec = await loadCommand(app, name);
  const { args, options } = parseCommandLine(named ? argv.toSpliced(position, 1) : argv, spec.options);
  if (options.has("help")) {
    print(named ? commandHelp(name, spec) : mainHelp(await commandTable(app)));
    return 0;
  }
  checkArguments(name, spec, args);
  log.verbose = options.has("verbose");
  return await spec.run({ app, args, options, log });
}

function report(error: unknown, log: Log): number {
  // Whoever closed the pipe has read all that they wanted.
  if (error instanceof Deno.errors.BrokenPipe) return 0;
  if (error instanceof UserError) log.info(error.message);
  else log.info(`unexpected error: ${log.verbose && error instanceof Error ? error.stack : reasonOf(error)}`);
  return error instanceof UsageError ? 2 : 1;
}

/** Runs the command line, and exits. */
export async function main(app: App): Promise<never> {
  // Messages are queued too: a reader that stalls on standard error must not hold up the remote.
  const messages = new Outbox(Deno.stderr);
  const log = new Log((text) => messages.send(text));
  // An outside plugin may throw from a timer or a promise of its own, and nothing else may suffer for it.
  const survive = (event: Event, error: unknown): void => {
    event.preventDefault();
    log.sparingly("uncaught", `a plugin or background task failed: ${optional(() => reasonOf(error))}`);
  };
  addEventListener("error", (event) => survive(event, event.error));
  addEventListener("unhandledrejection", (event) => survive(event, event.reason));

  const status = await dispatch(app, Deno.args, log).catch((error) => report(error, log));
  await within(FLUSH_MS, messages.flushed);
  Deno.exit(status);
}
