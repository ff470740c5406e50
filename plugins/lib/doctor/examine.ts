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
import { CHECKS } from "./checks.ts";
import { examineSession } from "./session.ts";
import { examineKeymaps } from "./keymaps.ts";
import { permitsOfService } from "./service.ts";

/** A program may take longer to tell its keyboard layout than other commands wait. */
const PROGRAM_MS = 5000;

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
  const keyboard = await chooseKeyboard(invocation, PROGRAM_MS);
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
  const examination = { invocation, daemon: daemon.status, store, keyboard, permits };
  const checks = app.services(CHECKS).map(async (load) => (await load()).check(examination));
  const findings = (await Promise.all(checks)).flat();
  const ofLines = findings.flatMap(({ place, ...finding }) =>
    place ? { ...finding, text: `${place}: ${finding.text}` } : []
  );
  return [
    daemon.finding,
    // Whoever has the devices meanwhile has them rightly.
    ...prepareInputs(invocation).flatMap((input) =>
      daemon.status?.resting ? [] : input.examine(daemon.status, mayGrab)
    ),
    ...(await Promise.all(plugins)).flat(),
    examineSession(store),
    ...findings.filter(({ place }) => !place),
    ...examineKeymaps(invocation, store).filter(({ status }) => status !== "ok" || ofLines.length === 0),
    ...ofLines,
  ];
}
