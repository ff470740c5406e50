import { pathToFileURL } from "node:url";
import { nameFault } from "../keymap/read/reader.ts";
import { pluginLayouts } from "../layout.ts";
import { optional, reasonOf, UserError } from "../messages/errors.ts";
import type { Log } from "../messages/log.ts";
import type { App, DevicePlugin, Plugin } from "../plugin.ts";
import { orGiveUp } from "../time/wait.ts";

type Fields = Partial<Record<string, unknown>>;

/** What is wrong with a module's default export, as far as can be told without running it. */
function faultOf(plugin: Fields | undefined, app: App): string | undefined {
  const { kind, name, open, decoder, layouts } = plugin ?? {};
  if (kind !== "device" && kind !== "output") {
    return 'its default export must have kind: "device" or "output"';
  }
  if (typeof name !== "string" || nameFault(name)) return "it needs a name of letters, digits, _ and -";
  if ([...app.devices, ...app.outputs].some((other) => other.name === name && !other.replaceable)) {
    return `the name ${name} is taken`;
  }
  if (kind === "output") return typeof open === "function" ? undefined : "an output needs an open function";
  if (typeof decoder !== "function") return "a device needs a decoder function";
  const inputFault = app.inputs.map((input) => input.faultOf?.(plugin as unknown as DevicePlugin)).find(
    Boolean,
  );
  if (inputFault) return inputFault;
  const taken = pluginLayouts(app.devices).filter((layout) => !layout.replaceable).map((layout) =>
    layout.name
  );
  const isLayout = (layout: Fields | undefined): boolean =>
    typeof layout?.["name"] === "string" && !taken.includes(layout["name"]) &&
    layout["buttons"] instanceof Object;
  if (Array.isArray(layouts) && layouts.every(isLayout)) return undefined;
  return "a device needs layouts, each with a new name and its buttons";
}

function withPlugin(app: App, plugin: Plugin): App {
  const stays = ({ name }: Plugin): boolean => name !== plugin.name;
  if (plugin.kind === "device") return { ...app, devices: [...app.devices.filter(stays), plugin] };
  return {
    ...app,
    outputs: [...app.outputs.filter(stays), plugin],
    outsideOutputs: [...app.outsideOutputs ?? [], plugin.name],
  };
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
      app = withPlugin(app, plugin);
    } catch (error) {
      log.info(`going on without the plugin ${path}: ${reasonOf(error).split("\n")[0]}`);
    }
  }
  return app;
}
