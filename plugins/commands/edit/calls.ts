/** What the page can ask of its server. */
import type { Invocation } from "../../../core/app.ts";
import { examine } from "../../lib/doctor/examine.ts";
import type { Audience } from "./audience.ts";
import type { Editor } from "./editor.ts";
import type { Live } from "./live.ts";
import type { ChangeRequest, Done, TrialRequest, Trouble, Where } from "./messages.ts";
import type { Site } from "./server.ts";
import { tryButton } from "./trial.ts";

/** To `doctor`, a wonderd that is not running is no fault. To someone who holds the remote, it is the first. */
async function troublesOf(invocation: Invocation, { state }: Live): Promise<Trouble[]> {
  const [ofDaemon, ...others] = await examine(invocation);
  return [ofDaemon!, ...others].flatMap((finding) => {
    if (finding.status === "ok") return [];
    const { text, remedy, status } = finding;
    return { text, remedy, isFailure: status === "failure" || (finding === ofDaemon && !state.daemon) };
  });
}

export function callsOf(
  invocation: Invocation,
  editor: Editor,
  live: Live,
  audience: Audience,
): Site["calls"] {
  const inForce = async ({ message, where }: Done): Promise<Done> => ({
    message: message + await live.reload(where),
    where,
  });
  return new Map(Object.entries({
    "/news": ({ page }: { page: unknown }) => audience.join(page, { type: "state", state: live.state }),
    "/focus": ({ page, hasFocus }: { page: unknown; hasFocus: unknown }) =>
      audience.setFocus(page, hasFocus === true),
    "/view": async (where: Where) => editor.view(await live.surroundings(), where),
    "/remotes": async () => editor.remotes(await live.surroundings()),
    "/programs": async () => editor.programs(await live.surroundings()),
    "/labels": async () => editor.labels(await live.surroundings()),
    "/troubles": () => troublesOf(invocation, live),
    "/try": async (trial: TrialRequest) => ({
      lines: tryButton(editor.select(await live.surroundings(), trial.where), trial),
    }),
    "/preview": async (request: ChangeRequest) => editor.preview(await live.surroundings(), request),
    "/save": async (request: ChangeRequest) => inForce(editor.save(await live.surroundings(), request)),
    "/undo": () => inForce(editor.undo()),
  }));
}
