/** A failure that the user can mend. The message says how, and is all that they see. */
export class UserError extends Error {}

/** A wrong command line. */
export class UsageError extends UserError {}

/** An error's message, without the call details that Deno appends to system errors. */
export function reasonOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/ \(os error \d+\).*/s, "");
}

/** The result of `attempt`, or undefined if it throws. For probes whose failure is an answer. */
export function optional<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
