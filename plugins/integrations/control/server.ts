import type { Pipeline } from "../../../core/daemon/pipeline.ts";
import { EVENT_TYPES, isTyped } from "../../../core/events.ts";
import { Outbox } from "../../../core/io/outbox.ts";
import { lines } from "../../../core/io/text.ts";
import { reasonOf } from "../../../core/messages/errors.ts";
import type { Log } from "../../../core/messages/log.ts";
import type { Pacer } from "../../../core/time/pacer.ts";
import { MAX_CLIENTS, serveUnix } from "../../lib/linux/unix_server.ts";
import { execute } from "../../lib/ctl/commands.ts";
import { jsonLine, sendEvent } from "../../lib/ctl/event_stream.ts";
import { MAX_REQUEST_LENGTH, parseRequest, type Request, type Response } from "../../lib/ctl/protocol.ts";

export interface ControlOptions {
  readonly path: string;
  readonly pipeline: Pipeline;
  readonly pacer: Pacer;
  readonly log: Log;
}

async function serve(connection: Deno.UnixConn, { pipeline, pacer, log }: ControlOptions): Promise<void> {
  const outbox = new Outbox(connection, {
    dropping: () => log.sparingly("follow", "a `ctl follow` is not reading; dropping its events until it is"),
  });
  const undo: (() => void)[] = [];

  const follow = ({ mute, pointer }: Request): void => {
    const perChannel = pipeline.separateChannels;
    // Muting may release keys, and no event may come before the response.
    if (mute) undo.push(pipeline.mute({ pointer }));
    undo.push(
      ...EVENT_TYPES.map((type) =>
        pipeline.bus.on(type, (event) => {
          if (!isTyped(event)) sendEvent(outbox, event, jsonLine(event), perChannel);
        })
      ),
    );
  };
  const respond = (line: string): Response => {
    try {
      const request = parseRequest(line);
      pacer.catchUp();
      const response = execute(pipeline, request);
      if (response.ok && request.command === "follow" && undo.length === 0) follow(request);
      return response;
    } catch (error) {
      return { ok: false, error: reasonOf(error) };
    }
  };

  try {
    for await (const line of lines(connection, MAX_REQUEST_LENGTH)) {
      if (line.trim() !== "") outbox.send(jsonLine(respond(line)));
      await outbox.flushed;
    }
  } catch (error) {
    outbox.send(jsonLine({ ok: false, error: reasonOf(error) }));
  } finally {
    for (const step of undo) step();
  }
  await outbox.flushed;
}

export function alreadyRunning(path: string): string {
  return `another wonderd is already running (on ${path}); stop it first, or listen in with \`wonderd ctl follow\``;
}

/** Whoever can connect can bind a command to a button, so the socket is its owner's alone. */
export function serveControl(options: ControlOptions): Promise<() => void> {
  return serveUnix({
    path: options.path,
    mode: 0o600,
    taken: alreadyRunning(options.path),
    refusal: jsonLine({
      ok: false,
      error: `wonderd has ${MAX_CLIENTS} clients already; end some, such as a forgotten \`ctl follow\``,
    }),
    serve: (connection) => serve(connection, options),
  });
}
