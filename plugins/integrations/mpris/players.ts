/** The media players on the session bus. */
import type { MediaEvent } from "../../../core/events.ts";
import type { Connection } from "../../../core/plugin.ts";
import { within } from "../../../core/time/wait.ts";
import { BUS_ITSELF, DBus, type Target } from "../../lib/dbus/bus.ts";
import { PlayerChoice } from "./choice.ts";

const PREFIX = "org.mpris.MediaPlayer2";
const PATH = "/org/mpris/MediaPlayer2";
const PLAYER = `${PREFIX}.Player`;
const PROPERTIES = "org.freedesktop.DBus.Properties";
/** A player that hangs must not keep the others from being used. */
const FIRST_STATUS_MS = 300;

export class Players implements Connection {
  readonly closed: Promise<unknown>;
  readonly #bus: DBus;
  readonly #choice: PlayerChoice;
  readonly #names = new Set<string>();

  private constructor(bus: DBus, choice: PlayerChoice) {
    this.#bus = bus;
    this.#choice = choice;
    this.closed = bus.closed.then(() => this.#names.forEach((name) => choice.ownerChanged(name, "")));
  }

  /** They are among those of `choice` for as long as the bus is there. */
  static async connect(choice: PlayerChoice): Promise<Players | undefined> {
    const bus = await DBus.connect();
    if (!bus) return undefined;
    const players = new Players(bus, choice);
    return await players.#follow().then(() => players, () => void bus.close());
  }

  call(name: string, { command, by = 0 }: MediaEvent): Promise<unknown> {
    const player: Target = { destination: `${PREFIX}.${name}`, path: PATH, interface: PLAYER };
    if (command === "seek") return this.#bus.call(player, "Seek", "x", by * 1000);
    return this.#bus.call(player, command.replace(/(?:^|_)(.)/g, (_, letter) => letter.toUpperCase()));
  }

  close(): void {
    this.#bus.close();
  }

  async #follow(): Promise<void> {
    const bus = this.#bus;
    await bus.watchNames(PREFIX, (name, owner) => void this.#ownerChanged(name, owner));
    await bus.listen(
      { interface: PROPERTIES, member: "PropertiesChanged", path: PATH, arg0: PLAYER },
      ([, changes], sender) => {
        const status = (changes as Record<string, unknown> | undefined)?.["PlaybackStatus"];
        this.#choice.statusChanged(sender, status);
      },
    );
    const names = (await bus.call<string[]>(BUS_ITSELF, "ListNames")).filter((name) =>
      name.startsWith(`${PREFIX}.`)
    );
    const meet = async (name: string): Promise<void> =>
      await this.#ownerChanged(name, await bus.call<string>(BUS_ITSELF, "GetNameOwner", "s", name));
    await within(FIRST_STATUS_MS, Promise.allSettled(names.map(meet)));
  }

  async #ownerChanged(destination: string, owner: string): Promise<void> {
    const name = destination.slice(PREFIX.length + 1);
    this.#names[owner ? "add" : "delete"](name);
    const answered = this.#choice.ownerChanged(name, owner);
    if (!answered) return;
    const properties = { destination: owner, path: PATH, interface: PROPERTIES };
    answered(await this.#bus.call(properties, "Get", "ss", PLAYER, "PlaybackStatus").catch(() => undefined));
  }
}
