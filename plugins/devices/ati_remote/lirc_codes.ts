import type { DevicePlugin, LircCode } from "../../../core/plugin.ts";
import { checksum, CLASSIC, PLUS, RF_FRAME } from "./decoder.ts";
import { FIRST_MOUSE_CODE, TOGGLE_BIT } from "./handset.ts";
import { MEDION_DIGITAINER, REMOTE_WONDER, REMOTE_WONDER_PLUS, X10_RF } from "./layouts.ts";

/** LIRC takes a high nibble for the channel and zeroes it, so the checks hold for the low nibbles only. */
function sameLowNibble(a: number, b: number): boolean {
  return ((a ^ b) & 0x0f) === 0;
}

/** A wheel sends the left mouse button's scancode for "up", and only the owner's name for it tells the two apart. */
function isWheel({ name, code }: LircCode): boolean {
  return (code[2]! & ~TOGGLE_BIT) === 0x78 && /up|roll|wheel/i.test(name) &&
    !/mouse|cli|b(ut)?t(o)?n|left/i.test(name);
}

export const fromLirc: NonNullable<DevicePlugin["fromLirc"]> = (code, remote) => {
  const [kind, second = 0, third = 0, fourth = 0, fifth = 0] = code;
  if (kind === RF_FRAME) {
    const intact = sameLowNibble(second, ~third) && sameLowNibble(fourth, ~fifth);
    return intact ? { layout: X10_RF, scancode: second << 8 | fourth } : "it fails the complement checks";
  }
  if (kind !== CLASSIC && kind !== PLUS) return undefined;
  if (!sameLowNibble(second, checksum(third, fourth))) return "its checksum is wrong";
  const scancode = third & ~TOGGLE_BIT;
  if (remote.some(isWheel)) {
    return { layout: MEDION_DIGITAINER, scancode: scancode < FIRST_MOUSE_CODE ? scancode : scancode & ~7 };
  }
  if (scancode >= FIRST_MOUSE_CODE && scancode < 0x78) {
    return "it is a direction of the pad, which needs no name";
  }
  if (scancode === 0x79 || scancode === 0x7d) {
    return "it is the release of a mouse button, which needs no name";
  }
  return { layout: kind === PLUS ? REMOTE_WONDER_PLUS : REMOTE_WONDER, scancode };
};
