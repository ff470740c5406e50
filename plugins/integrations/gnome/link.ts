/** wonderd's end of the talk with its extension of GNOME Shell. The other end is `extension/body.js`. */
import type { Connection } from "../../../core/plugin.ts";
import { within } from "../../../core/time/wait.ts";
import type { Environment } from "../../lib/desktop/desktop_session.ts";
import { BUS_ITSELF, busPaths, DBus, type Target } from "../../lib/dbus/bus.ts";
import { Reconnecting } from "../../lib/linux/reconnect.ts";

const NAME = "org.wonderd.Shell";
export const EXTENSION: Target = { destination: NAME, path: "/org/wonderd/Shell", interface: NAME };

const ANSWER_MS = 3000;

/** What the extension tells of, and the arguments of each signal. */
interface Signals {
  Focus: [app: string, title: string];
  /** The layout is named as `fr` or `fr:bepo`. For an input method, it is the XKB layout beneath it. */
  Keyboard: [layout: string, capsLock: boolean];
}

/**
 * Passes on one of the extension's signals: once before it resolves, and then at each change. Resolves to undefined if
 * no extension answers. The connection closes when the extension goes, as it does while the screen is locked.
 */
export async function followExtension<Signal extends keyof Signals>(
  env: Environment,
  signal: Signal,
  told: (...args: Signals[Signal]) => void,
): Promise<DBus | undefined> {
  const bus = await DBus.connect(env);
  if (!bus) return undefined;
  try {
    await bus.watchNames(NAME, (name) => name === NAME && bus.close());
    const shell = await bus.call<string>(BUS_ITSELF, "GetNameOwner", "s", NAME);
    const first = Promise.withResolvers<true>();
    await bus.listen({ sender: shell, interface: NAME, member: signal }, (body, sender) => {
      if (sender !== shell) return;
      told(...body as Signals[Signal]);
      first.resolve(true);
    });
    const ownName = `org.wonderd.Follower.f${crypto.randomUUID()}`;
    await bus.own(ownName);
    await bus.call(EXTENSION, "Follow", "ss", ownName, signal);
    if (await within(ANSWER_MS, first.promise)) return bus;
  } catch { /* It is not there, or has just gone. */ }
  bus.close();
  return undefined;
}

/**
 * Calls `appeared` whenever the extension comes: at a login, when it is enabled, and after each unlock. It is also called
 * if the extension is there already. It outlasts the session bus, and waits for one that has not started yet.
 */
export function onGnomeExtension(appeared: () => void): Pick<Connection, "close"> {
  return new Reconnecting({
    watched: busPaths,
    async connect(): Promise<DBus | undefined> {
      const bus = await DBus.connect();
      try {
        await bus?.watchNames(NAME, (name, owner) => name === NAME && owner && appeared());
        if (await bus?.hasOwner(NAME)) appeared();
        return bus;
      } catch {
        return void bus?.close();
      }
    },
  });
}
