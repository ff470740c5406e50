/** A client of D-Bus: calls, signals, names, and methods of our own. */
import { optional } from "../../../core/messages/errors.ts";
import type { Connection } from "../../../core/plugin.ts";
import { within } from "../../../core/time/wait.ts";
import type { Environment } from "../desktop/desktop_session.ts";
import { BusSocket } from "./socket.ts";
import { type Message, MessageType } from "./wire.ts";

const ANSWER_MS = 3000;
const NO_REPLY_EXPECTED = 1;
const DO_NOT_QUEUE = 4;

/** An interface of an object of a program. */
export interface Target {
  readonly destination: string;
  readonly path: string;
  readonly interface: string;
}

export const BUS_ITSELF: Target = {
  destination: "org.freedesktop.DBus",
  path: "/org/freedesktop/DBus",
  interface: "org.freedesktop.DBus",
};

/** An abstract socket starts with NUL. Other kinds of address are not used. */
function socketAt(address: string): string | undefined {
  const [, kind, name] = /(?:^|;)unix:(?:[^;]*,)?(path|abstract)=([^,;]+)/.exec(address) ?? [];
  return name && optional(() => (kind === "abstract" ? "\0" : "") + decodeURIComponent(name));
}

/** The socket of the session bus. */
export function busSocket(env: Environment): string | undefined {
  const address = env["DBUS_SESSION_BUS_ADDRESS"];
  return address ? socketAt(address) : env["XDG_RUNTIME_DIR"] && `${env["XDG_RUNTIME_DIR"]}/bus`;
}

export function systemBusSocket(): string | undefined {
  return socketAt(Deno.env.get("DBUS_SYSTEM_BUS_ADDRESS") || "unix:path=/run/dbus/system_bus_socket");
}

/** The paths that show when the session bus comes, or the one at this socket. */
export function busPaths(socket: string | undefined = busSocket(Deno.env.toObject())): string[] {
  return socket?.startsWith("/") ? [socket] : [];
}

function methodKey({ path, interface: name, member }: Partial<Message>): string {
  return `${name}.${member} at ${path}`;
}

export class DBus implements Connection {
  readonly closed: Promise<unknown>;
  readonly #socket: BusSocket;
  /** What takes the answer to each call, by the call's serial. It gets undefined if the bus has gone. */
  readonly #waiting = new Map<number | undefined, (answer?: Message) => void>();
  readonly #listeners: ((signal: Message) => void)[] = [];
  readonly #methods = new Map<string, (...args: string[]) => void>();
  #serial = 0;
  #isClosed = false;

  private constructor(socket: BusSocket) {
    this.#socket = socket;
    socket.logIn();
    this.closed = this.#receive();
  }

  /** Undefined if there is none. */
  static connect(env: Environment = Deno.env.toObject()): Promise<DBus | undefined> {
    return DBus.at(busSocket(env));
  }

  /** The same for any bus, such as the system's. */
  static async at(path: string | undefined): Promise<DBus | undefined> {
    const socket = path && await Deno.connect({ transport: "unix", path }).catch(() => undefined);
    if (!socket) return undefined;
    const bus = new DBus(new BusSocket(socket));
    return await bus.call(BUS_ITSELF, "Hello").then(() => bus, () => void bus.close());
  }

  /** Rejects if the other side fails, or does not answer in time. Several results come as an array. */
  async call<Result>(target: Target, member: string, signature = "", ...body: unknown[]): Promise<Result> {
    const serial = this.#send({ type: MessageType.call, ...target, member, signature, body });
    const answering = new Promise<Message | undefined>((resolve) => this.#waiting.set(serial, resolve));
    const answer = this.#isClosed ? undefined : await within(ANSWER_MS, answering);
    this.#waiting.delete(serial);
    if (!answer) {
      const why = this.#isClosed ? "Connection closed before a reply" : `No reply within ${ANSWER_MS}ms`;
      throw new Error(`${why} to ${target.interface}.${member} on ${target.destination}`);
    }
    const { type, errorName, body: results = [] } = answer;
    if (type === MessageType.error) throw new Error(String(results[0] || errorName));
    return (results.length > 1 ? results : results[0]) as Result;
  }

  /** `match` has the fields of a match rule. */
  async listen(
    match: { readonly interface: string; readonly member: string } & Readonly<Record<string, string>>,
    heard: (body: readonly unknown[], sender: string) => void,
  ): Promise<void> {
    this.#listeners.push(({ member, interface: name, body = [], sender = "" }) => {
      if (member === match.member && name === match.interface) heard(body, sender);
    });
    const rule = Object.entries({ type: "signal", ...match }).map(([key, value]) => `${key}='${value}'`)
      .join();
    await this.call(BUS_ITSELF, "AddMatch", "s", rule);
  }

  /** Tells of each change of a name, or of one below it. The owner is "" when it has gone. */
  watchNames(namespace: string, changed: (name: string, owner: string) => void): Promise<void> {
    const { destination: sender, interface: name } = BUS_ITSELF;
    const match = { sender, interface: name, member: "NameOwnerChanged", arg0namespace: namespace };
    return this.listen(match, ([name, , owner]) => changed(String(name), String(owner)));
  }

  /** Takes a name, and serves methods that have strings for arguments and no result. */
  async serve(target: Target, methods: Readonly<Record<string, (...args: string[]) => void>>): Promise<void> {
    for (const [member, method] of Object.entries(methods)) {
      this.#methods.set(methodKey({ ...target, member }), method);
    }
    await this.own(target.destination);
  }

  hasOwner(name: string): Promise<boolean> {
    return this.call(BUS_ITSELF, "NameHasOwner", "s", name);
  }

  async own(name: string): Promise<void> {
    await this.call(BUS_ITSELF, "RequestName", "su", name, DO_NOT_QUEUE);
  }

  close(): void {
    this.#socket.close();
  }

  #send(message: Omit<Message, "serial">): number {
    this.#socket.send({ ...message, serial: ++this.#serial });
    return this.#serial;
  }

  async #receive(): Promise<void> {
    for await (const message of this.#socket.messages()) {
      try {
        if (message.type === MessageType.call) this.#answer(message);
        else if (message.type === MessageType.signal) this.#listeners.forEach((heard) => heard(message));
        else this.#waiting.get(message.replySerial)?.(message);
      } catch (error) {
        // A listener's fault must not end the connection.
        reportError(error);
      }
    }
    this.#isClosed = true;
    for (const giveUp of this.#waiting.values()) giveUp();
  }

  #answer(call: Message): void {
    const { serial: replySerial, sender: destination = "", flags = 0, body = [] } = call;
    const method = this.#methods.get(methodKey(call));
    const isPing = call.interface === "org.freedesktop.DBus.Peer" && call.member === "Ping";
    const answer = method || isPing
      ? { type: MessageType.reply }
      : { type: MessageType.error, errorName: "org.freedesktop.DBus.Error.UnknownMethod" };
    if (!(flags & NO_REPLY_EXPECTED)) this.#send({ ...answer, replySerial, destination });
    method?.(...body.map(String));
  }
}
