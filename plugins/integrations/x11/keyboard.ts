/** The X server's layouts, from its root window, and the one in use and Caps Lock, from its XKB extension. */
import type { Connection } from "../../../core/plugin.ts";
import type { Environment } from "../../lib/desktop/desktop_session.ts";
import { PROPERTY_CHANGES, PROPERTY_NOTIFY, X11 } from "./xcb.ts";
import { LOCK } from "../../lib/keyboard/xkb.ts";
import type { KeyboardState } from "../../lib/keyboard/sources.ts";

const USE_EXTENSION = 0, SELECT_EVENTS = 1, GET_STATE = 4;
const CORE_KEYBOARD = 0x100;
const STATE_NOTIFY = 1 << 2;
/** The locked modifiers, and the locked group. */
const LOCKS = 1 << 3 | 1 << 7;

export async function watchX11Keyboard(
  { DISPLAY, XAUTHORITY }: Environment,
  told: (state: KeyboardState) => void,
): Promise<Connection | undefined> {
  const x11 = DISPLAY ? await X11.connect(DISPLAY, XAUTHORITY) : undefined;
  if (!x11) return undefined;
  const rules = await x11.atom("_XKB_RULES_NAMES");
  const xkb = await x11.extension("XKEYBOARD");
  if (!xkb || !await x11.request(xkb.opcode, USE_EXTENSION, [1, 0])) return void await x11.close();
  x11.select(x11.firstRoot, PROPERTY_CHANGES);
  x11.send(xkb.opcode, SELECT_EVENTS, [CORE_KEYBOARD, STATE_NOTIFY, 0, 0, 0, 0, LOCKS, LOCKS]);

  const tell = async (): Promise<void> => {
    const names = await x11.property(x11.firstRoot, rules);
    const state = await x11.request(xkb.opcode, GET_STATE, [CORE_KEYBOARD, 0]);
    const [, , layout, variant, options] = new TextDecoder().decode(names).split("\0");
    if (!layout || !state) return;
    const [modifiers, inUse] = [state.getUint8(11), state.getUint8(13)];
    told({
      source: "the X server",
      keymap: { layout, variant, options },
      inUse,
      capsLock: (modifiers & LOCK) !== 0,
    });
  };
  const follow = async (): Promise<void> => {
    for (let event; (event = await x11.nextEvent());) {
      const type = event.getUint8(0);
      if (type === xkb.event || (type === PROPERTY_NOTIFY && event.getUint32(8, true) === rules)) {
        await tell();
      }
    }
    await x11.close();
  };
  await tell();
  return { closed: follow(), close: () => x11.close() };
}
