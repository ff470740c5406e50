/**
 * JSON-RPC refuses Kodi's built-in functions. Its event server takes them, and the same setting turns both on. Some of
 * them run programs, so none may come from a keymap.
 */
import type { Call } from "./connection.ts";

const HEADER = 32;
const VERSION = 2;
const ACTION_PACKET = 0x0a;
const BUILT_IN = 1;

function packetFor(name: string): Uint8Array {
  const packet = new TextEncoder().encode(`${"XBMC".padEnd(HEADER + 1, "\0")}${name}\0`);
  const view = new DataView(packet.buffer);
  view.setUint8(4, VERSION);
  view.setUint16(6, ACTION_PACKET);
  // It is packet 1 of 1. Then come the size of what follows the header, and any number for the sender.
  view.setUint32(8, 1);
  view.setUint32(12, 1);
  view.setUint16(16, packet.length - HEADER);
  view.setUint32(18, Deno.pid);
  view.setUint8(HEADER, BUILT_IN);
  return packet;
}

export async function runBuiltIn(call: Call, name: string): Promise<void> {
  const { value: port } = await call<{ value: number }>("Settings.GetSettingValue", {
    setting: "services.esport",
  });
  // Loaded now, to keep it out of every start.
  const socket = process.getBuiltinModule("node:dgram").createSocket("udp4");
  await new Promise((resolve, reject) =>
    socket.on("error", reject).send(packetFor(name), port, "127.0.0.1", resolve)
  ).finally(() => socket.close());
}
