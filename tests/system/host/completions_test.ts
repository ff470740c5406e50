import { Sandbox } from "../../support/cli.ts";
import { terminal } from "../../support/terminal.ts";

const SHELLS = {
  bash: [["bash", "--norc"], "source _wonderd"],
  zsh: [["zsh", "-f"], "fpath=($PWD $fpath); autoload compinit; compinit -u"],
  fish: [["fish", "--no-config"], "source _wonderd"],
};

for (const [shell, [command, load]] of Object.entries(SHELLS)) {
  Deno.test(`${shell} completes commands, options, choices and files`, async () => {
    using sandbox = new Sandbox({ "sample.cap": "", "bin/wonderd": "" });
    Deno.chmodSync(sandbox.path("bin/wonderd"), 0o755);
    sandbox.write("_wonderd", (await sandbox.run(`completions ${shell}`)).stdout);
    await using screen = await terminal(sandbox, [
      "env",
      "HISTFILE=/dev/null",
      `PATH=${sandbox.path("bin")}:/usr/bin`,
      ...command,
    ]);
    await screen.type(`${load}; echo rea''dy`, "Enter");
    await screen.shows(/^ready$/m);
    await screen.type("wonderd repl", "Tab", "--pres", "Tab", "kod", "Tab", "samp", "Tab");
    await screen.shows(/wonderd replay --preset kodi sample.cap/);
    await screen.type("C-u", "wonderd ctl stat", "Tab");
    await screen.shows(/wonderd ctl status/);
  });
}
