import { knownKeycode } from "../../../core/keys/keycodes.ts";
import { keyScancode } from "../../../core/keys/scancodes.ts";
import type { Claims } from "./claims.ts";
import { GENERIC } from "./layout.ts";

function scancodeOf(key: string): number {
  return keyScancode(knownKeycode(key));
}

/** Many remotes send the first of a pair for the button that others send the second for. */
const PAIRS: ReadonlyMap<number, number> = new Map([
  [scancodeOf("KEY_EXIT"), scancodeOf("KEY_BACK")],
  [scancodeOf("KEY_KPENTER"), scancodeOf("KEY_OK")],
]);

/** Takes Exit for Back, and the keypad's Enter for OK, on a remote that has not shown that it has those too. */
export class StandIns {
  readonly #heard = new Set<string | undefined>();

  /** The scancode that a button counts as. Whatever a layout or a line says of it comes first. */
  scancodeFor(scancode: number, claims: Claims): number {
    const { buttons, listed = [] } = claims.layout;
    const name = buttons[scancode];
    const usual = PAIRS.get(scancode);
    if (usual === undefined) this.#heard.add(name);
    if (usual === undefined || name !== GENERIC.buttons[scancode] || listed.includes(name!)) return scancode;
    const isNeeded = buttons[usual] === GENERIC.buttons[usual] && !this.#heard.has(buttons[usual]);
    return isNeeded && claims.lines && !claims.isBoundByUser(scancode) ? usual : scancode;
  }
}
