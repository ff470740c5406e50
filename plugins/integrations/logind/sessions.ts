/** Who is in front at the machine, as logind tells. */
import type { Connection } from "../../../core/plugin.ts";
import { DBus, systemBusSocket, type Target } from "../../lib/dbus/bus.ts";

const LOGIND = "org.freedesktop.login1";
const PROPERTIES = "org.freedesktop.DBus.Properties";
const MANAGER: Target = {
  destination: LOGIND,
  path: "/org/freedesktop/login1",
  interface: `${LOGIND}.Manager`,
};
/** The classes of the sessions in which nobody has logged in. */
const LOGIN_SCREENS: readonly string[] = ["greeter", "lock-screen"];

/** The session that has a seat's screen and keyboard. */
export interface FrontSession {
  /** The user's name, if that is someone else. */
  readonly otherUser: string | undefined;
  readonly isLoginScreen: boolean;
  readonly isLocked: boolean;
}

interface SessionProperties {
  readonly User: readonly [uid: number, path: string];
  readonly Name: string;
  readonly Class: string;
  readonly LockedHint?: boolean;
}

function propertiesOf<Result>(bus: DBus, path: string, kind: string): Promise<Result> {
  return bus.call({ destination: LOGIND, path, interface: PROPERTIES }, "GetAll", "s", `${LOGIND}.${kind}`);
}

async function sessionAt(bus: DBus, seat: string): Promise<FrontSession | undefined> {
  const { ActiveSession: [id, path] } = await propertiesOf<{ ActiveSession: [string, string] }>(
    bus,
    seat,
    "Seat",
  );
  if (id === "") return undefined;
  const { User: [uid], Name, Class, LockedHint } = await propertiesOf<SessionProperties>(
    bus,
    path,
    "Session",
  );
  const isLoginScreen = LOGIN_SCREENS.includes(Class);
  return {
    otherUser: isLoginScreen || uid === Deno.uid() ? undefined : Name,
    isLoginScreen,
    isLocked: LockedHint === true,
  };
}

/** Of several seats, our own user's counts, and else one at which somebody is. */
async function frontSession(bus: DBus): Promise<FrontSession | undefined> {
  if (!await bus.hasOwner(LOGIND)) return undefined;
  const seats = await bus.call<[id: string, path: string][]>(MANAGER, "ListSeats");
  const sessions = (await Promise.all(seats.map(([, path]) => sessionAt(bus, path)))).filter((found) =>
    found !== undefined
  );
  const people = sessions.filter(({ isLoginScreen }) => !isLoginScreen);
  return people.find(({ otherUser }) => !otherUser) ?? people[0] ?? sessions[0];
}

/** Tells of the session in front, at once and whenever it may have changed. Undefined if it could not be asked. */
export async function followLogind(
  tell: (front: FrontSession | undefined) => void,
): Promise<Connection | undefined> {
  const bus = await DBus.at(systemBusSocket());
  if (!bus) return undefined;
  let asked = 0;
  const ask = async (): Promise<void> => {
    const question = ++asked;
    const front = await frontSession(bus);
    // The first answer is waited for. After it, one that has been overtaken may be out of date.
    if (question === asked || question === 1) tell(front);
  };
  // A session may end between two questions. The next connection asks again.
  const askAgain = (): void => void first.then(ask).catch(() => bus.close());
  const changes = { sender: LOGIND, interface: PROPERTIES, member: "PropertiesChanged" };
  const first: Promise<void> = Promise.all([
    bus.listen(changes, ([, changed = {}]) => {
      if ("ActiveSession" in Object(changed) || "LockedHint" in Object(changed)) askAgain();
    }),
    bus.watchNames(LOGIND, (_, owner) => owner && askAgain()),
  ]).then(ask);
  return await first.then(() => bus, () => void bus.close());
}
