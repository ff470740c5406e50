import { optional } from "../../core/errors.ts";
import { libc } from "./libc.ts";

const MADV_DONTNEED = 4;

/**
 * Gives back the memory that only starting needed: the allocator's free pages, and our hold on the runtime's code for
 * parsing, compiling and the like. That code stays in the page cache until the kernel has better use for the space,
 * and is mapped again if it is ever run again.
 */
export function trimMemory(): void {
  libc().malloc_trim(0n);
  const smaps = optional(() => Deno.readTextFileSync("/proc/self/smaps")) ?? "";
  for (const mapping of smaps.split(/^(?=[\da-f]+-)/m)) {
    const [, start, end] = /^(\w+)-(\w+) r-.p \S+ \S+ \d+ +\//.exec(mapping) ?? [];
    // Only an unchanged copy of a file may go. The loader writes to some mappings before it makes them read-only.
    if (!start || !end || !/^Anonymous: +0 kB$/m.test(mapping) || !/^Swap: +0 kB$/m.test(mapping)) continue;
    libc().madvise(BigInt(`0x${start}`), BigInt(`0x${end}`) - BigInt(`0x${start}`), MADV_DONTNEED);
  }
}
