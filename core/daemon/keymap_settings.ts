/** Reads the options that concern keymaps. */
import type { App, Invocation } from "../app.ts";
import { verbsWith } from "../keymap/actions/verbs.ts";
import { unknownName } from "../keymap/check_references.ts";
import type { LayoutChoice } from "../keymap/keymaps.ts";
import { Models } from "../keymap/models.ts";
import { formatProblem, isError } from "../keymap/problems.ts";
import type { ReadContext } from "../keymap/read/file.ts";
import type { Loaded } from "../keymap/read/file_cache.ts";
import { defaultFolders, KeymapFolders } from "../keymap/read/folder.ts";
import { KeymapStore, type StoreOptions } from "../keymap/store.ts";
import { KeyboardLayout, US_KEYBOARD } from "../keys/keyboard_layout.ts";
import { pluginLayouts } from "../layout.ts";
import { optional, UsageError, UserError } from "../messages/errors.ts";
import { count } from "../messages/words.ts";
import { parseChannel } from "./filters.ts";

export function keymapFolders({ options }: Invocation): readonly string[] {
  return options.has("keymaps") ? options.all("keymaps") : defaultFolders();
}

export function readLayoutChoices({ options }: Invocation): LayoutChoice[] {
  return options.list("remote").map((word) => {
    const [, channel, name = ""] = /^(?:(.*?)\s*=\s*)?(.*)$/s.exec(word)!;
    return { name, channel: channel === undefined ? undefined : parseChannel(channel) };
  });
}

const MODELS = new WeakMap<App, Models>();

export function modelsOf(app: App): Models {
  return MODELS.getOrInsertComputed(
    app,
    () =>
      new Models(app.remotes, {
        builtInLayouts: pluginLayouts(app.devices),
        verbs: verbsWith([]),
        keyboard: US_KEYBOARD,
      }),
  );
}

export function readContext(app: App, keyboard: KeyboardLayout): StoreOptions["context"] {
  return {
    builtInLayouts: pluginLayouts(app.devices),
    models: modelsOf(app),
    verbs: verbsWith(app.actions),
    keyboard,
  };
}

export interface StoreRequest {
  readonly keyboard: KeyboardLayout;
  /** The desktop has yet to tell its layout, so a character that `keyboard` lacks is only warned of. */
  readonly isKeyboardGuessed?: boolean;
  /** Used unless `--preset` names another. */
  readonly preset?: string | undefined;
  /** In place of the usual folders. */
  readonly folders?: readonly string[];
  /** In place of any folders. */
  readonly load?: (context: ReadContext) => readonly Loaded[];
}

/** Faulty files are left out; `store.problems` tells of them. */
export function openStore(invocation: Invocation, request: StoreRequest): KeymapStore {
  const { app, options } = invocation;
  const choices = readLayoutChoices(invocation);
  const presets = Object.keys(app.presets.named);
  const folders = request.folders ?? keymapFolders(invocation);
  const files = new KeymapFolders(folders);
  const store = new KeymapStore({
    context: {
      ...readContext(app, request.keyboard),
      isKeyboardSwitched: request.isKeyboardGuessed ?? false,
    },
    presets: app.presets,
    preset: options.get("preset") ?? presets.find((name) => name === request.preset) ?? presets[0]!,
    choices,
    folders,
    load: request.load ?? ((context) => files.load(context)),
  });
  // The layout may be in a faulty file, which must not keep the remote from working.
  const missing = !store.problems.some(isError) &&
    choices.find(({ name }) => !store.keymaps.layout(name));
  if (missing) throw new UsageError(unknownName("remote", missing.name, store.vocabulary));
  return store;
}

export function missingFolder({ options }: Invocation): string | undefined {
  return options.all("keymaps").find((folder) => !optional(() => Deno.statSync(folder)));
}

/** For commands whose result would mislead if a keymap were missing from it. */
export function requireSoundKeymaps(invocation: Invocation, store: KeymapStore): void {
  const missing = missingFolder(invocation);
  if (missing !== undefined) throw new UserError(`${missing} does not exist; check its name, or make it`);
  for (const problem of store.problems) invocation.log.plain(formatProblem(problem));
  const errors = store.problems.filter(isError).length;
  if (errors > 0) throw new UserError(`${count(errors, "error")} in the keymaps`);
}
