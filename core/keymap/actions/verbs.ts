/** Every kind of action: the engine's own, and those of plugins. */
import { optional } from "../../messages/errors.ts";
import type { ActionPlugin } from "../../plugin.ts";
import type { Declaration } from "../read/reader.ts";
import { INHERIT, KEY, NONE } from "../read/basic_actions.ts";
import { DO, SEQUENCE } from "./compound.ts";
import { FIELD_TYPES } from "./fields.ts";
import { DOUBLE_CLICK, LATCH, LETTERS, MOVE, SCROLL, SHORTCUT, TEXT } from "./input.ts";
import { MODE_VERBS } from "./modes.ts";
import { TO_WINDOW } from "./window.ts";

/** For the actions of plugins and keymaps that name no group. */
export const OWN_GROUP = "Your own";

/** An outside plugin's words and doubts may throw, and nothing else may suffer for it. */
function declarationOf(plugin: ActionPlugin): Declaration {
  const { name, label, group = OWN_GROUP, keywords, runsCommands } = plugin;
  const fields = Object.entries(plugin.fields).map(([key, { type, default: usual, ...about }]) => [
    key,
    { ...FIELD_TYPES[type](about, key), default: usual },
  ]);
  return {
    name,
    label,
    group,
    keywords,
    runsCommands,
    fields: Object.fromEntries(fields),
    words: (args) => String(optional(() => plugin.words(args)) ?? label),
    fault: (args) => optional(() => plugin.fault?.(args)),
    effect: (args) => ({
      kind: "event",
      event: (cause) => {
        const { t, ...press } = cause;
        return optional(() => plugin.event?.(args, cause)) ??
          { t, type: "action", action: name, args, ...press };
      },
    }),
  };
}

/** In the order of the page's list. */
export function verbsWith(plugins: readonly ActionPlugin[]): ReadonlyMap<string, Declaration> {
  const verbs: readonly Declaration[] = [
    NONE,
    DO,
    KEY,
    SHORTCUT,
    TEXT,
    LETTERS,
    SEQUENCE,
    ...plugins.map(declarationOf),
    TO_WINDOW,
    MOVE,
    SCROLL,
    DOUBLE_CLICK,
    LATCH,
    ...MODE_VERBS,
    INHERIT,
  ];
  return new Map(verbs.map((verb) => [verb.name, verb]));
}
