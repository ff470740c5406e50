/** One connection to Kodi's JSON-RPC, on this machine. */
import { Outbox } from "../../../core/io/outbox.ts";
import { optional } from "../../../core/messages/errors.ts";
import { printable } from "../../../core/messages/words.ts";
import type { Connection } from "../../../core/plugin.ts";

/** Far more than any answer that we ask for. */
const MAX_MESSAGE_LENGTH = 1024 * 1024;
const INVALID_PARAMS = -32602;

interface Message {
  readonly result?: unknown;
  readonly error?: { readonly code?: number; readonly message?: string };
  readonly method?: string;
  readonly params?: { readonly data?: unknown };
}

/** Kodi has answered, and said no. */
export class Refusal extends Error {
  /** It does not know a name that it was given. */
  readonly isOfName: boolean;

  constructor({ code, message }: NonNullable<Message["error"]>) {
    super(`Kodi says: ${printable(String(message))}`);
    this.isOfName = code === INVALID_PARAMS;
  }
}

/** Kodi puts nothing between two messages, so each ends with its last brace. Throws at what is not JSON objects. */
export async function* messagesIn(pieces: AsyncIterable<string>): AsyncGenerator<Message> {
  let [text, depth, inString, escaped] = ["", 0, false, false];
  for await (const piece of pieces) {
    for (const char of piece) {
      if (depth === 0 && char.trim() === "") continue;
      if ((depth === 0 && char !== "{") || text.length > MAX_MESSAGE_LENGTH) {
        throw new Error("this is not Kodi");
      }
      text += char;
      if (escaped) escaped = false;
      else if (char === '"') inString = !inString;
      else if (inString) escaped = char === "\\";
      else if (char === "{") depth++;
      else if (char === "}" && --depth === 0) {
        yield JSON.parse(text);
        text = "";
      }
    }
  }
}

export class Rpc implements Connection {
  readonly closed: Promise<void>;
  readonly #socket: Deno.TcpConn;
  readonly #outbox: Outbox;
  #open: PromiseWithResolvers<unknown> | undefined;
  #lastCall: Promise<unknown> = Promise.resolve();
  #lastId = 0;
  #ended = false;

  /** `announced` gets what Kodi tells unasked. */
  constructor(socket: Deno.TcpConn, announced: (method: string, data: unknown) => void) {
    this.#socket = socket;
    this.#outbox = new Outbox(socket);
    socket.setNoDelay();
    this.closed = this.#read(announced).catch(() => {}).then(() => {
      this.close();
      this.#open?.reject(new Error("Kodi has gone"));
    });
  }

  /**
   * It waits for as long as the connection lasts. Only one request is out at a time: if we have gone when a hung Kodi
   * wakes, writing a second answer would kill it with SIGPIPE.
   */
  call<Result = unknown>(method: string, params: object = {}): Promise<Result> {
    const answer = this.#lastCall.then(() => this.#send(method, params));
    this.#lastCall = answer.catch(() => {});
    return answer as Promise<Result>;
  }

  close(): void {
    this.#ended = true;
    optional(() => this.#socket.close());
  }

  #send(method: string, params: object): Promise<unknown> {
    if (this.#ended) throw new Error("Kodi has gone");
    this.#open = Promise.withResolvers();
    // Kodi needs no line end, but with one a web server on its port hangs up at once.
    this.#outbox.send(`${JSON.stringify({ jsonrpc: "2.0", id: ++this.#lastId, method, params })}\n`);
    return this.#open.promise;
  }

  async #read(announced: (method: string, data: unknown) => void): Promise<void> {
    const pieces = this.#socket.readable.pipeThrough(new TextDecoderStream());
    for await (const { result, error, method, params } of messagesIn(pieces)) {
      if (method) announced(method, params?.data);
      else if (error) this.#open?.reject(new Refusal(error));
      else this.#open?.resolve(result);
    }
  }
}
