import type { CommandPlugin, Invocation } from "../../core/app.ts";
import { readDeviceSettings } from "../../core/daemon/device_settings.ts";
import { prepareInputs, startInputs } from "../../core/daemon/inputs.ts";
import { Integrations } from "../../core/daemon/integrations.ts";
import { openStore } from "../../core/daemon/keymap_settings.ts";
import { FORCE_OPTION, receiverOptions } from "../../core/daemon/option_specs.ts";
import { Pipeline } from "../../core/pipeline/pipeline.ts";
import { Stopper } from "../../core/daemon/stopper.ts";
import { US_KEYBOARD } from "../../core/keys/keyboard_layout.ts";
import { reasonOf, UserError } from "../../core/messages/errors.ts";
import { VERSION } from "../../core/messages/version.ts";
import { count } from "../../core/messages/words.ts";
import { Pacer } from "../../core/time/pacer.ts";
import { type CaptureLine, formatLine } from "../inputs/capture/format.ts";
import { CaptureWriter } from "../inputs/capture/writer.ts";
import { framePlugin } from "../lib/evdev/input_devices.ts";
import { decodeFrame } from "../lib/evdev/input_events.ts";

const HEADING = `# Recorded by wonderd ${VERSION}: milliseconds, interface, report bytes.`;
const FRAMES_HEADING =
  `# Recorded by wonderd ${VERSION}: milliseconds, node, events. What was typed is left out.`;

async function execute(invocation: Invocation): Promise<number> {
  const { args: [path = "-"], options, log } = invocation;
  const settings = readDeviceSettings(invocation);
  const inputs = prepareInputs(invocation);
  const writer = new CaptureWriter(path, options.has("force"));
  const stopper = new Stopper();
  stopper.stopOn("SIGHUP");

  // A capture is of one receiver: the first that we get, and the same model when it is plugged in again.
  let first: { readonly id: string; readonly since: number } | undefined;
  let recording = false;
  let reports = 0;
  const now = (): number => Math.floor(performance.now() - first!.since);
  const write = (...lines: (CaptureLine | string)[]): void => {
    try {
      if (stopper.failure) return;
      writer.write(lines.map((line) => `${typeof line === "string" ? line : formatLine(line)}\n`).join(""));
    } catch (error) {
      if (error instanceof Deno.errors.BrokenPipe) return stopper.stop();
      stopper.stop(
        error instanceof UserError ? error.message : `${path}: cannot write it: ${reasonOf(error)}`,
      );
    }
  };

  // No report goes into it. It has the facts, and the layouts that say which letters and chords are buttons.
  const store = openStore(invocation, { keyboard: US_KEYBOARD });
  const pipeline = new Pipeline({ devices: settings, store, log, separateChannels: false });
  const { facts } = pipeline;
  pipeline.bus.on("focus", () => first && write({ kind: "focus", t: now(), window: facts.window }));
  pipeline.watch("lock", (lock) => first && write({ kind: lock ? "lock" : "unlock", t: now() }));
  await using integrations = new Integrations(invocation, pipeline, new Pacer(pipeline.timeline));
  void integrations.follow(options.get("focus") === "off" ? [] : ["window", "lock"]);

  const frames = framePlugin(invocation.app.devices);
  const isInputDevice = inputs.some((input) => input.passesKeys);
  const running = startInputs(inputs, {
    wants: (plugin, { id }) =>
      !recording && id === (first?.id ?? id) && (plugin === frames) === isInputDevice,
    attach(plugin, info) {
      const redact = plugin.redactor?.((usual) => store.keymaps.choose(1, usual, false, info));
      if (first) {
        write({ kind: "plug", t: now() });
      } else {
        write(isInputDevice ? FRAMES_HEADING : HEADING, { kind: "receiver", info, isInputDevice });
        if (facts.window) write({ kind: "focus", t: 0, window: facts.window });
        if (facts.lock) write({ kind: "lock", t: 0 });
        log.info("recording; press the buttons, then Ctrl+C");
      }
      first ??= { id: info.id, since: performance.now() };
      recording = true;
      return {
        settings: settings.get(plugin)!,
        report(whole, part): void {
          const bytes = redact?.(whole, now(), part) ?? whole;
          if (bytes.length === 0) return;
          pipeline.refreshFacts();
          if (isInputDevice) write({ kind: "frame", t: now(), part, events: decodeFrame(bytes) });
          else write({ kind: "report", t: now(), usbInterface: part, bytes });
          reports++;
        },
        failed: (errno, usbInterface) => write({ kind: "error", t: now(), usbInterface, errno }),
        end(): void {
          recording = false;
          if (!stopper.isStopped) write({ kind: "unplug", t: now() });
        },
      };
    },
  });

  await stopper.stopped;
  await running[Symbol.asyncDispose]();
  if (stopper.failure) throw new UserError(stopper.failure);
  if (!first) {
    throw new UserError("nothing was recorded, as no receiver could be used; `wonderd doctor` says why");
  }
  log.info(`recorded ${count(reports, "report")}`);
  return 0;
}

export const record: CommandPlugin = {
  kind: "command",
  name: "record",
  summary: "capture what a remote sends, to a file or to standard output",
  args: ["[FILE]"],
  options: (app) => ({ ...FORCE_OPTION, ...receiverOptions(app) }),
  run: execute,
};
