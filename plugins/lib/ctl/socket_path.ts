import { optional, UserError } from "../../../core/messages/errors.ts";
import type { OptionSpecs } from "../../../core/options.ts";

export const SOCKET_OPTION: OptionSpecs = { socket: { value: "PATH", summary: "use this control socket" } };

export const SYSTEM_SOCKET = "/run/wonderd/control";

function ownFolder(): string {
  const runtime = Deno.env.get("XDG_RUNTIME_DIR");
  // After `su`, the variable may still name another user's folder.
  if (runtime && optional(() => Deno.statSync(runtime).uid) === Deno.uid()) return `${runtime}/wonderd`;
  return Deno.uid() === 0 ? "/run/wonderd" : `/tmp/wonderd-${Deno.uid()}`;
}

/** Anyone can make a folder in /tmp first, and would then hear or answer our commands. */
function isHijacked(folder: string): boolean {
  const info = folder.startsWith("/tmp/") ? optional(() => Deno.lstatSync(folder)) : undefined;
  return info !== undefined && (info.uid !== Deno.uid() || !info.isDirectory || (info.mode! & 0o022) !== 0);
}

/** Where this user's daemon listens. */
export function serverSocket(): string {
  const folder = ownFolder();
  optional(() => Deno.mkdirSync(folder, { mode: 0o700 }));
  if (isHijacked(folder)) {
    throw new UserError(`${folder} is not private; remove it, or choose another --socket`);
  }
  return `${folder}/control`;
}

/** Where a client looks: for this user's daemon, then for the system service. */
export function clientSockets(): string[] {
  return [...new Set([...isHijacked(ownFolder()) ? [] : [`${ownFolder()}/control`], SYSTEM_SOCKET])];
}
