/** The programs that can be added: those that were lately in front, and those that are installed. */
import type { Keymaps } from "../../../core/keymap/keymaps.ts";
import { Apps, matchesApp } from "../../../core/keymap/windows.ts";
import type { Application } from "../../lib/desktop/applications.ts";
import type { Program, Programs } from "./messages.ts";
import type { Surroundings } from "./surroundings.ts";
import { programTitle } from "./wording.ts";

export function programsOf(
  keymaps: Keymaps,
  { usualPreset, recentWindows }: Surroundings,
  applications: readonly Application[],
): Programs {
  const known = new Apps(keymaps.options.presets.get(usualPreset).flatMap(({ apps }) => apps));
  const program = (title: string, windows: readonly string[]): Program => {
    const fitting = windows.flatMap((app) =>
      known.matching({ app, title: "" }).sections.map(({ name }) => name)
    );
    const like = [...known.names.keys()].findLast((name) => fitting.includes(name));
    return { title, windows, like: like && !keymaps.apps.names.has(like) ? like : undefined };
  };
  const recent = recentWindows.map((window) => {
    const title = applications.find(({ windows }) => matchesApp(windows, window))?.title;
    return program(title ?? window, [window]);
  });
  return {
    // In their own order they would move under the click that brings the browser back to the front.
    recent: recent.sort((a, b) => a.title.localeCompare(b.title)),
    installed: applications.map(({ title, windows }) => program(title, windows)),
    known: Object.fromEntries(known.names.keys().map((name) => [name, programTitle(name)])),
  };
}
