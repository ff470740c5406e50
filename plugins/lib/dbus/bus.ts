/** The only file that knows the D-Bus library. */
import type { Message, MessageBus } from "dbus-native";
import { optional } from "../../../core/messages/errors.ts";
import type { Connection } from "../../../core/plugin.ts";
import type { Environment } from "../desktop/desktop_session.ts";

const ANSWER_MS = 3000;
const SIGNAL = 4;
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
export function busSigns(socket: string | undefined = busSocket(Deno.env.toObject())): string[] {
  return socket?.startsWith("/") ? [socket] : [];
}

export class DBus implements Connection {
  readonly closed: Promise<unknown>;
  readonly #bus: MessageBus;

  private constructor(bus: MessageBus) {
    this.#bus = bus;
    this.closed = new Promise((resolve) => bus.connection.on("close", resolve));
    bus.connection.on("error", () => this.close());
  }

  /** Undefined if there is none. The library is loaded only once there is. */
  static connect(env: Environment = Deno.env.toObject()): Promise<DBus | undefined> {
    return DBus.at(busSocket(env));
  }

  /** The same for any bus, such as the system's. */
  static async at(socket: string | undefined): Promise<DBus | undefined> {
    if (!socket || (socket.startsWith("/") && !optional(() => Deno.statSync(socket)))) return undefined;
    const { createClient } = (await import("dbus-native")).default;
    const bus = new DBus(createClient({ socket, authMethods: ["EXTERNAL"], variants: "plain" }));
    return await bus.call(BUS_ITSELF, "GetId").then(() => bus, () => void bus.close());
  }

  /** Rejects if the other side fails, or does not answer in time. */
  async call<Result>(target: Target, member: string, signature = "", ...body: unknown[]): Promise<Result> {
    const message: Message = { ...target, member, ...signature && { signature, body } };
    return await this.#bus.invoke<Result>(message, { timeout: ANSWER_MS });
  }

  /** `match` has the fields of a match rule. */
  async listen(
    match: { readonly interface: string; readonly member: string } & Readonly<Record<string, string>>,
    heard: (body: readonly unknown[], sender: string) => void,
  ): Promise<void> {
    this.#bus.connection.on("message", ({ type, member, interface: name, body = [], sender = "" }) => {
      if (type === SIGNAL && member === match.member && name === match.interface) heard(body, sender);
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
      const handler = (...args: unknown[]): null => {
        method(...args.map(String));
        return null;
      };
      this.#bus.setMethodCallHandler(target.path, target.interface, member, [handler, ""]);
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
    this.#bus.connection.stream.destroy();
  }
}
