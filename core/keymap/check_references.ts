import { parseKeyName } from "../keys/scancodes.ts";
import { buttonNames, DEFAULT_MODE, findName, hardwareModesOf } from "../layout.ts";
import { unknown } from "../messages/suggest.ts";
import { checkActions } from "./check_actions.ts";
import type { KeymapsOptions } from "./keymaps.ts";
import { layoutsOf } from "./layouts.ts";
import { LIMITS } from "./limits.ts";
import type { KeymapFile, Reference } from "./model.ts";
import type { Problem } from "./problems.ts";
import { definitionsIn } from "./reach.ts";
import { misplacedSetting } from "./read/file.ts";
import { unknownKeyName } from "./read/layout.ts";

/** The names that a keymap may use. */
export interface Vocabulary extends Readonly<Record<Reference["kind"], ReadonlySet<string>>> {
  /** With the buttons that only some model has. */
  allButtons(): ReadonlySet<string>;
}

export function vocabularyOf(
  { builtInLayouts: builtIn, models }: Pick<KeymapsOptions, "builtInLayouts" | "models">,
  presets: readonly string[],
  files: readonly KeymapFile[],
): Vocabulary {
  const layouts = layoutsOf(builtIn, files);
  // A name that a later file has replaced is still known, so that the file that binds it goes on loading.
  const button = new Set([...builtIn, ...files.flatMap((file) => file.layout ?? [])].flatMap(buttonNames));
  let allButtons: ReadonlySet<string> | undefined;
  return {
    remote: new Set([...layouts.keys(), ...models.names]),
    button,
    allButtons: () => allButtons ??= button.union(models.buttons),
    mode: new Set([
      DEFAULT_MODE,
      ...[...layouts.values()].flatMap(hardwareModesOf),
      ...files.flatMap((file) => [...file.modes.keys()]),
    ]),
    preset: new Set(presets),
    action: new Set(definitionsIn(files).keys()),
  };
}

export function unknownName(kind: Reference["kind"], name: string, vocabulary: Vocabulary): string {
  if (kind === "mode") return unknown(kind, name, vocabulary.mode, `add a [modes.${name}] table`);
  if (kind === "action") {
    return unknown(
      "named action",
      name,
      vocabulary.action,
      "`wonderd show --actions` lists them, and [actions] adds your own",
    );
  }
  if (kind !== "button") return unknown(kind, name, vocabulary[kind]);
  if (/^(key|btn)_/.test(name)) return unknownKeyName(name);
  if (/^(?=.*\d)[\da-f]{4,8}$/.test(name)) {
    return `unknown button "${name}"; for a scan value, write 0x${name}`;
  }
  const key = `KEY_${name.toUpperCase()}`;
  const remedy = parseKeyName(key) === undefined
    ? "`wonderd show` lists the names, and a scancode is written like 0x1e"
    : `\`wonderd show\` lists the names; for an input device's key, write ${key}`;
  return misplacedSetting(name) ?? unknown(kind, name, vocabulary.allButtons(), remedy);
}

/** The name that a word stands for. A key's name stands for itself. */
export function buttonCalled(word: string, vocabulary: Vocabulary): string | undefined {
  const name = findName(word, vocabulary.button);
  return name ?? (parseKeyName(word) === undefined ? findName(word, vocabulary.allButtons()) : word);
}

export function checkReferences(references: readonly Reference[], vocabulary: Vocabulary): Problem[] {
  return references
    .filter(({ kind, name }) =>
      kind === "button" ? !buttonCalled(name, vocabulary) : !vocabulary[kind].has(name)
    )
    .slice(0, LIMITS.problems)
    .map(({ kind, name, at }) => ({ severity: "error", at, message: unknownName(kind, name, vocabulary) }));
}

function checkModeCount(file: KeymapFile, others: readonly KeymapFile[]): Problem[] {
  const earlier = new Set<string>();
  for (const { modes } of others) modes.forEach((_, mode) => earlier.add(mode));
  const added = [...file.modes].filter(([mode]) => !earlier.has(mode));
  const excess = added[Math.max(0, LIMITS.modes - earlier.size)]?.[1];
  const message = `the keymaps may have at most ${LIMITS.modes} modes between them; remove some`;
  return excess ? [{ severity: "error", at: excess.at, message }] : [];
}

function checkAppCount(file: KeymapFile, earlier: readonly KeymapFile[]): Problem[] {
  const excess =
    file.apps[Math.max(0, LIMITS.apps - earlier.reduce((sum, { apps }) => sum + apps.length, 0))];
  const message = `the keymaps may have at most ${LIMITS.apps} [apps] tables between them; remove some`;
  return excess ? [{ severity: "error", at: excess.at, message }] : [];
}

/** The faults that a file has in company. `earlier` are the user's files that are in force already. */
export function checkAmong(
  file: KeymapFile,
  earlier: readonly KeymapFile[],
  vocabulary: Vocabulary,
): Problem[] {
  const excess = [...checkModeCount(file, earlier), ...checkAppCount(file, earlier)];
  return [
    ...checkReferences(file.references, vocabulary),
    ...excess.length > 0 ? excess : checkActions(file, earlier),
  ];
}
