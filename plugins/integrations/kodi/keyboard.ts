import type { Host } from "../../../core/integration.ts";
import { saveFile } from "../../../core/io/write.ts";
import { optional } from "../../../core/messages/errors.ts";
import { type Environment, sessionKind } from "../../lib/desktop/desktop_session.ts";
import type { KeyboardSetting } from "../../lib/keyboard/machine.ts";
import type { ProgramKeyboard } from "../../lib/keyboard/sources.ts";
import { KODI } from "./link.ts";
import { isKodi, runningKodi } from "./machine.ts";

let lastTold: string | undefined;

/** systemd names the system service's folder. */
function notePath(): string {
  const { CACHE_DIRECTORY, XDG_CACHE_HOME, HOME } = Deno.env.toObject();
  return `${CACHE_DIRECTORY || `${XDG_CACHE_HOME || `${HOME}/.cache`}/wonderd`}/kodi-layout`;
}

function noted(): string | undefined {
  return lastTold ?? optional(() => /^[\w-]+$/.exec(Deno.readTextFileSync(notePath()))?.[0]);
}

/** Kodi takes keys for a while before it answers, so what it said last is kept for its next start, and for the next boot. */
function note(layout: string): void {
  if (layout !== (noted() ?? "us")) optional(() => saveFile(notePath(), layout, { replace: true }));
  lastTold = layout;
}

function guess(): KeyboardSetting {
  const name = noted();
  const source = name ? "as Kodi last said" : "Kodi's default";
  return { name: name ?? "us", source, doubt: "Kodi does not tell its own" };
}

/** With no desktop beneath it, Kodi ignores the machine's layout for one of its own. */
async function find(env: Environment, ms: number): Promise<KeyboardSetting | undefined> {
  const running = runningKodi();
  if (!running || (sessionKind(env) && !running.isAlone)) return undefined;
  const kodi = await KODI.reach(ms);
  if (!kodi) return running.readsInput ? guess() : undefined;
  return kodi.layout === undefined ? undefined : { name: kodi.layout, source: "Kodi's settings" };
}

function watch({ on, defer }: Host, changed: () => void): void {
  let wasInFront = false;
  on("focus", ({ app }) => {
    if (wasInFront || isKodi(app)) changed();
    wasInFront = isKodi(app);
  });
  let before: string | undefined;
  const heard = (): void => {
    const layout = KODI.current?.layout;
    if (layout && layout !== before) {
      note(layout);
      changed();
    }
    before = layout;
  };
  defer(KODI.onChange(heard));
  heard();
}

export const keyboard: ProgramKeyboard = { find, watch };
