/** The help and the man page: how they are laid out, and that what they say is so. */
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { commandTable } from "../../core/cli/commands.ts";
import { commandHelp, mainHelp } from "../../core/cli/help.ts";
import { defaultFolders } from "../../core/keymap/read/folder.ts";
import { app } from "../../main.ts";
import { manual } from "../../plugins/commands/manual.ts";
import { clientSockets } from "../../plugins/lib/ctl/socket_path.ts";
import { until } from "../../scripts/rig/wait.ts";
import { capture, liveReplay, Sandbox } from "../support/cli.ts";

const TABLE = await commandTable(app);
const PAGE: string = Object.values(await manual.installs!(app))[0]!.replaceAll("\\-", "-").replaceAll(
  "\\(ti",
  "~",
);

/** What a section of the man page has entries for. */
function termsOf(heading: string): string[] {
  const section = PAGE.split(`.SH ${heading}\n`)[1]!.split("\n.SH ")[0]!;
  const terms = Array.from(section.matchAll(/^\.TP\n\\fB(.*)\\fR$/gm), ([, term]) => term!);
  assert.ok(terms.length >= 5, heading);
  return terms;
}

/** A running wonderd whose socket is at this path below the sandbox, which is also its XDG_RUNTIME_DIR. */
function listenAt(sandbox: Sandbox, path: string): ReturnType<typeof liveReplay> {
  Deno.mkdirSync(dirname(sandbox.path(path)), { mode: 0o700 });
  Deno.symlinkSync(sandbox.path("control"), sandbox.path(path));
  return liveReplay(sandbox, "--preset auto");
}

Deno.test("the help fits in 80 columns, and an option's values have a line of their own", () => {
  assert.doesNotMatch(mainHelp(TABLE), /.{81}/);
  for (const [name, spec] of Object.entries(TABLE)) {
    const help = commandHelp(name, spec);
    assert.doesNotMatch(help, /.{81}/);
    const lists = Array.from(
      help.matchAll(/^ +values: ((?:.*,\n)*.*)/gm),
      ([, list]) => list!.split(/,\s+/),
    );
    assert.deepEqual(lists, Object.values(spec.options).flatMap(({ choices }) => choices ? [choices] : []));
    for (const { summary } of Object.values(spec.options)) {
      assert.ok(help.replace(/\s+/g, " ").includes(summary), summary);
      assert.doesNotMatch(summary, /: \S+, \S+, /, "a list of values belongs in `choices`");
    }
  }
  assert.match(PAGE, /^\.br\nvalues: json, text$/m);
});

Deno.test("each example in the man page runs", async () => {
  using sandbox = new Sandbox({ "problem.cap": capture("0 tap ok") });
  await using wonderd = await listenAt(sandbox, "wonderd/control");
  for (const example of termsOf("EXAMPLES")) {
    const line = example.replace(/^sudo (wonderd setup)/, "$1 --root r");
    const args = line.replace(/^wonderd /, "");
    if (args === "edit") {
      await using page = sandbox.start(`${args} --no-open`);
      await page.says(/http:\/\/127\.0\.0\.1/);
    } else if (args.startsWith("ctl follow")) {
      await using follower = sandbox.start(args);
      await until("a followed press", async () => {
        await wonderd.feed("0 tap ok");
        return /^ok$/m.test(follower.stdout);
      });
    } else if (args === "doctor") {
      // Whether it finds a fault depends on the machine.
      const { code, stdout } = await sandbox.shell(line);
      assert.ok(code <= 1 && /keymap/i.test(stdout), stdout);
    } else {
      const { code, stderr } = await sandbox.shell(line);
      assert.equal(code, 0, `${example}: ${stderr}`);
    }
  }
});

Deno.test("each file in the man page is one that wonderd uses", async () => {
  using sandbox = new Sandbox();
  const files = termsOf("FILES");

  const own = files.find((path) => path.startsWith("~"))!;
  sandbox.write(`${own.slice(2)}/a.toml`, '[keys]\nok = { key = "a", label = "From my folder" }');
  assert.match((await sandbox.run("show remote-wonder")).stdout, /From my folder/);

  const socket = files.find((path) => path.startsWith("$"))!;
  await using _wonderd = await listenAt(sandbox, socket.replace("$XDG_RUNTIME_DIR/", ""));
  assert.equal((await sandbox.run("ctl status")).code, 0);

  await sandbox.run("setup --root user");
  await sandbox.run("setup --root system --system");
  const fixed = [own, socket, defaultFolders()[0], clientSockets().at(-1)];
  const unknown = files.filter((path) =>
    !fixed.includes(path) && !sandbox.has(`user${path}`) && !sandbox.has(`system${path}`)
  );
  assert.deepEqual(unknown, []);
});
