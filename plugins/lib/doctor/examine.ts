/** Finds out why a remote does not work, for `doctor` and for the page. */
import type { DaemonStatus, Invocation } from "../../../core/app.ts";
import { prepareInputs } from "../../../core/daemon/inputs.ts";
import { openStore } from "../../../core/daemon/keymap_settings.ts";
import { chosenOutputs, preferredPreset } from "../../../core/daemon/session.ts";
import { reasonOf } from "../../../core/messages/errors.ts";
import type { Finding, OutputPlugin, PluginBase } from "../../../core/plugin.ts";
import { orGiveUp } from "../../../core/time/wait.ts";
import { ControlClient, foldersInUse, statusOf } from "../ctl/client.ts";
import { chooseKeyboard } from "../keyboard/choose.ts";
import { KODI } from "../../integrations/kodi/link.ts";
import { runningKodi } from "../../integrations/kodi/machine.ts";
import { examineFocus, examineKeyboard, examineSession } from "./desktop.ts";
import { examineGnome } from "../../integrations/gnome/checks.ts";
import { examineKeymaps } from "./keymaps.ts";
import { examineKodi, examineKodiNames } from "../../integrations/kodi/checks.ts";
import { examineCommands, permitsOfService } from "./service.ts";

const KODI_MS = 5000;

interface Daemon {
  readonly finding: Finding;
  readonly status?: DaemonStatus;
}

async function examineDaemon({ options }: Invocation): Promise<Daemon> {
  try {
    const client = await ControlClient.connect(options.get("socket"));
    if (!client) {
      const systemctl = await permitsOfService(undefined) ? "sudo systemctl" : "systemctl --user";
      const remedy = `${systemctl} restart wonderd, or if it is not installed: sudo wonderd setup`;
      return { finding: { status: "warning", text: "wonderd is not running", remedy } };
    }
    const status = await statusOf(client).finally(() => client.close());
    const rest = status.resting ? `, and leaves the remotes alone while ${status.resting}` : "";
    return { finding: { status: "ok", text: `wonderd is running (pid ${status.pid})${rest}` }, status };
  } catch (error) {
    return { finding: { status: "warning", text: reasonOf(error), remedy: "sudo wonderd doctor" } };
  }
}

async function examinePlugin(
  plugin: PluginBase,
  inUse: boolean,
  { options }: Invocation,
): Promise<readonly Finding[]> {
  try {
    return await orGiveUp(Promise.resolve(plugin.checks?.(inUse, options))) ?? [];
  } catch (error) {
    return [{
      status: "failure",
      text: `the checks of ${plugin.name} failed: ${reasonOf(error)}`,
      remedy: "mend or remove that plugin",
    }];
  }
}

/** The first finding says whether wonderd is running. Without `mayGrab`, no device is taken even for a moment. */
export async function examine(
  invocation: Invocation,
  { mayGrab = false }: { readonly mayGrab?: boolean } = {},
): Promise<Finding[]> {
  const { app, options } = invocation;
  const outputs = chosenOutputs(invocation, "live");
  const daemon = await examineDaemon(invocation);
  // Kodi may take longer to answer than other commands wait for its layout.
  if (runningKodi()) await KODI.reach(KODI_MS);
  const keyboard = await chooseKeyboard(invocation);
  const permits = await permitsOfService(daemon.status);
  const store = openStore(invocation, {
    keyboard: keyboard.layout,
    preset: daemon.status?.preset ?? preferredPreset(outputs),
    folders: foldersInUse(invocation, daemon.status),
  });
  // A running wonderd has opened the output for its keys, which need not be the usual one.
  const isGuess = ({ name, deliversKeys }: OutputPlugin): boolean =>
    Boolean(daemon.status && deliversKeys) && !options.has("output") &&
    app.defaultOutputs.live.includes(name);
  const plugins = [...new Set([...app.devices, ...app.outputs, ...outputs])].map((plugin) =>
    examinePlugin(
      plugin,
      plugin.kind === "device" || (outputs.includes(plugin) && !isGuess(plugin)),
      invocation,
    )
  );
  const ofLines = [...await examineKodiNames(store), ...permits ? examineCommands(store, permits) : []];
  return [
    daemon.finding,
    // Whoever has the devices meanwhile has them rightly.
    ...prepareInputs(invocation).flatMap((input) =>
      daemon.status?.resting ? [] : input.examine(daemon.status, mayGrab)
    ),
    ...(await Promise.all(plugins)).flat(),
    examineSession(store),
    ...await examineGnome(),
    await examineFocus(invocation, daemon.status),
    examineKeyboard(keyboard, daemon.status),
    ...examineKodi({ invocation, daemon: daemon.status, store, permits }),
    ...examineKeymaps(invocation, store).filter(({ status }) => status !== "ok" || ofLines.length === 0),
    ...ofLines,
  ];
}
