import type { Invocation } from "../../../core/app.ts";
import { missingFolder } from "../../../core/daemon/keymap_settings.ts";
import type { PublicEvent } from "../../../core/events.ts";
import { effectsOf, sectionsOf } from "../../../core/keymap/model.ts";
import { isError } from "../../../core/keymap/problems.ts";
import { KeymapStore } from "../../../core/keymap/store.ts";
import { count, printable, shellWord } from "../../../core/messages/words.ts";
import type { Finding } from "../../../core/plugin.ts";

const MAX_FILES_NAMED = 8;

export function examineKeymaps(invocation: Invocation, { problems, files }: KeymapStore): Finding[] {
  const missing = missingFolder(invocation);
  if (missing !== undefined) {
    return [{
      status: "warning",
      text: `${missing} does not exist`,
      remedy: `mkdir -p ${shellWord(missing)}`,
    }];
  }
  if (problems.length === 0) {
    return [{ status: "ok", text: `${count(files.length, "keymap")} of your own, without faults` }];
  }
  const remedy = ["wonderd", "check", ...invocation.options.all("keymaps")].map(shellWord).join(" ");
  const worstOfEachFile = Array.from(
    Map.groupBy(problems, ({ at }) => at.file.path).values(),
    (own) => own.find(isError) ?? own[0]!,
  ).sort((a, b) => Number(isError(b)) - Number(isError(a)));
  const findings = worstOfEachFile.slice(0, MAX_FILES_NAMED).map((problem): Finding => ({
    status: isError(problem) ? "failure" : "warning",
    text: `${printable(problem.at.file.path)}:${problem.at.line}: ${problem.message}`,
    remedy,
  }));
  const more = worstOfEachFile.length - findings.length;
  return more > 0
    ? [...findings, { status: "warning", text: `problems in ${count(more, "more file")}`, remedy }]
    : findings;
}

/** What each of the user's lines can set off outside the engine, with the line's place. */
export function eventsIn({ files }: KeymapStore): { event: PublicEvent; place: string }[] {
  const cause = { t: 0, channel: 1, button: "", scancode: 0, remote: "", mode: "", repeat: 0 };
  const lines = files.flatMap(sectionsOf).flatMap((
    { bindings, actions },
  ) => [...bindings, ...actions?.values() ?? []]);
  return lines.flatMap(({ action, at }) =>
    effectsOf(action).flatMap((effect) =>
      effect.kind === "event"
        ? { event: effect.event(cause), place: `${printable(at.file.path)}:${at.line}` }
        : []
    )
  );
}
