/** The places where a button can mean something else: everywhere, each program and each mode. */
import { isPreset } from "../../../core/keymap/problems.ts";
import type { Selection } from "../../../core/keymap/selection.ts";
import type { Scope } from "../../../core/keymap/model.ts";
import { DEFAULT_MODE, hardwareModesOf } from "../../../core/layout.ts";
import type { ScopeChoice } from "./messages.ts";
import { sectionIn } from "./target.ts";
import { programTitle, scopePhrase, titleFor } from "./wording.ts";

export function scopesOf({ keymaps, layout, modes }: Selection): ScopeChoice[] {
  const presets = keymaps.options.files.filter(({ source }) => isPreset(source));
  const choice = (scope: Scope, title: string): ScopeChoice => ({
    ...scope,
    title,
    phrase: scopePhrase(scope),
    windows: keymaps.apps.names.get(scope.app ?? ""),
    isOwn: !presets.some((file) => sectionIn(file, scope)) &&
      !hardwareModesOf(layout).includes(scope.mode ?? ""),
  });
  const programs = Array.from(keymaps.apps.names.keys(), (app) => choice({ app }, programTitle(app)));
  return [
    { title: "Everywhere", phrase: scopePhrase({}), isOwn: false },
    ...programs.sort((a, b) => a.title.localeCompare(b.title)),
    ...modes.filter((mode) => mode !== DEFAULT_MODE).map((mode) => choice({ mode }, titleFor(mode))),
  ];
}
