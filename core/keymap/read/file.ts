import type { Text } from "../../io/text.ts";
import { CHANNELS } from "../../layout.ts";
import { closest, unknown } from "../../messages/suggest.ts";
import { fold, quote } from "../../messages/words.ts";
import { type KeymapFile, LAYERS } from "../model.ts";
import type { Problem, SourceFile } from "../problems.ts";
import { isIrKeytableText, readIrKeytableText, readIrKeytableToml } from "./ir_keytable.ts";
import { type LayoutContext, readLayout } from "./layout.ts";
import { doubtDevice, readPatterns } from "./patterns.ts";
import { type ActionContext, Reader, TooManyProblems } from "./reader.ts";
import { readRepeat } from "./repeat.ts";
import { readApps, readKeysAndActions, readModes } from "./section.ts";
import { readToml, type Table } from "./toml.ts";

const FILE_SETTINGS: readonly string[] = ["remote", "channels", "device", "repeat", "layer"];
const LAYOUT_SETTINGS: readonly string[] = ["debounce", "like", "extend", "rows"];
const TOP_LEVEL: readonly string[] = [...FILE_SETTINGS, "layout", "keys", "actions", "modes", "apps"];

export function readKeymap(reader: Reader, root: Table, context: LayoutContext): KeymapFile {
  for (const { key, at, value } of root.entries.values()) {
    if (TOP_LEVEL.includes(key)) continue;
    const looksLikeBinding = !closest(key, TOP_LEVEL) &&
      (value.kind !== "table" || value.at.column > at.column);
    reader.error(
      at,
      LAYOUT_SETTINGS.includes(key)
        ? `${key} belongs in the [layout] table of a file for your remote`
        : looksLikeBinding
        ? `${quote(key)} is outside any table; put [keys] on a line above it`
        : unknown("table or setting", key, TOP_LEVEL),
    );
  }
  const [remote, channels, device, repeat, layerValue, layoutValue, keysValue, actionsValue, modes, apps] =
    TOP_LEVEL.map(
      (key) => root.entries.get(key)?.value,
    );
  const layoutTable = reader.table(layoutValue, "[layout]");
  const layout = layoutTable && readLayout(reader, layoutTable, context);
  const layer = reader.choice(layerValue, "layer", LAYERS);
  const shared = { repeat: readRepeat(reader, repeat), isDefault: layer !== undefined };
  const keys = reader.table(keysValue, "[keys]");
  const actions = reader.table(actionsValue, "[actions]");
  const misplacedPreset = keys?.entries.get("preset");
  if (misplacedPreset) {
    reader.error(
      misplacedPreset.at,
      "only a mode or an application can name a preset; for all of them use --preset",
    );
  }
  return {
    source: root.at.file,
    remotes: reader.list(remote, (item) => reader.reference("remote", item)) ?? (layout && [layout.name]),
    channels: reader.list(channels, (item) => reader.integer(item, 1, CHANNELS.length, "a channel")),
    devices: readPatterns(
      reader,
      device,
      (word) =>
        context.models.names.includes(fold(word))
          ? `this is the name of a model, and hardly of a device; write remote = ${quote(fold(word))}`
          : doubtDevice(word),
    ),
    layer,
    repeat: shared.repeat,
    layout,
    keys: readKeysAndActions(reader, keys, actions, shared),
    modes: readModes(reader, reader.table(modes, "[modes.music]"), shared),
    apps: readApps(reader, reader.table(apps, "[apps.NAME]"), shared),
    references: reader.references,
  };
}

/** The remedy for a button that no layout has, when it is a setting of the file that slid into a table. */
export function misplacedSetting(name: string): string | undefined {
  if (name === "actions") {
    return "named actions go under a heading of their own, such as [actions] or [apps.mpv.actions], and none may be " +
      "called like a kind of action, such as open or text";
  }
  return FILE_SETTINGS.includes(name)
    ? `${name} is a setting of the whole file; move it above the first table`
    : undefined;
}

/** What a file's meaning depends on, besides its text. */
export interface ReadContext extends ActionContext, LayoutContext {}

export interface ReadOptions extends ReadContext {
  /** Why the file may not run commands, if it may not. */
  readonly commandRefusal?: () => string | undefined;
}

export interface ReadResult {
  /** What could be made of it. Only to be used if no problem is an error. */
  readonly file: KeymapFile | undefined;
  readonly problems: readonly Problem[];
}

/** Reads one keymap, of wonderd's or of ir-keytable's, finding every fault that does not depend on other files. */
export function readKeymapFile(path: string, { text, guessed }: Text, options: ReadOptions): ReadResult {
  const source: SourceFile = { path, text };
  const reader = new Reader({ ...options, encodingGuessed: guessed });
  const read = (): KeymapFile | undefined => {
    if (isIrKeytableText(text)) return readIrKeytableText(reader, source, options.builtInLayouts);
    const root = readToml(source, (at, message) => reader.error(at, message));
    if (!root) return undefined;
    return root.entries.has("protocols")
      ? readIrKeytableToml(reader, root, options.builtInLayouts)
      : readKeymap(reader, root, options);
  };
  try {
    return { file: read(), problems: reader.problems };
  } catch (error) {
    if (!(error instanceof TooManyProblems)) throw error;
    const message = "too many faults to go on; mend those above first";
    return { file: undefined, problems: [...reader.problems, { ...reader.problems.at(-1)!, message }] };
  }
}
