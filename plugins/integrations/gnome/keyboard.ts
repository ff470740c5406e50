import type { Connection } from "../../../core/plugin.ts";
import { followExtension, onGnomeExtension } from "./link.ts";
import { Reconnecting } from "../../lib/linux/reconnect.ts";
import type { KeyboardWatcher } from "../../lib/keyboard/sources.ts";

/** The extension is off while the screen is locked. The layout then counts as unchanged, and the lamp shows Caps Lock. */
export const watchGnome: KeyboardWatcher = async (env, told) => {
  const link: Reconnecting<Connection> = new Reconnecting({
    connect: () =>
      followExtension(env, "Keyboard", (inUse, capsLock) => told({ source: "GNOME", inUse, capsLock })),
    changed: () => link.current ?? told({ capsLock: undefined }),
    retries: [],
  });
  await link.settled;
  const coming = onGnomeExtension(() => link.tryOnce());
  return { close: async () => void await Promise.all([coming.close(), link.close()]) };
};
