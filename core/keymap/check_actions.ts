/** Finds the named actions that cannot be carried out, since they lead in a circle or grow too long. */
import { LIMITS } from "./limits.ts";
import { effectsOf, type KeymapFile, type Line, type Section, sectionsOf } from "./model.ts";
import type { Problem } from "./problems.ts";
import { namesUsedBy, namesUsedIn } from "./reach.ts";
import { type Layer, type OnFault, Resolver } from "./resolve.ts";
import { Apps } from "./windows.ts";

function messageFor(...[fault, names]: Parameters<OnFault>): string {
  if (fault === "too long") {
    return `with its named actions, this is more than ${LIMITS.sequenceSteps} steps; shorten it`;
  }
  if (fault === "too deep") return `named actions lead more than ${LIMITS.nesting} deep from here; skip some`;
  const circle = names.slice(names.indexOf(names.at(-1)!)).join(", ");
  return `these actions lead in a circle: ${circle}; change one, and write "inherit" for what a name did before`;
}

/** A binding that only names an action is as sound as that action. */
function mayGrow({ action }: Line): boolean {
  return effectsOf(action).length > 1 && namesUsedBy(action).length > 0;
}

function matters({ actions, bindings }: Section): boolean {
  return Boolean(actions?.size) || bindings.some(mayGrow);
}

/** The ways in which sections can lie on one another: with those for one window or none, and one mode's or none. */
function* stacks(files: readonly KeymapFile[]): Generator<readonly Section[]> {
  const keys = files.flatMap((file) => file.keys ?? []);
  const appSections = files.flatMap((file) => file.apps);
  const apps = new Apps(appSections);
  const windows = Array.from(
    new Set(appSections.filter(matters).map(({ name }) => name)),
    (name) => apps.named(name).sections,
  );
  const modes = Array.from(
    Map.groupBy(files.flatMap((file) => [...file.modes]), ([name]) => name).values(),
    (group) => group.map(([, section]) => section),
  ).filter((sections) => sections.some(matters));
  for (const app of [[], ...windows]) {
    for (const mode of [[], ...modes]) yield [...keys, ...app, ...mode];
  }
}

/** `earlier` are the user's files that are in force already. Of the presets' names, only `held_menu` can be in a circle. */
export function checkActions(file: KeymapFile, earlier: readonly KeymapFile[]): Problem[] {
  if (namesUsedIn(file).length === 0) return [];
  const own = new Set(sectionsOf(file));
  for (const sections of stacks([...earlier, file])) {
    const definitions = new Map<string, Layer>();
    for (const [name, line] of sections.flatMap(({ actions }) => [...actions ?? []])) {
      definitions.set(name, { line, beneath: definitions.get(name), isNamedPreset: false });
    }
    let message: string | undefined;
    const resolver = new Resolver(definitions, (...fault) => message ??= messageFor(...fault));
    for (const { actions = [], bindings } of sections.filter((section) => own.has(section))) {
      for (const [name, line] of actions) {
        if (resolver.definition(name) === line) resolver.named(name);
        if (message) return [{ severity: "error", at: line.at, message }];
      }
      for (const line of bindings.filter(mayGrow)) {
        resolver.action({ line, beneath: undefined, isNamedPreset: false });
        if (message) return [{ severity: "error", at: line.at, message }];
      }
    }
  }
  return [];
}
