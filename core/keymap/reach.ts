/** What an action may come to in any table, told without compiling one. */
import {
  type Action,
  effectsOf,
  type KeymapFile,
  type Line,
  type Listing,
  outlinesOf,
  perFile,
  type Step,
} from "./model.ts";

export const namedActionsIn: (file: KeymapFile) => readonly [string, Line & Listing][] = perFile((file) =>
  outlinesOf(file).flatMap(({ actions = [] }) => [...actions])
);

/** Every definition of each named action, except those of built-in programs, which only redefine the library's. */
export type Definitions = ReadonlyMap<string, readonly Action[]>;

export function definitionsIn(files: readonly KeymapFile[]): Definitions {
  const definitions = new Map<string, Action[]>();
  for (const [name, { action }] of files.flatMap(namedActionsIn)) {
    definitions.getOrInsert(name, []).push(action);
  }
  return definitions;
}

/** The effects of some actions, and of the named actions that they lead to. */
export function effectsWithin(actions: Iterable<Action>, definitions: Definitions): Set<Step> {
  const effects = new Set<Step>();
  const reached = new Set(actions);
  for (const action of reached) {
    for (const effect of effectsOf(action)) {
      effects.add(effect);
      if (effect.kind === "do") {
        definitions.get(effect.name)?.forEach((definition) => reached.add(definition));
      }
    }
  }
  return effects;
}

export function namesUsedBy(action: Action): string[] {
  return effectsOf(action).flatMap((effect) => effect.kind === "do" ? effect.name : []);
}

export const namesUsedIn: (file: KeymapFile) => readonly string[] = perFile(({ references }) =>
  references.filter(({ kind }) => kind === "action").map(({ name }) => name)
);
