/** Whether the screen is locked, and whether the machine is someone else's for now. */
import type { Pipeline } from "../../../core/daemon/pipeline.ts";
import { Reconnecting } from "../linux/reconnect.ts";
import type { Connection } from "../../../core/plugin.ts";
import { isSystemService } from "./desktop_session.ts";
import { Lockers } from "../../integrations/lockers/search.ts";
import { followLogind, type FrontSession } from "../../integrations/logind/sessions.ts";
import { busSigns, systemBusSocket } from "../dbus/bus.ts";

/** A user's service, or a program of a login at the machine. One that is started over ssh or with sudo serves everybody. */
function servesOneUser(): boolean {
  return Boolean(Deno.env.get("MANAGERPID") || Deno.env.get("XDG_SEAT"));
}

export class Seat implements AsyncDisposable {
  readonly #lockers = new Lockers();
  readonly #link: Reconnecting<Connection>;
  #front: FrontSession | undefined;
  #changed = (): void => {};

  private constructor() {
    this.#link = new Reconnecting({
      // What was last told holds between two connections, so that a remote is not taken for a moment.
      connect: () => followLogind((front) => this.#setFront(front)),
      signs: () => busSigns(systemBusSocket()),
    });
  }

  /** Tells the pipeline of locks from now on. The system service has no screen of its own, and follows none. */
  static async follow(pipeline: Pipeline): Promise<Seat | undefined> {
    if (isSystemService()) return undefined;
    const seat = new Seat();
    pipeline.screenLock = () => seat.#lock();
    await seat.#link.settled;
    return seat;
  }

  /** The other user to whom the remotes must be left. */
  get takenBy(): string | undefined {
    return servesOneUser() ? this.#front?.otherUser : undefined;
  }

  /** For when `takenBy` may have changed. */
  onChange(changed: () => void): void {
    this.#changed = changed;
  }

  [Symbol.asyncDispose](): Promise<void> {
    this.#changed = () => {};
    return this.#link.close();
  }

  /** Some desktops lock by showing the login screen, where a PIN is just as welcome. */
  #lock(): string | undefined {
    if (this.#front?.isLoginScreen) return "the login screen";
    return this.#front?.isLocked ? "the desktop" : this.#lockers.running();
  }

  #setFront(front: FrontSession | undefined): void {
    this.#front = front;
    this.#changed();
  }
}
