import type { CommandPlugin, Invocation } from "../../../core/app.ts";
import { openStore } from "../../../core/daemon/keymap_settings.ts";
import { FORCE_OPTION, keymapOptions, receiverOptions } from "../../../core/daemon/option_specs.ts";
import { Stopper } from "../../../core/daemon/stopper.ts";
import type { ButtonEvent } from "../../../core/events.ts";
import { refuseToReplace, saveUserFile, writeAll } from "../../../core/io/write.ts";
import type { Vocabulary } from "../../../core/keymap/check_references.ts";
import { pathAfterAll } from "../../../core/keymap/read/folder.ts";
import { buttonNameFault } from "../../../core/keymap/read/layout.ts";
import { type ActionContext, nameFault } from "../../../core/keymap/read/reader.ts";
import { scopeOf, Selection } from "../../../core/keymap/selection.ts";
import { describeAction } from "../../../core/keymap/write/action.ts";
import { tableHeading } from "../../../core/keymap/write/places.ts";
import { describeScancode, parseScancode } from "../../../core/keys/scancodes.ts";
import { type Layout, normalButtonName, pluginLayouts, protocolsOf } from "../../../core/layout.ts";
import { optional, UsageError, UserError } from "../../../core/messages/errors.ts";
import { fold, printable } from "../../../core/messages/words.ts";
import { readActionText } from "../../lib/ctl/action_text.ts";
import { foldersInUse, statusOf } from "../../lib/ctl/client.ts";
import { SOCKET_OPTION } from "../../lib/ctl/socket_path.ts";
import type { PressSource } from "../../lib/ctl/own_receivers.ts";
import { situationOf } from "../../lib/ctl/situation.ts";
import { keyboardFor } from "../../lib/keyboard/choose.ts";
import { FRAME_PLUGIN } from "../../lib/evdev/input_events.ts";
import { arrange } from "../../lib/picture/drawing.ts";
import { Dialogue } from "./dialogue.ts";
import { Notebook } from "./notebook.ts";
import { openPressSource } from "./source.ts";

function say(text: string): void {
  writeAll(Deno.stderr, text);
}

function readLayoutName({ options }: Invocation): string | undefined {
  const name = options.all("layout").map(fold).at(-1);
  const fault = name === undefined ? undefined : nameFault(name);
  if (fault) throw new UsageError(`--layout: ${fault}`);
  return name;
}

function freshPath(folder: string, stem: string): string {
  if (optional(() => Deno.statSync(folder))?.isFile) {
    throw new UserError(
      `${folder} is one keymap, not a folder; name a new file to save to, or another --keymaps`,
    );
  }
  return pathAfterAll(folder, stem);
}

interface InForce {
  readonly action: string;
  readonly from: string;
}

async function bindingOf(
  source: PressSource,
  button: string,
  { remote, model, mode, channel, app, receiver }: ButtonEvent,
): Promise<InForce | undefined> {
  try {
    const { bindings } = await source.ask({
      command: "get",
      args: [button],
      remote: model ?? remote,
      mode,
      app,
      channel: String(channel),
      receiver: String(receiver),
    });
    return (bindings as InForce[]).find(({ from }) => from !== "unbound");
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** Has the keymaps read again, and says so if something still overrules what was saved. */
async function confirm(source: PressSource, path: string, button: string, press: ButtonEvent): Promise<void> {
  // Errors in other files do not keep this one out.
  await Promise.try(() => source.ask({ command: "reload", args: [] })).catch(() => {});
  const { from = "" } = await bindingOf(source, button, press) ?? {};
  if (from.replace(/^.*\/|:\d+$/g, "") === path.split("/").at(-1)) return;
  if (from === "ctl") return say(`  warning: \`ctl set\` overrules this; run: wonderd ctl unset ${button}\n`);
  say(
    `  warning: this is not in force; move ${
      printable(path)
    } into the keymap folder, under a name that sorts last\n`,
  );
}

/** The built-in layout whose reports the press came in. */
function modelFor({ keymaps, layout }: Selection): Layout {
  const { builtInLayouts, models } = keymaps.options;
  return builtInLayouts.find(({ name }) => name === layout.name) ??
    [layout.reportedAs && layout.name, ...layout.kinds ?? []].flatMap((name) =>
      models.get(name ?? "") ?? []
    )[0] ??
    builtInLayouts.find((other) => protocolsOf(other).includes(protocolsOf(layout)[0]!))!;
}

function readName(text: string): string {
  const name = normalButtonName(text);
  const fault = buttonNameFault(name);
  if (fault) throw new UserError(fault);
  return name;
}

function readAction(text: string, vocabulary: Vocabulary, context: ActionContext): string {
  const { action, warnings } = readActionText(text, { vocabulary, context });
  for (const warning of warnings) say(`  warning: ${warning}\n`);
  return describeAction(action);
}

async function execute(invocation: Invocation): Promise<number> {
  const { app, args, options, log } = invocation;
  const layoutName = readLayoutName(invocation);
  const named = scopeOf({ mode: options.get("mode"), app: options.get("app") });
  if (pluginLayouts(app.devices).some(({ name }) => name === layoutName)) {
    throw new UsageError("--layout: a built-in layout has this name; choose another");
  }
  if (args[0] !== undefined) refuseToReplace(args[0], options.has("force"));
  const keyboard = await keyboardFor(invocation);
  const stopper = new Stopper();
  stopper.stopOn("SIGHUP");
  const dialogue = new Dialogue(Deno.stdin, say, stopper.stopped);
  const source = await openPressSource(invocation, keyboard, {
    hear: (event) => void (event.type === "button" && event.state === "press" && dialogue.hear(event)),
    gone: () => stopper.stop(),
  });

  let saved = false;
  try {
    const status = await statusOf(source);
    const folders = foldersInUse(invocation, status);
    const path = args[0] ?? freshPath(folders.at(-1)!, layoutName ?? "learned");
    const store = openStore(invocation, { keyboard, folders, preset: status.preset });
    const isDrawn = store.keymaps.layouts.get(layoutName ?? "")?.rows !== undefined;
    const notebook = new Notebook(
      layoutName,
      (names) =>
        isDrawn ? undefined : arrange(store.keymaps, undefined, names).flatMap((rows) => [
          "",
          ...rows.map((row) => row.join(" ")),
        ]).slice(1),
    );
    const { doubt } = new Selection(store.keymaps, { app: named?.app });
    if (doubt) say(`warning: ${doubt}\n`);
    // Saved after every answer, so that nothing is lost however this ends.
    const save = (): void => {
      saveUserFile(path, notebook.toString(), saved || options.has("force"));
      saved = true;
    };
    for (let press = await dialogue.press(); press; press = await dialogue.press()) {
      store.reload();
      const before = await bindingOf(source, press.button, press);
      const was = before ? `${before.action} (${before.from})` : "unbound";
      say(
        `${notebook.nameOf(press)} (${press.model ?? press.remote} ${
          describeScancode(press.scancode)
        }) on channel ${press.channel}${press.app ? `, in ${printable(press.app)}` : ""}: ${was}\n`,
      );
      const now = await statusOf(source);
      const receiver = now.receivers.find(({ receiver }) => receiver === press.receiver);
      const selection = new Selection(store.keymaps, situationOf(press, now));
      const model = modelFor(selection);
      if (layoutName && press.scancode !== model.modeButtons?.scancode) {
        const known = parseScancode(notebook.nameOf(press)) === undefined
          ? notebook.nameOf(press)
          : undefined;
        const name =
          await dialogue.ask(`  Its name (Enter ${known ? `keeps ${known}` : "skips it"}): `, readName) ??
            known;
        if (name === undefined) continue;
        notebook.name(
          press,
          name,
          model,
          receiver?.device === FRAME_PLUGIN ? receiver : undefined,
        );
        save();
      }
      const question = '  Its action, such as space, ctrl+q or { do = "subtitles" } (Enter keeps it): ';
      const vocabulary = {
        ...store.vocabulary,
        mode: store.vocabulary.mode.union(new Set(named?.mode ? [named.mode] : [])),
      };
      const action = await dialogue.ask(question, (text) => readAction(text, vocabulary, store.context));
      if (action === undefined) continue;
      // A line for all modes and applications would lie beneath the present one's.
      const scope = named ?? selection.table.get(press.scancode)?.scope;
      notebook.bind({ press, scope, action, was });
      save();
      const button = notebook.nameOf(press);
      say(`  ${button} = ${action}${scope ? `, in ${tableHeading(scope)}` : ""}\n`);
      const remote = layoutName && press.scancode !== model.modeButtons?.scancode
        ? layoutName
        : press.model ?? press.remote;
      await confirm(source, path, button, {
        ...press,
        remote,
        model: undefined,
        mode: scope?.mode ?? press.mode,
        app: scope?.app ?? press.app,
      });
    }
    log.info(saved ? `saved ${path}` : "nothing was learnt, so nothing was saved");
  } finally {
    await source.close();
  }
  return 0;
}

export const learn: CommandPlugin = {
  kind: "command",
  name: "learn",
  summary: "make a keymap by pressing buttons and typing actions",
  args: ["[FILE]"],
  options: (app) => ({
    layout: { value: "NAME", summary: "also name the buttons, and save them as a layout of this name" },
    app: { value: "NAME", summary: "bind the buttons in this program only" },
    mode: { value: "MODE", summary: "bind the buttons in this mode only" },
    ...FORCE_OPTION,
    ...keymapOptions(app),
    ...receiverOptions(app),
    ...SOCKET_OPTION,
  }),
  run: execute,
};
