import { resolve } from "node:path";
import type { DaemonStatus, Invocation } from "../../../core/app.ts";
import type { ButtonEvent, PublicEvent } from "../../../core/events.ts";
import { KeyboardLayout } from "../../../core/keys/keyboard_layout.ts";
import { optional } from "../../../core/messages/errors.ts";
import type { Connection } from "../../../core/plugin.ts";
import { ControlClient, daemonStatus, foldersInUse, statusOf, withDaemon } from "../../lib/ctl/client.ts";
import { ownReceivers, type PressSource } from "../../lib/ctl/own_receivers.ts";
import { clientSockets } from "../../lib/ctl/socket_path.ts";
import { situationOf } from "../../lib/ctl/situation.ts";
import { Reconnecting } from "../../lib/linux/reconnect.ts";
import type { LiveState, News, Where } from "./messages.ts";
import { type Surroundings, surroundingsOf } from "./surroundings.ts";
import { hasName, titleFor } from "./wording.ts";

interface Following extends Connection {
  readonly status: DaemonStatus;
}

export interface LiveOptions {
  readonly invocation: Invocation;
  readonly keyboard: KeyboardLayout;
  readonly tell: (news: News) => void;
  /** A wonderd has started or ended. */
  readonly moved: () => void;
}

/** Listens in on the running wonderd, whenever there is one. Until then it takes the receivers itself. */
export class Live implements AsyncDisposable {
  readonly #options: LiveOptions;
  readonly #socket: string | undefined;
  readonly #daemon: Reconnecting<Following>;
  #own: PressSource | undefined;
  /** The remotes only point for as long as this is open. */
  #pointing: Promise<ControlClient | undefined> = Promise.resolve(undefined);
  #wantsPointing = false;
  #onlyPoints = false;
  /** Events are told in order, although some must first ask whose they are. */
  #told: Promise<unknown> = Promise.resolve();

  constructor(options: LiveOptions) {
    this.#options = options;
    this.#socket = options.invocation.options.get("socket");
    this.#daemon = new Reconnecting({
      connect: () => this.#follow(),
      watched: () => this.#socket ? [this.#socket] : clientSockets(),
      changed: () => void this.#daemonChanged(),
    });
  }

  async start(): Promise<void> {
    await this.#daemon.settled;
    const { invocation, keyboard } = this.#options;
    if (!this.#daemon.current) this.#own = ownReceivers(invocation, keyboard, (event) => this.#hear(event));
  }

  get state(): LiveState {
    const status = this.#daemon.current?.status;
    const isRead = status?.folders?.includes(resolve(this.folders.at(-1)!)) ?? true;
    return {
      daemon: status?.pid,
      onlyPoints: this.#onlyPoints,
      notice: isRead
        ? undefined
        : "The running wonderd reads other folders, so what you save here does not reach it.",
    };
  }

  get folders(): readonly string[] {
    return foldersInUse(this.#options.invocation, this.#daemon.current?.status);
  }

  async surroundings(): Promise<Surroundings> {
    const listener = await this.#listener();
    return surroundingsOf(this.#options.invocation, this.#own ? undefined : listener, listener);
  }

  /** While it is on, the remotes only point, click and scroll. */
  setOnlyPoints(isOn: boolean): Promise<void> {
    if (isOn === this.#wantsPointing) return this.#pointing.then(() => {});
    this.#wantsPointing = isOn;
    return this.#renewPointing();
  }

  async #renewPointing(): Promise<void> {
    this.#pointing = this.#pointing.then(async (former) => {
      const client = this.#wantsPointing ? await this.#askForPointing().catch(() => undefined) : undefined;
      optional(() => former?.close());
      this.#onlyPoints = client !== undefined;
      this.#tellState();
      return client;
    });
    await this.#pointing;
  }

  async #askForPointing(): Promise<ControlClient | undefined> {
    const client = await ControlClient.connect(this.#socket);
    await client?.ask({ command: "follow", args: [], mute: true, pointer: true }).catch((error) => {
      // A wonderd that answers late would otherwise hold the remotes for good.
      client.close();
      throw error;
    });
    // Its events are those that we have already, but must be read.
    void Promise.try(async () => {
      for await (const _ of client?.events() ?? []);
    }).catch(() => {/* It is closed. */});
    return client;
  }

  /** Has the keymaps read again. Resolves to a warning if `ctl set` hides what was saved for this button. */
  async reload({ button, layout }: Where = {}): Promise<string> {
    const reload = { command: "reload", args: [] };
    // A fault in some other keymap is shown on the page, and is no reason to say that this change failed.
    await Promise.try(() =>
      this.#own?.ask(reload) ?? withDaemon(this.#socket, (client) => client.ask(reload))
    )
      .catch(() => {});
    const result = button &&
      await withDaemon(
        this.#socket,
        (client) => client.ask({ command: "get", args: [button], remote: layout }),
      );
    const isSet = result && (result["bindings"] as { from: string }[]).some(({ from }) => from === "ctl");
    return isSet ? ` \`ctl set\` overrules it; run: wonderd ctl unset ${button}` : "";
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all([this.setOnlyPoints(false), this.#daemon.close(), this.#own?.close()]);
  }

  async #follow(): Promise<Following | undefined> {
    const status = await daemonStatus(this.#socket);
    const client = status && await ControlClient.connect(this.#socket);
    if (!status || !client) return undefined;
    await client.ask({ command: "follow", args: [] });
    const closed = Promise.try(async () => {
      for await (const event of client.events()) this.#hear(event);
    }).catch(() => {/* It has ended either way. */}).finally(() => optional(() => client.close()));
    return { status, closed, close: () => optional(() => client.close()) };
  }

  async #daemonChanged(): Promise<void> {
    const own = this.#own;
    this.#own = undefined;
    this.#options.moved();
    await Promise.all([own?.close(), this.#renewPointing()]);
  }

  #hear(event: PublicEvent): void {
    if (event.type === "focus") this.#options.tell({ type: "window" });
    if (event.type === "receiver") this.#options.tell({ type: "receivers" });
    if (event.type === "button" && event.state !== "hold") {
      this.#told = this.#told.then(() => this.#tellButton(event));
    }
  }

  async #tellButton(event: ButtonEvent): Promise<void> {
    const { layout, channel, device } = situationOf(event, await this.#listener());
    this.#options.tell({
      type: "button",
      isDown: event.state === "press",
      where: { layout, channel, device, button: event.button },
      scancode: event.scancode,
      title: hasName(event.button) ? titleFor(event.button) : undefined,
    });
  }

  #listener(): Promise<DaemonStatus | undefined> {
    return this.#own ? statusOf(this.#own) : daemonStatus(this.#socket);
  }

  #tellState(): void {
    this.#options.tell({ type: "state", state: this.state });
  }
}
