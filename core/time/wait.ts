/** Waiting in real time. */

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** Waits for `work`, but for no longer than `ms`. Returns undefined if the time ran out. */
export async function within<T>(ms: number, work: Promise<T> | undefined): Promise<T | undefined> {
  const { promise, resolve } = Promise.withResolvers<undefined>();
  const timeout = setTimeout(() => resolve(undefined), ms);
  try {
    return await Promise.race([work, promise]);
  } finally {
    clearTimeout(timeout);
  }
}

/** How long a plugin may take to load, open, check or close. */
const PLUGIN_MS = 5000;

/** Waits for a plugin's work, and throws if that seems to hang. */
export async function orGiveUp<T>(work: Promise<T>): Promise<T> {
  const done = await within(PLUGIN_MS, work.then((result) => ({ result })));
  if (!done) throw new Error(`it did not finish within ${PLUGIN_MS / 1000} seconds`);
  return done.result;
}
