import { pathToFileURL } from "node:url";
import type { App } from "../app.ts";
import { FIELD_TYPES } from "../keymap/actions/fields.ts";
import { verbsWith } from "../keymap/actions/verbs.ts";
import { GESTURE_SETTINGS, STROKE_SETTINGS } from "../keymap/read/action.ts";
import { nameFault } from "../keymap/read/reader.ts";
import { pluginLayouts } from "../layout.ts";
import { optional, reasonOf, UserError } from "../messages/errors.ts";
import type { Log } from "../messages/log.ts";
import { unknown } from "../messages/suggest.ts";
import type { DevicePlugin, Plugin } from "../plugin.ts";
import { orGiveUp } from "../time/wait.ts";
import { guardedFocus } from "./outside_focus.ts";

type Fields = Partial<Record<string, unknown>>;

/** What is wrong with a plugin, as far as can be told without running it. */
type Check = (plugin: Fields & { name: string }, app: App) => string | undefined;

function isTaken(
  name: string,
  others: readonly { name: string; replaceable?: boolean }[],
): string | undefined {
  return others.some((other) => other.name === name && !other.replaceable)
    ? `the name ${name} is taken`
    : undefined;
}

function lacks(plugin: Fields, what: string, name: string): string | undefined {
  return typeof plugin[name] === "function"
    ? undefined
    : `${what} needs ${/^[aeiou]/.test(name) ? "an" : "a"} ${name} function`;
}

function layoutsFault(layouts: unknown, app: App): string | undefined {
  const taken = pluginLayouts(app.devices).filter((layout) => !layout.replaceable).map((layout) =>
    layout.name
  );
  const isLayout = (layout: Fields | undefined): boolean =>
    typeof layout?.["name"] === "string" && !taken.includes(layout["name"]) &&
    layout["buttons"] instanceof Object;
  if (Array.isArray(layouts) && layouts.every(isLayout)) return undefined;
  return "a device needs layouts, each with a new name and its buttons";
}

/** Keys in a keymap are read in lower case, and with _ for -. */
function fieldsFault({ name, label, fields }: Fields & { name: string }): string | undefined {
  const all = Object.entries(fields ?? {}) as [string, Fields | undefined][];
  if (typeof label !== "string" || !all.some(([key]) => key === name)) {
    return `an action needs a label, and fields of which one is called ${name}`;
  }
  const reserved: readonly string[] = [...GESTURE_SETTINGS, ...STROKE_SETTINGS, "wait"];
  for (const [key, field] of all) {
    const type = String(field?.["type"]);
    if (!/^[a-z\d_]+$/.test(key) || reserved.includes(key)) {
      return `a field cannot be called ${key}; use another word in lower case`;
    }
    if (!Object.hasOwn(FIELD_TYPES, type)) {
      return `the field ${key} has an ${unknown("type", type, Object.keys(FIELD_TYPES))}`;
    }
    if (typeof field?.["label"] !== "string") return `the field ${key} needs a label`;
    if (type === "choice" && !Array.isArray(field["choices"])) {
      return `the field ${key} needs a list of choices`;
    }
  }
  return undefined;
}

const CHECKS: Readonly<Record<Plugin["kind"], Check>> = {
  device: (plugin, app) =>
    isTaken(plugin.name, [...app.devices, ...app.outputs]) ?? lacks(plugin, "a device", "decoder") ??
      app.inputs.map((input) => input.faultOf?.(plugin as unknown as DevicePlugin)).find(Boolean) ??
      layoutsFault(plugin["layouts"], app),
  output: (plugin, app) =>
    isTaken(plugin.name, [...app.devices, ...app.outputs]) ?? lacks(plugin, "an output", "open"),
  action: (plugin, app) =>
    isTaken(plugin.name, [...verbsWith([]).values(), ...app.actions]) ?? fieldsFault(plugin) ??
      lacks(plugin, "an action", "words") ?? lacks(plugin, "an action", plugin["event"] ? "event" : "open"),
  focus: (plugin, app) => isTaken(plugin.name, app.focus) ?? lacks(plugin, "a focus source", "connect"),
};

function faultOf(plugin: Fields | undefined, app: App): string | undefined {
  const { kind, name } = plugin ?? {};
  if (typeof kind !== "string" || !Object.hasOwn(CHECKS, kind)) {
    return 'its default export must have kind: "device", "output", "action" or "focus"';
  }
  if (typeof name !== "string" || nameFault(name)) return "it needs a name of letters, digits, _ and -";
  return CHECKS[kind as Plugin["kind"]](plugin as Fields & { name: string }, app);
}

function withPlugin(app: App, plugin: Plugin, log: Log): App {
  const stays = ({ name }: Plugin): boolean => name !== plugin.name;
  switch (plugin.kind) {
    case "device":
      return { ...app, devices: [...app.devices.filter(stays), plugin] };
    case "output":
      return {
        ...app,
        outputs: [...app.outputs.filter(stays), plugin],
        outsideOutputs: [...app.outsideOutputs ?? [], plugin.name],
      };
    case "action":
      return {
        ...app,
        actions: [...app.actions.filter(stays), plugin],
        presets: { ...app.presets, replacedActions: [...app.presets.replacedActions ?? [], plugin.name] },
      };
    case "focus":
      return { ...app, focus: [guardedFocus(plugin, log), ...app.focus.filter(stays)] };
  }
}

/** A plugin that cannot be loaded is reported and left out, so that the remote still works. */
export async function loadPlugins(builtIn: App, paths: readonly string[], log: Log): Promise<App> {
  let app = builtIn;
  for (const path of paths) {
    if (!optional(() => Deno.statSync(path))?.isFile) {
      throw new UserError(`--plugin: there is no file ${path}; check its name`);
    }
    try {
      const plugin = (await orGiveUp(import(pathToFileURL(path).href))).default;
      const fault = faultOf(plugin, app);
      if (fault) throw new Error(fault);
      app = withPlugin(app, plugin, log);
    } catch (error) {
      log.info(`going on without the plugin ${path}: ${reasonOf(error).split("\n")[0]}`);
    }
  }
  return app;
}
