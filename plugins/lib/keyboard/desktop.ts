/** Asks whichever desktop is there about its keyboard. */
import type { Services } from "../../../core/integration.ts";
import type { Connection } from "../../../core/plugin.ts";
import type { Environment } from "../desktop/desktop_session.ts";
import { watchCapsLamp } from "./caps_lamp.ts";
import { COMPOSITOR_KEYBOARD, DISPLAY_KEYBOARD, type KeyboardState } from "./sources.ts";
import { watchWaylandKeymap } from "./wayland.ts";

async function watchWaylandKeyboard(
  services: Services,
  env: Environment,
  told: (state: KeyboardState) => void,
): Promise<Connection | undefined> {
  let state: KeyboardState = { source: "the compositor" };
  let isWhole = false;
  const note = (news: Partial<KeyboardState>): void => {
    state = { ...state, ...news };
    if (isWhole && (state.keymap || typeof state.inUse === "string")) told(state);
  };
  const compositor = await watchWaylandKeymap(env, (keymap) => note({ keymap }));
  if (!compositor) return undefined;
  const others: Awaited<ReturnType<typeof watchCapsLamp>>[] = [];
  for (const watch of [watchCapsLamp, ...services(COMPOSITOR_KEYBOARD)]) {
    if (state.inUse === undefined) others.push(await watch(env, note));
  }
  isWhole = true;
  note({});
  const closed = compositor.closed.then(() => Promise.all(others.map((other) => other?.close())));
  return { closed, close: async () => void await Promise.all([compositor.close(), closed]) };
}

/** Tells what the desktop knows before it resolves, and then each change. Resolves to undefined if there is none. */
export async function watchDesktopKeyboard(
  services: Services,
  env: Environment,
  told: (state: KeyboardState) => void,
): Promise<Connection | undefined> {
  let connection = env["WAYLAND_DISPLAY"] ? await watchWaylandKeyboard(services, env, told) : undefined;
  for (const watch of services(DISPLAY_KEYBOARD)) connection ??= await watch(env, told);
  return connection;
}
