import type { CommandPlugin, Invocation } from "../../../core/app.ts";
import { keymapOptions, receiverOptions } from "../../../core/daemon/option_specs.ts";
import { Stopper } from "../../../core/daemon/stopper.ts";
import { print } from "../../../core/io/write.ts";
import { optional } from "../../../core/messages/errors.ts";
import { daemonStatus } from "../../lib/ctl/client.ts";
import { SOCKET_OPTION } from "../../lib/ctl/socket_path.ts";
import { keyboardFor } from "../../lib/keyboard/choose.ts";
import { type Watch, watch } from "../../lib/linux/watch.ts";
import { Audience } from "./audience.ts";
import { openInBrowser } from "./browser.ts";
import { callsOf } from "./calls.ts";
import { Editor } from "./editor.ts";
import { Live } from "./live.ts";
import { menuEntry } from "./menu_entry.ts";
import { PAGE_FILES } from "./page_files.ts";
import { servePage } from "./server.ts";
import { surroundingsOf } from "./surroundings.ts";

/** A browser on a small box is slow to start. */
const BROWSER_MS = 5 * 60_000;

async function execute(given: Invocation): Promise<number> {
  const { options, log } = given;
  const invocation = { ...given, options: options.with("remote", given.args) };
  const keyboard = await keyboardFor(invocation);
  const editor = new Editor(invocation, keyboard);
  // A wrong option should fail here, and not in the page.
  editor.view(surroundingsOf(invocation, await daemonStatus(options.get("socket"))), {});

  const stopper = new Stopper();
  stopper.stopOn("SIGHUP");
  const audience = new Audience({
    left: () => stopper.stop(),
    focused: (hasFocus) => live.setOnlyPoints(hasFocus),
  });
  let keymapWatch: Watch | undefined;
  // A wonderd that starts later may read other folders.
  const watchKeymaps = (): void => {
    keymapWatch?.close();
    keymapWatch = optional(() => watch(() => live.folders, () => audience.tell({ type: "keymaps" })));
  };
  await using live: Live = new Live({
    invocation,
    keyboard,
    tell: (news) => audience.tell(news),
    moved: watchKeymaps,
  });
  await live.start();
  watchKeymaps();

  const address = servePage({ files: PAGE_FILES, calls: callsOf(invocation, editor, live, audience) });
  print(address);
  log.info("this ends when the page is closed, or with Ctrl+C");
  using opened = options.has("no-open") ? undefined : openInBrowser(address, log);
  // Started from the menu, it would otherwise stay unseen for good if no browser comes.
  if (opened && !Deno.stdout.isTerminal()) audience.expectWithin(BROWSER_MS);
  await stopper.stopped;
  return 0;
}

export const edit: CommandPlugin = {
  kind: "command",
  name: "edit",
  summary: "see the remote in a browser, and change what its buttons do",
  args: ["[LAYOUT]"],
  options: (app) => ({
    "no-open": { summary: "only print the page's address" },
    ...keymapOptions(app),
    ...receiverOptions(app),
    ...SOCKET_OPTION,
  }),
  installs: (_, prefix) => menuEntry(prefix),
  run: execute,
};
