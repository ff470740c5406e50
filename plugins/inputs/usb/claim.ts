import type { InputHost, Link } from "../../../core/app.ts";
import { reasonOf, UserError } from "../../../core/messages/errors.ts";
import type { Log } from "../../../core/messages/log.ts";
import type { DevicePlugin, ReceiverInfo, UsbWrite } from "../../../core/plugin.ts";
import { openUsbDevice, type UsbConnection } from "./connection.ts";
import { describeDevice, type UsbDevice } from "./sysfs.ts";

export interface ClaimOptions {
  readonly plugin: DevicePlugin;
  readonly host: InputHost;
  readonly log: Log;
  /** Asks for another look at the bus. */
  readonly rescan: () => void;
}

/** udev sets a new node's permissions a moment after it appears; a refusal is news only after that. */
const PERMISSION_GRACE_MS = 1500;
const FIRST_RETRY_MS = 50;
const LONGEST_RETRY_MS = 30_000;
/** A connection that lasted this long was sound, and the retries start afresh. */
const STEADY_MS = 3000;

/** The pauses before the start-up writes are tried again. A receiver may refuse one for good, so they come to an end. */
const STARTUP_RETRY_MS: readonly number[] = [200, 1000, 5000, 30_000];

interface Active {
  readonly connection: UsbConnection;
  readonly link: Link;
  readonly info: ReceiverInfo;
  readonly name: string;
  readonly since: number;
  /** The start-up writes that it has had, as JSON. */
  sent?: string;
}

/** What a capture or an event tells of it. */
export function infoOf({ id, manufacturer, product, wakeup }: UsbDevice): ReceiverInfo {
  return { id, manufacturer, product, wakeup };
}

/** Our hold on one device node, from its appearance until it goes: opening, starting up, and starting again. */
export class Claim {
  readonly #options: ClaimOptions;
  #active: Active | undefined;
  #startupRetry: ReturnType<typeof setTimeout> | undefined;
  /** Writes and closing happen in order, one at a time. */
  #work: Promise<void> = Promise.resolve();
  #retry: ReturnType<typeof setTimeout> | undefined;
  #retryMs = FIRST_RETRY_MS;
  #complaint: { message: string; timeout: ReturnType<typeof setTimeout> } | undefined;

  constructor(options: ClaimOptions) {
    this.#options = options;
  }

  get active(): boolean {
    return this.#active !== undefined;
  }

  /** Resolves when the writes so far have been made. */
  get written(): Promise<void> {
    return this.#work;
  }

  /** `settled`: the node is not new, so whatever refuses us will go on doing so. */
  attempt(device: UsbDevice, settled: boolean): void {
    if (this.#active || this.#retry) return;
    const { plugin, host, log } = this.#options;
    const name = describeDevice(device);
    let connection: UsbConnection;
    try {
      connection = openUsbDevice(device, {
        report: (bytes, usbInterface) => this.#active?.link.report(bytes, usbInterface),
        failed: (errno, usbInterface) => {
          this.#active?.link.failed?.(errno, usbInterface);
          log.sparingly("transfer", `${name}: a transfer failed with errno ${errno}; trying again`);
        },
        lost: () => this.#startAgain(),
      });
    } catch (error) {
      this.#complain(`${name}: ${reasonOf(error)}`, settled ? 0 : PERMISSION_GRACE_MS);
      // What only the user can mend needs no timer: the mending is itself a change that we hear of.
      if (!(error instanceof UserError)) this.#startAgain();
      return;
    }
    this.#forgetComplaint();
    const info = infoOf(device);
    this.#active = { connection, link: host.attach(plugin, info), info, name, since: performance.now() };
    this.sendStartup();
    log.info(`using ${name}`);
  }

  /** Sends the start-up writes, unless the receiver has had these very ones. */
  sendStartup(): void {
    const active = this.#active;
    if (!active) return;
    const writes = this.#startupWrites(active);
    if (JSON.stringify(writes) === active.sent) return;
    active.sent = JSON.stringify(writes);
    this.#write(active, writes, 0);
  }

  #startupWrites({ info, link }: Active): readonly UsbWrite[] {
    const { plugin, log } = this.#options;
    try {
      return plugin.startup?.(info, link.settings) ?? [];
    } catch (error) {
      log.sparingly(plugin.name, `plugin ${plugin.name} failed: ${reasonOf(error)}`);
      return [];
    }
  }

  /** One failed write does not drop the rest. The order matters, so another attempt sends them all. */
  #write(active: Active, writes: readonly UsbWrite[], attempt: number): void {
    const { log } = this.#options;
    this.#work = this.#work.then(async () => {
      clearTimeout(this.#startupRetry);
      let fault: string | undefined;
      for (const write of writes) {
        if (this.#active === active) {
          await active.connection.send(write).catch((error) => fault ??= reasonOf(error));
        }
      }
      if (this.#active !== active) return;
      active.link.setFault?.(fault);
      const pause = STARTUP_RETRY_MS[attempt];
      if (!fault) return attempt > 0 ? log.info(`${active.name} has started up now`) : undefined;
      if (pause === undefined) {
        return log.warn(`${active.name}: ${fault}; replug it if a remote stays silent`);
      }
      if (attempt === 0) log.warn(`${active.name}: ${fault}; trying again`);
      this.#startupRetry = setTimeout(
        () => this.#write(active, this.#startupWrites(active), attempt + 1),
        pause,
      );
    });
  }

  /** Resolves when the kernel's driver has the device again. */
  close(): Promise<void> {
    clearTimeout(this.#retry);
    this.#retry = undefined;
    this.#forgetComplaint();
    return this.#disconnect();
  }

  #disconnect(): Promise<void> {
    const active = this.#active;
    if (active) {
      this.#active = undefined;
      clearTimeout(this.#startupRetry);
      active.link.end();
      this.#work = this.#work.then(() => active.connection.close());
    }
    return this.#work;
  }

  /** After a reset or a suspend the device is still there, but has forgotten its start-up and may have a new driver. */
  #startAgain(): void {
    if (this.#active && performance.now() - this.#active.since > STEADY_MS) this.#retryMs = FIRST_RETRY_MS;
    if (this.#active) this.#options.log.info(`lost ${this.#active.name}`);
    const closed = this.#disconnect();
    this.#retry = setTimeout(async () => {
      await closed;
      this.#retry = undefined;
      this.#options.rescan();
    }, this.#retryMs);
    this.#retryMs = Math.min(this.#retryMs * 2, LONGEST_RETRY_MS);
  }

  #complain(message: string, delay: number): void {
    if (this.#complaint?.message === message) return;
    this.#forgetComplaint();
    this.#complaint = { message, timeout: setTimeout(() => this.#options.log.info(message), delay) };
  }

  #forgetComplaint(): void {
    clearTimeout(this.#complaint?.timeout);
    this.#complaint = undefined;
  }
}
