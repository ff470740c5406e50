import { MAX_LINE_LENGTH, parseLine } from "../capture/format.ts";
import { Player } from "../capture/player.ts";
import { serveControl } from "../control/server.ts";
import { reasonOf, UsageError, UserError } from "../errors.ts";
import { lineBatches, LineTooLong, type Reader } from "../io/text.ts";
import { Pacer } from "../pacer.ts";
import type { Command } from "./app.ts";
import { requireSoundKeymaps } from "./keymap_settings.ts";
import { keepKeymapsLive } from "./reloading.ts";
import { Session } from "./session.ts";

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
  name: string,
  capture: Reader,
  { pipeline, outputs, stopper }: Session,
  pacer?: Pacer,
): Promise<void> {
  const { timeline } = pipeline;
  const player = new Player(pipeline);
  let number = 1;
  try {
    for await (const batch of lineBatches(capture, MAX_LINE_LENGTH)) {
      for (const text of batch) {
        const line = parseLine(text);
        if (pacer && line && line.kind !== "receiver") await pacer.reach(line.t);
        if (stopper.isStopped) return;
        if (line) player.play(line);
        // Waiting in real time would pass for silence on the radio, and split a press in two.
        const backlog = pacer ? undefined : outputs.backlog();
        if (backlog) await backlog;
        number++;
      }
    }
    number = 1;
    player.checkComplete();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const remedy = error instanceof LineTooLong ? "; check that this is a capture" : "";
    throw new UserError(`${name}:${number}: ${error.message}${remedy}`);
  }
  // What is under way plays out: releases, sequences and timeouts.
  while (timeline.next < Infinity && !stopper.isStopped) {
    const { next } = timeline;
    await pacer?.reach(next);
    timeline.advanceTo(next);
    if (!pacer) await outputs.backlog();
  }
}

export const command: Command = async (invocation) => {
  const { args: [path = ""], options, log } = invocation;
  const socket = options.get("socket");
  if (socket && !options.has("realtime")) {
    throw new UsageError("--socket needs --realtime, or there is no time to use it");
  }
  const session = await Session.create(invocation, "replay");
  const { pipeline, stopper } = session;
  if (!options.has("realtime")) stopper.stopOn("SIGHUP");
  requireSoundKeymaps(invocation, pipeline.store);
  const capture = openCapture(path);

  await session.use(async () => {
    const pacer = options.has("realtime") ? new Pacer(pipeline.timeline) : undefined;
    using _live = pacer && keepKeymapsLive(invocation, pipeline, pacer);
    const closeControl = socket && pacer
      ? await serveControl({ path: socket, pipeline, pacer, log })
      : undefined;
    try {
      await Promise.race([
        play(path === "-" ? "standard input" : path, capture, session, pacer),
        stopper.stopped,
      ]);
    } finally {
      closeControl?.();
      pacer?.stop();
    }
  });
  return 0;
};
