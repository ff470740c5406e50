import { EVENT_TYPES, isTyped } from "../../../core/events.ts";
import type { Host } from "../../../core/integration.ts";
import { Outbox } from "../../../core/io/outbox.ts";
import { lines } from "../../../core/io/text.ts";
import { reasonOf } from "../../../core/messages/errors.ts";
import { MAX_CLIENTS, serveUnix } from "../../lib/linux/unix_server.ts";
import { execute, mute } from "../../lib/ctl/commands.ts";
import { jsonLine, sendEvent } from "../../lib/ctl/event_stream.ts";
import { MAX_REQUEST_LENGTH, parseRequest, type Request, type Response } from "../../lib/ctl/protocol.ts";

async function serve(connection: Deno.UnixConn, host: Host): Promise<void> {
  const { pipeline, log } = host;
  const outbox = new Outbox(connection, {
    dropping: () => log.sparingly("follow", "a `ctl follow` is not reading; dropping its events until it is"),
  });
  let following: DisposableStack | undefined;

  const follow = (request: Request): DisposableStack => {
    const undo = new DisposableStack();
    // Muting may release keys, and no event may come before the response.
    if (request.mute) undo.use(mute(pipeline, request.pointer, host));
    for (const type of EVENT_TYPES) {
      undo.defer(pipeline.bus.on(type, (event) => {
        if (!isTyped(event)) sendEvent(outbox, event, jsonLine(event), pipeline.separateChannels);
      }));
    }
    return undo;
  };
  const respond = (line: string): Response => {
    try {
      const request = parseRequest(line);
      host.catchUp();
      const response = execute(pipeline, request, host.services);
      if (response.ok && request.command === "follow") following ??= follow(request);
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
    following?.dispose();
  }
  await outbox.flushed;
}

export function alreadyRunning(path: string): string {
  return `another wonderd is already running (on ${path}); stop it first, or listen in with \`wonderd ctl follow\``;
}

/** Whoever can connect can bind a command to a button, so the socket is its owner's alone. */
export function serveControl(path: string, host: Host): Promise<() => void> {
  return serveUnix({
    path,
    mode: 0o600,
    taken: alreadyRunning(path),
    refusal: jsonLine({
      ok: false,
      error: `wonderd has ${MAX_CLIENTS} clients already; end some, such as a forgotten \`ctl follow\``,
    }),
    serve: (connection) => serve(connection, host),
  });
}
