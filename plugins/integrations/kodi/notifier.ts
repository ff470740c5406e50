import { within } from "../../../core/time/wait.ts";
import type { Notice, Notifier } from "../../lib/desktop/notifier.ts";
import { KODI } from "./link.ts";
import { isKodi } from "./machine.ts";

/** After this, Kodi is taken to hang. */
const ANSWER_MS = 1000;

/** Kodi reads `[B]` and `$INFO[…]` as markup, and has no way to escape them. An empty pair of tags parts them unseen. */
function asLabel(text: string): string {
  return text.replace(/\[(?=\/?[A-Z])|\$(?=[A-Z])/g, "$&[B][/B]");
}

async function show({ summary, body, ms }: Notice): Promise<boolean> {
  const params = { title: asLabel(summary), message: asLabel(body), displaytime: ms };
  const shown = KODI.inTurn((call) => call("GUI.ShowNotification", params)).then(
    () => true,
    () => false,
  );
  return await within(ANSWER_MS, shown) ?? false;
}

export const notifier: Notifier = { isWindow: isKodi, isConnected: () => KODI.current !== undefined, show };
