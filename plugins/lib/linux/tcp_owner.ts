import { optional } from "../../../core/messages/errors.ts";

/** 127.0.0.1 as the kernel's tables end it on a little-endian machine, also within an IPv6 address. */
const LOOPBACK = "0100007F";
/** In later states a socket may be shown as root's, whoever made it. */
const ESTABLISHED = "01";

/** The user whose program has connected from one port of 127.0.0.1 to another. */
export function ownerOfConnection(from: number, to: number): number | undefined {
  const isAt = (address: string | undefined, port: number): boolean | undefined =>
    address?.endsWith(`${LOOPBACK}:${port.toString(16).toUpperCase().padStart(4, "0")}`);
  const row = ["tcp", "tcp6"]
    .flatMap((table) => optional(() => Deno.readTextFileSync(`/proc/net/${table}`).split("\n")) ?? [])
    .map((line) => line.trim().split(/\s+/))
    .find(([, local, remote, state]) => isAt(local, from) && isAt(remote, to) && state === ESTABLISHED);
  return row && Number(row[7]);
}
