import type { FocusSource } from "../../lib/desktop/focus_source.ts";
import { otherWindow } from "../../lib/desktop/window_order.ts";
import { EXTENSION, followExtension, onGnomeExtension } from "./link.ts";

type ShellWindow = readonly [id: number, app: string, isFocused: boolean];

/** GNOME 43 and later, through wonderd's extension of the Shell. */
export const gnomeWindows: FocusSource = {
  kind: "focus",
  name: "gnome",
  replaceable: true,
  // The extension comes after the X server, and again after each unlock.
  onAppear: onGnomeExtension,
  async connect(env, focused) {
    const bus = await followExtension(
      env,
      "Focus",
      (app, title) => focused(app ? { app, title } : undefined),
    );
    if (!bus) return undefined;
    /** In the order of their last use, the oldest first. */
    const windows = (): Promise<ShellWindow[]> => bus.call(EXTENSION, "Windows");
    const raise = ([id]: ShellWindow): Promise<void> => bus.call(EXTENSION, "Activate", "u", id);
    return {
      closed: bus.closed,
      close: () => bus.close(),
      async activate(matches) {
        const window = (await windows()).findLast(([, app]) => matches(app));
        // With no such window its program is about to be started, and would lie behind the overview.
        await (window ? raise(window) : bus.call(EXTENSION, "LeaveOverview"));
        return window !== undefined;
      },
      async switchWindow(to) {
        const all = await windows();
        const window = otherWindow(all, all.find(([, , isFocused]) => isFocused), to);
        if (window) await raise(window);
      },
      show: (text) => bus.call(EXTENSION, "Show", "s", text),
    };
  },
};
