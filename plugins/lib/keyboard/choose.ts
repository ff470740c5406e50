/** Chooses the keyboard layout for a command. */
import type { Invocation } from "../../../core/app.ts";
import type { Services } from "../../../core/integration.ts";
import { type Chord, type KeyboardLayout, US_KEYBOARD } from "../../../core/keys/keyboard_layout.ts";
import { reasonOf, UsageError, UserError } from "../../../core/messages/errors.ts";
import type { Log } from "../../../core/messages/log.ts";
import { within } from "../../../core/time/wait.ts";
import { desktopEnvironment, type Environment, sessionKind } from "../desktop/desktop_session.ts";
import { watchDesktopKeyboard } from "./desktop.ts";
import { activeCapsLockKey, desktopLayout, loadKeyboard } from "./layouts.ts";
import { type KeyboardSetting, machineKeyboard } from "./machine.ts";
import { type KeyboardState, PROGRAM_KEYBOARD } from "./sources.ts";

/** A program or a desktop that hangs delays a command's start by no more than this. */
const PROGRAM_MS = 250, DESKTOP_MS = 2000;

const MAX_REMEMBERED = 8;
const NO_SETTING: KeyboardSetting = { name: US_KEYBOARD.name, source: "no setting found" };

export interface KeyboardChoice extends Omit<KeyboardSetting, "name"> {
  readonly layout: KeyboardLayout;
  /** Why the layout is `us` although the source names another. */
  readonly fault?: string;
  /** The desktop itself has told it. */
  readonly isDesktops?: boolean;
  /** While Caps Lock is on, what turns it off and on. */
  readonly capsLockKey?: Chord | undefined;
}

/** Keymaps are read again for each new layout, so the same findings must give the same one. */
const loaded = new Map<string, unknown>();

function remembered<Result>(findings: unknown, load: () => Result): Result {
  const key = JSON.stringify(findings);
  if (loaded.size >= MAX_REMEMBERED && !loaded.has(key)) loaded.clear();
  return loaded.getOrInsertComputed(key, load) as Result;
}

function load(found: KeyboardSetting | KeyboardState): KeyboardChoice {
  const { source } = found;
  if ("name" in found) {
    return { layout: remembered(found.name, () => loadKeyboard(found.name)), source, doubt: found.doubt };
  }
  const desktop = remembered([found.keymap, found.inUse], () => desktopLayout(found));
  const { layout } = desktop;
  const names = [...new Set(desktop.names)];
  const isGuess = found.inUse === undefined && names.length > 1;
  const doubt = isGuess ? `the desktop does not tell which of ${names.join(", ")} is in use` : undefined;
  return { layout, source, doubt, isDesktops: true, capsLockKey: activeCapsLockKey(desktop, found) };
}

function choiceOf(found: KeyboardSetting | KeyboardState): KeyboardChoice {
  try {
    return load(found);
  } catch (error) {
    return { layout: US_KEYBOARD, source: found.source, fault: `${reasonOf(error)}, so us is used` };
  }
}

function namedKeyboard(name: string): KeyboardChoice {
  const source = "--keyboard";
  try {
    return { layout: loadKeyboard(name), source };
  } catch (error) {
    if (!(error instanceof UserError)) return choiceOf({ name, source });
    throw new UsageError(
      `${error.message}; name just one, such as de or fr:bepo, from \`localectl list-x11-keymap-layouts\``,
    );
  }
}

async function askDesktop(services: Services, env: Environment): Promise<KeyboardState | undefined> {
  let state: KeyboardState | undefined;
  await within(
    DESKTOP_MS,
    watchDesktopKeyboard(services, env, (told) => state = told).then((link) => link?.close()),
  );
  return state;
}

/** The layout that keys are read by at present. `fromDesktop` gives what the desktop has told, if anything. */
export async function findKeyboard(
  services: Services,
  env: Environment,
  fromDesktop: () => Promise<KeyboardState | undefined> | KeyboardState | undefined,
  programMs = PROGRAM_MS,
): Promise<KeyboardChoice> {
  let told: KeyboardSetting | KeyboardState | undefined;
  for (const program of services(PROGRAM_KEYBOARD)) told ??= await program.find(env, programMs);
  told ??= await fromDesktop();
  const doubt = sessionKind(env) && "the desktop does not tell its own";
  return choiceOf(told ?? { ...machineKeyboard(env) ?? NO_SETTING, doubt });
}

/** That of `--keyboard`, or else `setting`. It asks no other program. */
export function givenKeyboard({ options }: Invocation, setting = NO_SETTING): KeyboardChoice {
  const named = options.get("keyboard");
  return named === undefined ? choiceOf(setting) : namedKeyboard(named);
}

/** That of `--keyboard`, or else the one in use. */
export async function chooseKeyboard(invocation: Invocation, programMs?: number): Promise<KeyboardChoice> {
  if (invocation.options.has("keyboard")) return givenKeyboard(invocation);
  const { services } = invocation.app;
  const env = await desktopEnvironment(services);
  return await findKeyboard(services, env, () => askDesktop(services, env), programMs);
}

/** What a user should know of a layout such as `ru`, if no key leads from it to Latin letters. */
export function lackOfLatin({ name, reachesLatin }: KeyboardLayout): string | undefined {
  if (reachesLatin) return undefined;
  return `the keyboard layout ${name} has no Latin letters and no key switches to one that has, ` +
    "so some programs miss their shortcuts, and Latin letters are not typed";
}

/** Logs what is wrong with a choice. */
export function warnOfKeyboard({ layout, fault }: KeyboardChoice, log: Log): void {
  const warning = fault ?? lackOfLatin(layout);
  if (warning) log.once(`warning: ${warning}`);
}

/** The layout that `chooseKeyboard` finds, with any fault logged. */
export async function keyboardFor(invocation: Invocation): Promise<KeyboardLayout> {
  const choice = await chooseKeyboard(invocation);
  warnOfKeyboard(choice, invocation.log);
  return choice.layout;
}
