import type { DaemonStatus } from "../../../core/app.ts";
import { outputOf } from "../desktop/desktop_session.ts";
import { ACCOUNT, UNIT } from "../service/model.ts";
import { type Permit, permitsIn } from "../service/sandbox.ts";

/** No press waits for `doctor`, and a small machine may be busy. */
const ANSWER_MS = 20_000;

/** What the system service may reach. Undefined if it is not installed, or the running wonderd is another. */
export async function permitsOfService(daemon: DaemonStatus | undefined): Promise<Permit[] | undefined> {
  const properties = await outputOf(["systemctl", "show", "--all", UNIT], Deno.env.toObject(), ANSWER_MS) ??
    "";
  const isOurs = properties.includes(daemon ? `\nMainPID=${daemon.pid}\n` : `\nUser=${ACCOUNT}\n`);
  return isOurs ? permitsIn(properties) : undefined;
}
