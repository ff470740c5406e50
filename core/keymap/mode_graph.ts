/** Which mode leads to which. */
import { DEFAULT_MODE } from "../layout.ts";
import { effectsOf, type ModeEffect } from "./model.ts";
import type { Tables } from "./table.ts";

/** Where a mode action leads from `current`. `DEFAULT_MODE` stands for leaving the software modes. */
export function destination({ how, modes }: ModeEffect, current: string): string {
  if (how === "cycle") return modes[(modes.indexOf(current) + 1) % modes.length]!;
  return how === "toggle" && current === modes[0] ? DEFAULT_MODE : modes[0]!;
}

export function exits(tables: Tables, mode: string): { to: string; temporary: boolean }[] {
  return (tables.get(mode)?.entries() ?? [])
    .flatMap(([, binding]) => effectsOf(binding.action))
    .filter((effect) => effect.kind === "mode")
    .map((effect) => ({
      to: destination(effect, mode),
      temporary: effect.how === "oneshot" || !!effect.timeout,
    }));
}

export function reachable(tables: Tables, from: readonly string[]): Set<string> {
  const found = new Set(from);
  for (const mode of found) for (const { to } of exits(tables, mode)) found.add(to);
  return found;
}
