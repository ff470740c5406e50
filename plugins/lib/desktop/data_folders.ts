import { isAbsolute } from "node:path";
import type { Environment } from "./desktop_session.ts";

export function dataHome({ HOME, XDG_DATA_HOME }: Environment): string {
  return XDG_DATA_HOME || `${HOME}/.local/share`;
}

/** Where a desktop looks for what is installed, the most important first. */
export function dataFolders(env: Environment): string[] {
  const shared = env["XDG_DATA_DIRS"] || "/usr/local/share:/usr/share";
  return [dataHome(env), ...shared.split(":")].filter((folder) => isAbsolute(folder));
}
