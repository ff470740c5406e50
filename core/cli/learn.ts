import { optional, UsageError, UserError } from "../errors.ts";
import type { ButtonEvent } from "../events.ts";
import { join } from "../io/paths.ts";
import { createFile, refuseToReplace, writeAll } from "../io/write.ts";
import { readActionText } from "../keymap/action_text.ts";
import type { Vocabulary } from "../keymap/check_references.ts";
import { describeAction } from "../keymap/describe.ts";
import { buttonNameFault } from "../keymap/read_layout.ts";
import { nameFault } from "../keymap/reader.ts";
import type { KeymapStore } from "../keymap/store.ts";
import { KeyboardLayout } from "../keys/keyboard_layout.ts";
import { type Layout, normalButtonName, parseScancode, pluginLayouts, protocolsOf } from "../layout.ts";
import { Dialogue } from "../learn/dialogue.ts";
import { Notebook } from "../learn/notebook.ts";
import { fold, hex } from "../words.ts";
import type { Command, Invocation } from "./app.ts";
import { keyboardFor } from "./keyboard.ts";
import { keymapFolders, openStore } from "./keymap_settings.ts";
import { openPressSource, type PressSource } from "./learn_source.ts";
import { Stopper } from "./stopper.ts";

function say(text: string): void {
  writeAll(Deno.stderr, text);
}

function nameOption({ options }: Invocation, option: string): string | undefined {
  const name = options.all(option).map(fold).at(-1);
  const fault = name === undefined ? undefined : nameFault(name);
  if (fault) throw new UsageError(`--${option}: ${fault}`);
  return name;
}

/** A new file in the last keymap folder. Each sorts after the ones before it, and so overrules them. */
function freshPath(invocation: Invocation, stem: string): string {
  for (let number = 1;; number++) {
    const suffix = number === 1 ? "" : `_${String(number).padStart(2, "0")}`;
    const path = join(keymapFolders(invocation).at(-1)!, `${stem}${suffix}.toml`);
    if (!optional(() => Deno.lstatSync(path))) return path;
  }
}

async function currentBinding(
  source: PressSource,
  { button, remote, mode, channel }: ButtonEvent,
): Promise<string> {
  try {
    const { bindings } = await source.ask({
      command: "get",
      args: [button],
      remote,
      mode,
      channel: String(channel),
    });
    const [binding] = bindings as { action: string; from: string }[];
    return !binding || binding.from === "unbound" ? "unbound" : `${binding.action} (${binding.from})`;
  } catch (error) {
    if (error instanceof UserError) return "unbound";
    throw error;
  }
}

/** The built-in layout whose reports the press came in. */
function modelFor({ app }: Invocation, store: KeymapStore, { remote }: ButtonEvent): Layout {
  const builtIn = pluginLayouts(app.devices);
  const [protocol = ""] = protocolsOf(store.keymaps.layouts.get(remote) ?? builtIn[0]!);
  return builtIn.find(({ name }) => name === remote) ??
    builtIn.find((layout) => protocolsOf(layout).includes(protocol))!;
}

function readName(text: string): string {
  const name = normalButtonName(text);
  const fault = buttonNameFault(name);
  if (fault) throw new UserError(fault);
  return name;
}

function readAction(text: string, vocabulary: Vocabulary, keyboard: KeyboardLayout): string {
  const { action, warnings } = readActionText(text, { vocabulary, keyboard });
  for (const warning of warnings) say(`  warning: ${warning}\n`);
  return describeAction(action);
}

export const command: Command = async (invocation) => {
  const { app, args, options, log } = invocation;
  const [layoutName, mode] = [nameOption(invocation, "layout"), nameOption(invocation, "mode")];
  if (pluginLayouts(app.devices).some(({ name }) => name === layoutName)) {
    throw new UsageError("--layout: a built-in layout has this name; choose another");
  }
  const path = args[0] ?? freshPath(invocation, layoutName ?? "learned");
  refuseToReplace(path, options.has("force"));
  const store = openStore(invocation, { keyboard: await keyboardFor(invocation) });
  const vocabulary = { ...store.vocabulary, mode: store.vocabulary.mode.union(new Set(mode ? [mode] : [])) };
  const notebook = new Notebook({ layoutName, mode });
  const stopper = new Stopper();
  stopper.stopOn("SIGHUP");
  const dialogue = new Dialogue(Deno.stdin, say, stopper.stopped);
  const source = await openPressSource(invocation, store, {
    hear: (event) => void (event.type === "button" && event.state === "press" && dialogue.hear(event)),
    gone: () => stopper.stop(),
  });

  // Saved after every answer, so that nothing is lost however this ends.
  let saved = false;
  const save = (): void => {
    using file = createFile(path, saved || options.has("force"));
    writeAll(file, notebook.toString());
    saved = true;
  };

  try {
    for (let press = await dialogue.press(); press; press = await dialogue.press()) {
      const was = await currentBinding(source, press);
      say(
        `${notebook.nameOf(press)} (${press.remote} ${
          hex(press.scancode)
        }) on channel ${press.channel}: ${was}\n`,
      );
      const model = modelFor(invocation, store, press);
      if (layoutName && press.scancode !== model.modeButtons?.scancode) {
        const known = parseScancode(notebook.nameOf(press)) === undefined
          ? notebook.nameOf(press)
          : undefined;
        const name =
          await dialogue.ask(`  Its name (Enter ${known ? `keeps ${known}` : "skips it"}): `, readName) ??
            known;
        if (name === undefined) continue;
        notebook.name(press, name, model);
        save();
      }
      const question = '  Its action, such as space, ctrl+q or { run = "kodi" } (Enter keeps it): ';
      const action = await dialogue.ask(question, (text) => readAction(text, vocabulary, store.keyboard));
      if (action === undefined) continue;
      notebook.bind(press, action, was);
      save();
    }
  } finally {
    await source.close();
  }
  log.info(saved ? `saved ${path}` : "nothing was learnt, so nothing was saved");
  return 0;
};
