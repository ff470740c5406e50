import { isPreset } from "../problems.ts";
import type { Place } from "../problems.ts";
import type { Scope } from "../model.ts";
import { tomlKey } from "./toml.ts";

export function tableHeading(scope: Scope | undefined): string {
  if (!scope) return "[keys]";
  return scope.app === undefined ? `[modes.${tomlKey(scope.mode)}]` : `[apps.${tomlKey(scope.app)}]`;
}

/** Where a binding came from. Line numbers help only in files that the user can open. */
export function describeOrigin(at: Place | undefined): string {
  if (!at) return "unbound";
  return isPreset(at.file) || at.file.path === "ctl" ? at.file.path : `${at.file.path}:${at.line}`;
}
