import { optional } from "../../../core/messages/errors.ts";
import type { Connection } from "../../../core/plugin.ts";
import { namesIn } from "./files.ts";
import { libc } from "./libc.ts";
import { whileReadable } from "./readable.ts";

export interface Process {
  readonly pid: number;
  readonly name: string;
}

/** The same on x86-64 and arm64. */
const PIDFD_OPEN = 434;

function fileOf(pid: number, name: string): string | undefined {
  return optional(() => Deno.readTextFileSync(`/proc/${pid}/${name}`));
}

function nameOf(pid: number): string | undefined {
  return fileOf(pid, "comm")?.trim();
}

function processOf(pid: number): Process | undefined {
  const name = nameOf(pid);
  return name === undefined ? undefined : { pid, name };
}

export function processes(): Process[] {
  return namesIn("/proc").map(Number).filter(Number.isInteger).flatMap((pid) => processOf(pid) ?? []);
}

/**
 * Whether it lives, outside any container, and this user started it; for root, anyone. A set-uid program may have
 * become another user since, so its parent counts too.
 */
export function isOwnProcess(pid: number): boolean {
  const status = fileOf(pid, "status");
  if (!status || /^(State:\s*[ZX]|NSpid:\s*\d+[ \t]+\d)/m.test(status)) return false;
  const parents = fileOf(Number(/^PPid:\s*(\d+)/m.exec(status)?.[1]), "status") ?? "";
  return Deno.uid() === 0 ||
    [status, parents].some((text) => Number(/^Uid:\s*(\d+)/m.exec(text)?.[1]) === Deno.uid());
}

/** Empty for a process that has ended. */
export function argumentsOf(pid: number): string[] {
  return fileOf(pid, "cmdline")?.split("\0").filter(Boolean) ?? [];
}

/** Empty for another user's process, unless we are root. */
export function environmentOf(pid: number): string[] {
  return fileOf(pid, "environ")?.split("\0") ?? [];
}

/** Its parent first. */
export function ancestorsOf(pid: number): Process[] {
  const parent = processOf(Number(/^PPid:\s*(\d+)/m.exec(fileOf(pid, "status") ?? "")?.[1]));
  return parent ? [parent, ...ancestorsOf(parent.pid)] : [];
}

/** Waits, without polling, for the end of anyone's process. Linux before 5.3 never tells of it. */
export function lifeOf(pid: number): Connection {
  const process = libc().syscall(PIDFD_OPEN, pid, 0);
  const { ended, stop } = whileReadable(process, () => false);
  if (nameOf(pid) === undefined) stop();
  return { closed: ended.then(() => libc().close(process)), close: stop };
}

/** Only root can see the open files of other users' processes. */
export function processHolding(path: string): Process | undefined {
  return processes().find(({ pid }) =>
    namesIn(`/proc/${pid}/fd`).some((fd) =>
      optional(() => Deno.readLinkSync(`/proc/${pid}/fd/${fd}`)) === path
    )
  );
}

/** Whether this user has a process of that name. The kernel keeps 15 characters of it. */
export function isRunning(program: string): boolean {
  const isOurs = (pid: number): boolean => optional(() => Deno.statSync(`/proc/${pid}`).uid) === Deno.uid();
  return processes().some(({ pid, name }) => name === program.slice(0, 15) && isOurs(pid));
}
