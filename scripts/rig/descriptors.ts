/** The USB descriptors of a virtual receiver. */
import type { ReceiverInfo } from "../../core/plugin.ts";

/** Each interface's endpoint addresses, its IN endpoint first. */
export function interfacesOf({ id }: ReceiverInfo): number[][] {
  return id === "0471:0602" ? [[0x81], [0x82]] : [[0x81, 0x02]];
}

function word(value: number): number[] {
  return [value & 0xff, value >> 8];
}

export function deviceDescriptor({ id }: ReceiverInfo): number[] {
  return [
    18,
    1,
    ...word(0x110),
    0,
    0,
    0,
    8,
    ...id.split(":").flatMap((part) => word(parseInt(part, 16))),
    0,
    1,
    1,
    2,
    0,
    1,
  ];
}

export function configurationDescriptor(info: ReceiverInfo): number[] {
  const interfaces = interfacesOf(info);
  const body = interfaces.flatMap((endpoints, number) => [
    ...[9, 4, number, 0, endpoints.length, 0xff, 0, 0, 0],
    ...endpoints.flatMap((address) => [7, 5, address, 3, ...word(8), 10]),
  ]);
  return [9, 2, ...word(9 + body.length), interfaces.length, 1, 0, info.wakeup ? 0xa0 : 0x80, 1, ...body];
}

export function stringDescriptor({ manufacturer, product }: ReceiverInfo, index: number): number[] {
  const english = "\u0409";
  const text = [english, manufacturer || "X10 Wireless Technology Inc", product || "USB Receiver"][index] ??
    "";
  return [2 + 2 * text.length, 3, ...[...text].flatMap((char) => word(char.charCodeAt(0)))];
}
