import type { DaemonStatus, Invocation } from "../../../core/app.ts";
import { keymapFolders } from "../../../core/daemon/keymap_settings.ts";
import type { PublicEvent } from "../../../core/events.ts";
import { Outbox } from "../../../core/io/outbox.ts";
import { lines } from "../../../core/io/text.ts";
import { reasonOf, UserError } from "../../../core/messages/errors.ts";
import { within } from "../../../core/time/wait.ts";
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

/** Whatever answers requests: a running wonderd, or a command's own pipeline. */
export interface Answerer {
  ask(request: Request): Result | Promise<Result>;
}

export async function statusOf(answerer: Answerer): Promise<DaemonStatus> {
  return await answerer.ask({ command: "status", args: [] }) as Result & DaemonStatus;
}

/** Undefined if no wonderd is running, or if it refuses. */
export async function withDaemon<Answer>(
  socket: string | undefined,
  ask: (client: ControlClient) => Promise<Answer>,
): Promise<Answer | undefined> {
  const client = await ControlClient.connect(socket).catch(() => undefined);
  const answer = client && await ask(client).catch(() => undefined);
  client?.close();
  return answer;
}

export function daemonStatus(socket?: string): Promise<DaemonStatus | undefined> {
  return withDaemon(socket, statusOf);
}

/** The folders that the running wonderd reads, unless `--keymaps` names others. */
export function foldersInUse(invocation: Invocation, status: DaemonStatus | undefined): readonly string[] {
  return !invocation.options.has("keymaps") && status?.folders || keymapFolders(invocation);
}
