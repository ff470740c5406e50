import { DBus, type Target } from "../../lib/dbus/bus.ts";
import type { Notice } from "../../lib/desktop/notifier.ts";
import { Reconnecting } from "../../lib/linux/reconnect.ts";

const SERVER: Target = {
  destination: "org.freedesktop.Notifications",
  path: "/org/freedesktop/Notifications",
  interface: "org.freedesktop.Notifications",
};
/** Servers that ignore the id to replace know one of the last two. */
const HINTS = [
  ["transient", ["b", true]],
  ["x-canonical-private-synchronous", ["s", "wonderd"]],
  ["x-dunst-stack-tag", ["s", "wonderd"]],
];
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** The desktop's notification server. It shows one notification of ours, which each new one replaces. */
export class DesktopServer {
  readonly #link = new Reconnecting({ connect: () => this.#connect() });
  #id = 0;

  /** Resolves to whether a server took it. */
  async show({ summary, body, ms }: Notice): Promise<boolean> {
    this.#link.tryOnce();
    await this.#link.settled;
    // The summary is plain text, but servers read the body as markup.
    const args = [
      "wonderd",
      this.#id,
      "",
      summary,
      body.replace(/[&<>]/g, (char) => ENTITIES[char]!),
      [],
      HINTS,
      ms,
    ];
    const id = await this.#link.current?.call<number>(SERVER, "Notify", "susssasa{sv}i", ...args).catch(
      () => undefined,
    );
    this.#id = id ?? 0;
    return id !== undefined;
  }

  close(): Promise<void> {
    return this.#link.close();
  }

  async #connect(): Promise<DBus | undefined> {
    const bus = await DBus.connect();
    this.#id = 0;
    // Plasma shows no replacement for a notification that has expired.
    await bus?.listen({ interface: SERVER.interface, member: "NotificationClosed" }, ([id]) => {
      if (id === this.#id) this.#id = 0;
    });
    await bus?.watchNames(SERVER.destination, () => this.#id = 0);
    return bus;
  }
}
