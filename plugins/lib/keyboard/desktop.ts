/** Asks whichever desktop is there about its keyboard. */
import type { Connection } from "../../../core/plugin.ts";
import type { Environment } from "../desktop/desktop_session.ts";
import { watchCapsLamp } from "./caps_lamp.ts";
import { watchGnome } from "../../integrations/gnome/keyboard_follower.ts";
import { watchKwin } from "../../integrations/kwin/keyboard.ts";
import type { KeyboardState, KeyboardWatcher } from "./state.ts";
import { watchSway } from "../../integrations/wlroots/sway_keyboard.ts";
import { watchWaylandKeymap } from "./wayland.ts";
import { watchX11Keyboard } from "../../integrations/x11/keyboard.ts";

/** Those that may add to a compositor's keymap what Wayland itself does not tell. */
function informants(env: Environment): KeyboardWatcher[] {
  return [watchCapsLamp, ...env["SWAYSOCK"] ? [watchSway] : [watchGnome, watchKwin]];
}

async function watchWaylandKeyboard(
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
  const others = await Promise.all(informants(env).map((watch) => watch(env, note)));
  isWhole = true;
  note({});
  const closed = compositor.closed.then(() => Promise.all(others.map((other) => other?.close())));
  return { closed, close: async () => void await Promise.all([compositor.close(), closed]) };
}

/** Tells what the desktop knows before it resolves, and then each change. Resolves to undefined if there is none. */
export async function watchDesktopKeyboard(
  env: Environment,
  told: (state: KeyboardState) => void,
): Promise<Connection | undefined> {
  return (env["WAYLAND_DISPLAY"] ? await watchWaylandKeyboard(env, told) : undefined) ??
    await watchX11Keyboard(env, told);
}
