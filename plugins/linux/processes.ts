import { optional } from "../../core/errors.ts";
import type { Process } from "../../core/platform.ts";
import { namesIn } from "./sysfs.ts";

export function processes(): Process[] {
  return namesIn("/proc").filter((name) => /^\d+$/.test(name)).flatMap((pid) => {
    const name = optional(() => Deno.readTextFileSync(`/proc/${pid}/comm`).trim());
    return name === undefined ? [] : { pid: Number(pid), name };
  });
}

/** Only root can see the open files of other users' processes. */
export function processHolding(path: string): Process | undefined {
  return processes().find(({ pid }) =>
    namesIn(`/proc/${pid}/fd`).some((fd) =>
      optional(() => Deno.readLinkSync(`/proc/${pid}/fd/${fd}`)) === path
    )
  );
}
