import { DBus, type Target } from "../../lib/dbus/bus.ts";
import type { KeyboardWatcher } from "../../lib/keyboard/sources.ts";

const LAYOUTS: Target = {
  destination: "org.kde.keyboard",
  path: "/Layouts",
  interface: "org.kde.KeyboardLayouts",
};

/** KWin has that name on the bus only while it has several layouts. */
export const watchKwin: KeyboardWatcher = async (env, told) => {
  const bus = await DBus.connect(env);
  if (!bus) return undefined;
  const ask = (): Promise<void> =>
    bus.call<number>(LAYOUTS, "getLayout").then((inUse) => told({ source: "KWin", inUse }), () => {});
  try {
    await bus.watchNames(LAYOUTS.destination, ask);
    for (const member of ["layoutChanged", "layoutListChanged"]) {
      await bus.listen({ sender: LAYOUTS.destination, interface: LAYOUTS.interface, member }, ask);
    }
    await ask();
    return bus;
  } catch {
    return void bus.close();
  }
};
