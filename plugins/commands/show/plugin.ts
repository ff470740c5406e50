import type { CommandPlugin, Invocation } from "../../../core/app.ts";
import { openStore, requireSoundKeymaps } from "../../../core/daemon/keymap_settings.ts";
import { keymapOptions } from "../../../core/daemon/option_specs.ts";
import { print } from "../../../core/io/write.ts";
import { Selection } from "../../../core/keymap/selection.ts";
import { keycode, keyNames } from "../../../core/keys/keycodes.ts";
import { DEFAULT_MODE } from "../../../core/layout.ts";
import { UsageError } from "../../../core/messages/errors.ts";
import { unknown } from "../../../core/messages/suggest.ts";
import { columns } from "../../../core/messages/words.ts";
import { daemonStatus } from "../../lib/ctl/client.ts";
import { likelyPreset, likelyRemote } from "../../lib/ctl/situation.ts";
import { keyboardFor } from "../../lib/keyboard/choose.ts";
import { drawRemote } from "../../lib/picture/drawing.ts";
import { drawingSvg } from "../../lib/picture/svg.ts";
import { describeActions } from "./actions.ts";
import { describeRemote } from "./bindings.ts";

function titleOf({ keymaps, layout, mode, focus }: Selection, preset: string): string {
  return [
    keymaps.options.models.faceOf(layout).title ?? layout.name,
    focus.app ?? preset,
    ...mode === DEFAULT_MODE ? [] : [`mode ${mode}`],
  ].join(
    " \u00b7 ",
  );
}

async function execute(given: Invocation): Promise<number> {
  const invocation = { ...given, options: given.options.with("remote", given.args) };
  const { app, options, log } = invocation;
  if (options.has("keys")) {
    print(columns(Array.from(keyNames(), (name) => [name, String(keycode(name))])));
    return 0;
  }
  const status = await daemonStatus();
  const store = openStore(invocation, {
    keyboard: await keyboardFor(invocation),
    preset: options.has("actions") ? app.presets.automatic : likelyPreset(invocation, status),
  });
  requireSoundKeymaps(invocation, store);

  const modes = options.list("mode");
  const situation = { ...likelyRemote(invocation, status), mode: modes[0], app: options.get("app") };
  const selection = new Selection(store.keymaps, situation);
  const stray = modes.find((mode) => !selection.modes.includes(mode));
  if (stray !== undefined) throw new UsageError(unknown("mode", stray, selection.modes));
  if (selection.doubt) log.warn(selection.doubt);
  if (options.has("actions")) {
    const elsewhere = store.preset === app.presets.automatic ? "desktop" : store.preset;
    print(describeActions(selection, store.vocabulary.action, elsewhere));
    return 0;
  }

  if (!options.has("remote")) {
    log.info(
      `showing ${selection.layout.name}; name another of: ${store.keymaps.layoutNames.join(", ")}`,
    );
  }
  if (!options.has("svg")) print(describeRemote(selection, modes.length > 0 ? modes : selection.modes));
  else if (modes.length > 1) throw new UsageError("a picture shows one mode; give --mode one name");
  else print(drawingSvg(drawRemote(selection), titleOf(selection, store.preset)));
  return 0;
}

export const show: CommandPlugin = {
  kind: "command",
  name: "show",
  summary: "print what each button of a remote does, and which file says so",
  args: ["[LAYOUT]"],
  options: (app) => ({
    mode: { value: "LIST", summary: "show only these modes" },
    app: {
      value: "NAME",
      summary: "show the buttons in this program, named as in [apps] or by its window's class",
    },
    channel: { value: "N", summary: "show the buttons on this channel" },
    device: { value: "ID|NAME", summary: "show the buttons of this input device" },
    svg: { summary: "print the remote as a picture instead" },
    actions: { summary: "list the named actions instead, with the programs that have each" },
    keys: { summary: "list the names of all keys instead" },
    ...keymapOptions(app),
  }),
  run: execute,
};
