import { join } from "node:path";
import type { CommandPlugin, Invocation } from "../../../core/app.ts";
import { FORCE_OPTION } from "../../../core/daemon/option_specs.ts";
import { decodeText, readBytes } from "../../../core/io/text.ts";
import { print, refuseToReplace, saveUserFile, writeAll } from "../../../core/io/write.ts";
import { pluginLayouts } from "../../../core/layout.ts";
import { reasonOf, UserError } from "../../../core/messages/errors.ts";
import { unknown } from "../../../core/messages/suggest.ts";
import { columns, count, printable, quote } from "../../../core/messages/words.ts";
import { type Conf, parseConf } from "./conf.ts";
import { convert, lircName } from "./convert.ts";

const MAX_FILE_BYTES = 1024 * 1024;
const MAX_REMOTES = 500;
const MAX_STRAYS_SHOWN = 20;

function readConf(path: string): Conf {
  try {
    const conf = parseConf(decodeText(readBytes(path, MAX_FILE_BYTES)).text);
    if (conf.remotes.length > MAX_REMOTES) {
      throw new UserError(`the file has more than ${MAX_REMOTES} remotes; split it up`);
    }
    if (conf.remotes.length === 0) {
      throw new UserError("there is no `begin remote`; name a lircd.conf, or the file that it includes");
    }
    return conf;
  } catch (error) {
    throw new UserError(`${path}:1: ${reasonOf(error)}`);
  }
}

function execute({ app, args: [path = "", wanted], options, log }: Invocation): number {
  const { remotes, strays } = readConf(path);
  for (const { line, text } of strays.slice(0, MAX_STRAYS_SHOWN)) {
    log.plain(`${path}:${line}: ignored ${quote(text)}: it is outside any remote`);
  }
  if (strays.length > MAX_STRAYS_SHOWN) {
    log.plain(`${path}: ignored ${strays.length - MAX_STRAYS_SHOWN} more such lines`);
  }
  const chosen = remotes.filter((remote) =>
    wanted === undefined || lircName(remote).toLowerCase() === wanted.toLowerCase()
  );
  if (chosen.length === 0) {
    throw new UserError(`${path}: ${unknown("remote", wanted!, remotes.map(lircName).map(printable))}`);
  }

  const folder = options.get("into");
  const listing = chosen.length > 1 && folder === undefined;
  const taken = new Set(pluginLayouts(app.devices).map((layout) => layout.name));
  const layouts = chosen.flatMap((remote) => {
    const result = convert(remote, app.devices, taken);
    if ("declined" in result) {
      log.plain(`${path}:${remote.line}: declined ${quote(lircName(remote))}: ${result.declined}`);
      return [];
    }
    for (const { line, text } of listing ? [] : [...result.leftOut, ...result.unbound]) {
      log.plain(`${path}:${line}: ${text}`);
    }
    taken.add(result.layoutName);
    return { ...result, name: printable(lircName(remote)) };
  });

  if (listing) {
    const rows = layouts.map((
      { name, buttons, leftOut, unbound },
    ) => [name, count(buttons, "button"), `${leftOut.length} left out`, `${unbound.length} unbound`]);
    print(columns(rows));
    log.info("name one of these to print its layout, or save them all with --into DIR");
  } else if (folder === undefined) {
    for (const { toml } of layouts) writeAll(Deno.stdout, toml);
  } else {
    const files = layouts.map(({ layoutName, toml }) => ({
      target: join(folder, `${layoutName}.toml`),
      toml,
    }));
    for (const { target } of files) refuseToReplace(target, options.has("force"));
    for (const { target, toml } of files) {
      saveUserFile(target, toml, options.has("force"));
      log.info(`saved ${target}`);
    }
  }
  return layouts.length > 0 ? 0 : 1;
}

export const importLirc: CommandPlugin = {
  kind: "command",
  name: "import",
  summary: "turn a remote in a lircd.conf into a layout",
  args: ["FILE", "[REMOTE]"],
  options: () => ({
    into: { value: "DIR", summary: "save the layouts in this folder instead of printing them" },
    ...FORCE_OPTION,
  }),
  run: execute,
};
