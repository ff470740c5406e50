import type { PublicEvent } from "../../core/events.ts";
import { Outbox } from "../../core/io/outbox.ts";
import { lines } from "../../core/io/text.ts";
import { reasonOf, UserError } from "../../core/messages/errors.ts";
import type { DaemonStatus } from "../../core/plugin.ts";
import { within } from "../../core/time/wait.ts";
import { jsonLine } from "./event_stream.ts";
import type { Request, Response, Result } from "./protocol.ts";
import { clientSockets } from "./socket_path.ts";

const MAX_RESPONSE_LENGTH = 16 * 1024 * 1024;
const ANSWER_MS = 10_000;

/** The result of a command, or its refusal as an error. */
export function unwrap(response: Response): Result {
  if (!response.ok) throw new UserError(response.error);
  return response;
}

/** One connection to a running wonderd. */
export class ControlClient {
  readonly #connection: Deno.UnixConn;
  readonly #lines: AsyncGenerator<string>;

  private constructor(connection: Deno.UnixConn) {
    this.#connection = connection;
    this.#lines = lines(connection, MAX_RESPONSE_LENGTH);
  }

  /** Undefined if no wonderd is listening. */
  static async connect(socket: string | undefined): Promise<ControlClient | undefined> {
    for (const path of socket ? [socket] : clientSockets()) {
      try {
        return new ControlClient(await Deno.connect({ transport: "unix", path }));
      } catch (error) {
        if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.ConnectionRefused) continue;
        if (error instanceof Deno.errors.PermissionDenied) {
          throw new UserError(`${path} is another user's; try again with sudo`);
        }
        throw new UserError(`cannot connect to ${path}: ${reasonOf(error)}; check --socket`);
      }
    }
    return undefined;
  }

  async ask(request: Request): Promise<Result> {
    new Outbox(this.#connection).send(jsonLine(request));
    const line = await within(ANSWER_MS, this.#lines.next());
    if (!line || line.done) throw new UserError("wonderd did not answer; restart it");
    return unwrap(JSON.parse(line.value));
  }

  /** After `follow`: the events, until wonderd ends. */
  async *events(): AsyncGenerator<PublicEvent> {
    for await (const line of this.#lines) yield JSON.parse(line);
  }

  close(): void {
    this.#connection.close();
  }
}

/** One request to the running wonderd. Undefined if there is none, or if it refuses. */
export async function askDaemon(socket: string | undefined, request: Request): Promise<Result | undefined> {
  const client = await ControlClient.connect(socket).catch(() => undefined);
  const result = await client?.ask(request).catch(() => undefined);
  client?.close();
  return result;
}

export async function daemonStatus(socket?: string): Promise<DaemonStatus | undefined> {
  return await askDaemon(socket, { command: "status", args: [] }) as (Result & DaemonStatus) | undefined;
}

/** The preset of the running wonderd, so that what other commands show is what the remote does. */
export async function runningPreset(socket?: string): Promise<string | undefined> {
  return (await daemonStatus(socket))?.preset;
}
