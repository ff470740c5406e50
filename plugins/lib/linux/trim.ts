import type { Pipeline } from "../../../core/pipeline/pipeline.ts";
import { libc } from "./libc.ts";

const QUIET_MS = 2000;

/**
 * V8's optimiser works in some megabytes of the C library's memory, which keeps them once they are free. This returns
 * them to the kernel, each time that the daemon has been busy and is quiet again.
 */
export function trimWhenQuiet(pipeline: Pipeline): void {
  let lastBusy = 0;
  let isWaiting = false;
  const wait = (): void => {
    const left = lastBusy + QUIET_MS - performance.now();
    isWaiting = left > 0;
    if (isWaiting) setTimeout(wait, Math.ceil(left));
    else libc().malloc_trim(0);
  };
  const busy = (): void => {
    lastBusy = performance.now();
    if (!isWaiting) wait();
  };
  busy();
  pipeline.onChange(busy);
  pipeline.bus.on("receiver", busy);
  pipeline.bus.on("focus", busy);
  pipeline.bus.on("button", ({ state }) => void (state === "release" && busy()));
}
