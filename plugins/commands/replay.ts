import type { CommandPlugin, Invocation } from "../../core/app.ts";
import { Integrations } from "../../core/daemon/integrations.ts";
import { requireSoundKeymaps } from "../../core/daemon/keymap_settings.ts";
import { daemonOptions } from "../../core/daemon/option_specs.ts";
import { chosenOutputs, Session } from "../../core/daemon/session.ts";
import type { FactName } from "../../core/facts.ts";
import type { Reader } from "../../core/io/text.ts";
import { reasonOf, UsageError, UserError } from "../../core/messages/errors.ts";
import { Pacer } from "../../core/time/pacer.ts";
import { sleep } from "../../core/time/wait.ts";
import { Player } from "../inputs/capture/player.ts";
import { CaptureReader } from "../inputs/capture/reader.ts";
import { deviceNamed } from "../lib/evdev/input_devices.ts";
import { chooseKeyboard, givenKeyboard, warnOfKeyboard } from "../lib/keyboard/choose.ts";
import { keepKeymapsLive } from "../lib/linux/live_keymaps.ts";

function openCapture(path: string): Reader {
  if (path === "-") return Deno.stdin;
  try {
    if (Deno.statSync(path).isDirectory) throw new Error("it is a folder");
    return Deno.openSync(path);
  } catch (error) {
    throw new UserError(`${path}: cannot read it: ${reasonOf(error)}; name a capture file`);
  }
}

async function play(
  { args: [path], options, log }: Invocation,
  capture: Reader,
  { pipeline, outputs, stopper }: Session,
  pacer?: Pacer,
): Promise<void> {
  const { timeline } = pipeline;
  const player = new Player(pipeline);
  const here = (): string => `${path === "-" ? "standard input" : path}:${reader.lineNumber}`;
  const reader: CaptureReader = new CaptureReader(
    deviceNamed(options),
    (message) => log.sparingly("replay", `${here()}: warning: ${message}`),
  );
  try {
    for await (const batch of reader.batchesOf(capture)) {
      for (const line of batch) {
        if (pacer && line.kind !== "receiver") await pacer.reach(line.t);
        if (stopper.isStopped) return;
        player.play(line);
        // Within a receiver's reports, waiting in real time would pass for silence, and split a press in two.
        const backlog = pacer && line.kind !== "receiver" ? undefined : outputs.backlog();
        if (backlog) await (pacer?.leaveOut(backlog) ?? backlog);
      }
    }
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${here()}: ${error.message}`) : error;
  }
  player.finish();
  // What is under way plays out: releases, sequences and timeouts.
  while (timeline.next < Infinity && !stopper.isStopped) {
    const { next } = timeline;
    await pacer?.reach(next);
    timeline.advanceTo(next);
    if (!pacer) await outputs.backlog();
  }
}

async function execute(invocation: Invocation): Promise<number> {
  const { args: [path = ""], options, log } = invocation;
  if (options.has("socket") && !options.has("realtime")) {
    throw new UsageError("--socket needs --realtime, or there is no time to use it");
  }
  const followsFocus = options.get("focus") === "auto";
  if (followsFocus && !options.has("realtime")) {
    throw new UsageError("--focus auto needs --realtime, since the desktop keeps its own time");
  }
  // A replay that only prints, and follows no desktop, gives the same events on every machine.
  const outputs = chosenOutputs(invocation, "replay");
  const hasKeyboard = followsFocus || outputs.some((output) => output.usesKeyboardLayout);
  const facts: FactName[] = [];
  if (followsFocus) facts.push("window", "lock");
  if (followsFocus || outputs.some((output) => output.deliversKeys)) facts.push("textInput");
  if (hasKeyboard) facts.push("keyboard");
  const keyboard = hasKeyboard ? await chooseKeyboard(invocation) : givenKeyboard(invocation);
  warnOfKeyboard(keyboard, log);
  const session = new Session(invocation, "replay", { keyboard: keyboard.layout });
  const { pipeline, stopper } = session;
  pipeline.report("keyboard", keyboard);
  if (!options.has("realtime")) stopper.stopOn("SIGHUP");
  requireSoundKeymaps(invocation, pipeline.store);
  const capture = openCapture(path);

  await session.use(async () => {
    const pacer = options.has("realtime") ? new Pacer(pipeline.timeline) : undefined;
    using _live = pacer && keepKeymapsLive(invocation, pipeline, pacer);
    await using integrations = pacer && new Integrations(invocation, pipeline, pacer, { replaying: true });
    // The capture's time stands still meanwhile, or its first presses would come late and run together.
    await pacer?.leaveOut(sleep(0).then(() => integrations!.follow(facts)).then(() => integrations!.serve()));
    try {
      await Promise.race([
        play(invocation, capture, session, pacer),
        stopper.stopped,
      ]);
    } finally {
      pacer?.stop();
    }
  });
  return 0;
}

export const replay: CommandPlugin = {
  kind: "command",
  name: "replay",
  summary: "play a capture or an evtest log as if it came from a remote; a FILE of - is standard input",
  args: ["FILE"],
  options: (app) => ({ realtime: { summary: "play at the speed of the recording" }, ...daemonOptions(app) }),
  run: execute,
};
