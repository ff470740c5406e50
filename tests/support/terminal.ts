import { shellWord } from "../../core/messages/words.ts";
import { until } from "../../scripts/rig/wait.ts";

/** A command in a real terminal: a tmux server of the test's own. */
export async function terminal(sandbox, command) {
  const tmux = (...args) => sandbox.program(["tmux", "-S", sandbox.path("tmux"), ...args]).finish();
  await tmux(
    "new-session",
    "-d",
    "-x",
    "160",
    "-y",
    "100",
    `${command.map(shellWord).join(" ")}; echo "status $?"; sleep 600`,
  );
  let screen = "";
  return {
    type: (...keys) => tmux("send-keys", ...keys),
    async shows(pattern) {
      await until(
        () => `${pattern} on:\n${screen}`,
        async () => pattern.test(screen = (await tmux("capture-pane", "-p")).stdout.trimEnd()),
      );
    },
    [Symbol.asyncDispose]: () => tmux("kill-server"),
  };
}
