import { sleep } from "../../core/time/wait.ts";

/** Generous, since it only bounds a failure. */
const PATIENCE_MS = Number(Deno.env.get("PATIENCE_MS") ?? 120_000);

/** Resolves to the first truthy result of `probe`. */
export async function until<T>(
  what: string | (() => string),
  probe: () => T | Promise<T>,
): Promise<NonNullable<T>> {
  const deadline = performance.now() + PATIENCE_MS;
  for (let pause = 10;; pause = Math.min(pause * 1.2, 500)) {
    const result = await probe();
    if (result) return result;
    if (performance.now() > deadline) {
      throw new Error(`gave up waiting for ${typeof what === "string" ? what : what()}`);
    }
    await sleep(pause);
  }
}
