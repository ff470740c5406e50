import { optional, reasonOf, UserError } from "../errors.ts";
import { resolve } from "../io/paths.ts";
import { nameFault } from "../keymap/reader.ts";
import { pluginLayouts } from "../layout.ts";
import type { Log } from "../log.ts";
import { orGiveUp } from "../pacer.ts";
import type { Plugin } from "../plugin.ts";
import { isUsbId } from "../usb/ids.ts";
import type { App } from "./app.ts";

type Fields = Partial<Record<string, unknown>>;

function isListOf(value: unknown, fits: (item: Fields & string) => boolean): boolean {
  return Array.isArray(value) && value.every((item) => item !== null && item !== undefined && fits(item));
}

/** What is wrong with a module's default export, as far as can be told without running it. */
function faultOf(plugin: Fields | undefined, app: App): string | undefined {
  const { kind, name, open, decoder, usbIds, layouts } = plugin ?? {};
  if (kind !== "device" && kind !== "output") {
    return 'its default export must have kind: "device" or "output"';
  }
  if (typeof name !== "string" || nameFault(name)) return "it needs a name of letters, digits, _ and -";
  if ([...app.devices, ...app.outputs].some((other) => other.name === name)) {
    return `the name ${name} is taken`;
  }
  if (kind === "output") return typeof open === "function" ? undefined : "an output needs an open function";
  if (typeof decoder !== "function") return "a device needs a decoder function";
  if (!isListOf(usbIds, isUsbId)) return 'a device needs usbIds, in lower case, such as ["0bc7:0004"]';
  const taken = pluginLayouts(app.devices).map((layout) => layout.name);
  const isLayout = ({ name, buttons }: Fields): boolean =>
    typeof name === "string" && !taken.includes(name) && buttons instanceof Object;
  return isListOf(layouts, isLayout)
    ? undefined
    : "a device needs layouts, each with a new name and its buttons";
}

function withPlugin(app: App, plugin: Plugin): App {
  if (plugin.kind === "device") return { ...app, devices: [...app.devices, plugin] };
  return {
    ...app,
    outputs: [...app.outputs, plugin],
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
      const url = `file://${resolve(path).split("/").map(encodeURIComponent).join("/")}`;
      const plugin = (await orGiveUp(import(url))).default;
      const fault = faultOf(plugin, app);
      if (fault) throw new Error(fault);
      app = withPlugin(app, plugin);
    } catch (error) {
      log.info(`going on without the plugin ${path}: ${reasonOf(error).split("\n")[0]}`);
    }
  }
  return app;
}
