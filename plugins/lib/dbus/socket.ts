/** The socket of a bus: logging in, and then whole messages. */
import { optional } from "../../../core/messages/errors.ts";
import { decode, encode, type Message, messageLength, PREFIX_BYTES } from "./wire.ts";

const BUS_ID_DIGITS = 32;
const encoder = new TextEncoder();

export class BusSocket {
  readonly #socket: Deno.Conn;
  #writing: Promise<void> = Promise.resolve();

  constructor(socket: Deno.Conn) {
    this.#socket = socket;
  }

  /** Ends when the bus hangs up, refuses us or makes no sense. A message that is too large is passed over. */
  async *messages(): AsyncGenerator<Message> {
    try {
      await this.#loggedIn();
      while (true) {
        const prefix = await this.#fill(new Uint8Array(PREFIX_BYTES));
        const bytes = new Uint8Array(messageLength(prefix));
        bytes.set(prefix);
        await this.#fill(bytes.subarray(PREFIX_BYTES));
        const message = optional(() => decode(bytes));
        if (message) yield message;
      }
    } catch {
      this.close();
    }
  }

  /** The kernel vouches for our user. Messages may follow at once, without waiting for the answer. */
  logIn(): void {
    this.#write(encoder.encode(`\0AUTH EXTERNAL ${encoder.encode(`${Deno.uid()}`).toHex()}\r\nBEGIN\r\n`));
  }

  send(message: Message): void {
    this.#write(encode(message));
  }

  close(): void {
    optional(() => this.#socket.close());
  }

  async #loggedIn(): Promise<void> {
    const read = async (count: number) => new TextDecoder().decode(await this.#fill(new Uint8Array(count)));
    if (await read(3) !== "OK ") throw new Error("the bus refuses us");
    await read(BUS_ID_DIGITS + "\r\n".length);
  }

  async #fill(bytes: Uint8Array): Promise<Uint8Array> {
    for (let filled = 0; filled < bytes.length;) {
      const count = await this.#socket.read(bytes.subarray(filled));
      if (count === null) throw new Error("the bus has hung up");
      filled += count;
    }
    return bytes;
  }

  #write(bytes: Uint8Array): void {
    this.#writing = this.#writing.then(async () => {
      while (bytes.length > 0) bytes = bytes.subarray(await this.#socket.write(bytes));
    }).catch(() => this.close());
  }
}
