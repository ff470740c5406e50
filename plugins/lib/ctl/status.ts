import { resolve } from "node:path";
import type { DaemonStatus } from "../../../core/app.ts";
import type { Pipeline } from "../../../core/pipeline/pipeline.ts";
import type { Facts } from "../../../core/facts.ts";
import { Service, type Services } from "../../../core/integration.ts";
import { isError } from "../../../core/keymap/problems.ts";
import { CHANNELS } from "../../../core/layout.ts";
import { VERSION } from "../../../core/messages/version.ts";
import { columns, count, printable, quote } from "../../../core/messages/words.ts";
import type { Result } from "./protocol.ts";

/** A line that an integration adds to `ctl status`, while it has something to say. */
export const STATUS_LINE: Service<(facts: Readonly<Facts>) => [name: string, text: string] | undefined> =
  new Service();

type Counted = DaemonStatus["receivers"][number] & { readonly reports: number; readonly rejected: number };

export function receiversOf({ receivers, engine }: Pipeline): Counted[] {
  return [...receivers].map(({ number, info, plugin, reports, rejected, fault }) => ({
    receiver: number,
    ...info,
    device: plugin.name,
    reports,
    rejected,
    fault,
    remotes: [...engine.remotes].flatMap(([{ receiver, channel }, { layout, mode }]) =>
      receiver === number && layout
        ? { channel, remote: layout.reportedAs ?? layout.name, model: layout.reportedAs && layout.name, mode }
        : []
    ),
  }));
}

export function status(pipeline: Pipeline, services: Services): Result {
  const { store, engine, devices, facts, passesKeys, resting } = pipeline;
  const { desktop, keyboard, lock } = facts;
  const receivers = receiversOf(pipeline);
  const filters = [...devices].filter(([plugin]) => passesKeys || !plugin.passesKeys).map((
    [{ name }, { channels, modes }],
  ) => ({
    device: name,
    channels: CHANNELS.filter((channel) => channels.has(channel)),
    modes: modes ? [...modes] : null,
  }));
  const keymaps = store.files.map((file) => file.source.path);
  const faulty = [...new Set(store.problems.filter(isError).map((problem) => problem.at.file.path))];
  const { app, sections } = engine.focus;
  const apps = [...new Set(sections.map(({ name }) => name))];
  const tables = apps.map((name) => `[apps.${name}]`).join(", ") ||
    (lock ? "[apps] tables are ignored while locked" : "no [apps] table");

  const rows = [
    ["wonderd", `${VERSION}, pid ${Deno.pid}`],
    ...resting ? [["resting", resting]] : [],
    ["preset", store.preset],
    ["keyboard", store.keyboard.name + (keyboard?.capsLockKey ? ", with Caps Lock" : "")],
    ["focus", [desktop?.source, desktop?.limit].filter(Boolean).join("; ") || "not followed"],
    ["window", app === undefined ? "none" : `${printable(app)} (${tables})`],
    ...lock ? [["locked", `by ${lock}`]] : [],
    ...services(STATUS_LINE).map((line) => line(facts)).filter((line) => line !== undefined),
    ...keymaps.map((path) => ["keymap", printable(path)]),
    ...faulty.map((path) => ["faulty", `${printable(path)} (\`wonderd check\` says why)`]),
    ...filters.map(({ device, channels, modes }) => [
      device,
      `channels ${channels.length === CHANNELS.length ? "all" : channels.join() || "none"}, modes ${
        modes?.join() ?? "all"
      }`,
    ]),
    ...receivers.length === 0 ? [["receiver", "none"]] : [],
    ...receivers.flatMap(({ receiver, id, product, reports, rejected, fault, remotes }) => [
      [`receiver ${receiver}`, `${id} ${quote(product)}, ${count(reports, "report")}, ${rejected} rejected`],
      ...fault ? [["  start-up", `failed: ${fault}`]] : [],
      ...remotes.map((
        { channel, remote, model, mode },
      ) => [`  channel ${channel}`, `${model ?? remote}, mode ${mode}`]),
    ]),
  ];
  return {
    text: columns(rows),
    version: VERSION,
    pid: Deno.pid,
    preset: store.preset,
    keyboard: store.keyboard.name,
    devices: devices.values().next().value?.options.all("device"),
    folders: store.folders.map((folder) => resolve(folder)),
    keymaps,
    faulty,
    resting,
    lock,
    focus: { source: desktop?.source, limit: desktop?.limit, app, apps, recent: engine.recentApps },
    filters,
    receivers,
  };
}
