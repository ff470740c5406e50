import type { InputHost, RunningInput } from "../../../core/app.ts";
import { Log } from "../../../core/messages/log.ts";
import { quote } from "../../../core/messages/words.ts";
import type { DevicePlugin } from "../../../core/plugin.ts";
import { sleep } from "../../../core/time/wait.ts";
import {
  describeInputDevice,
  INPUT_NODES,
  type InputDevice,
  KNOWN,
  listInputDevices,
} from "../../lib/evdev/input_devices.ts";
import { EBUSY, ENODEV, ENOENT, ENXIO, failedWith } from "../../lib/linux/libc.ts";
import { type Watch, watch } from "../../lib/linux/watch.ts";
import { troubleWith } from "./checks.ts";
import { Hold } from "./hold.ts";
import { rehearseReading } from "./rehearsal.ts";
import { Wanted } from "./wanted.ts";

/** A thread waits for each node, and Deno has 32 such threads for everything. */
export const MAX_NODES = 16;

/** The end of a grab makes no event, and another user's wonderd may be just about to let go. */
const BUSY_RETRY_MS: readonly number[] = [100, 300, 1000, 3000, 10_000];

/** The start comes first. */
const REHEARSE_AFTER_MS = 500;

export interface DeviceFinderOptions {
  readonly wanted: Wanted;
  readonly plugin: DevicePlugin;
  readonly host: InputHost;
  readonly log: Log;
  /** The user has asked for every device to be let go. */
  readonly escaped: () => void;
}

/** Takes the named input devices, now or when they come. It looks only when a device node changes. */
export class DeviceFinder implements RunningInput {
  readonly #options: DeviceFinderOptions;
  /** By the device's place. */
  readonly #holds = new Map<string, Hold>();
  readonly #watch: Watch;
  readonly #busyPauses = [...BUSY_RETRY_MS];
  #retry: ReturnType<typeof setTimeout> | undefined;
  #closed = false;

  constructor(options: DeviceFinderOptions) {
    this.#options = options;
    this.#watch = watch(() => [INPUT_NODES], () => this.#scan());
    const present = listInputDevices();
    for (const word of options.wanted.missingFrom(present)) {
      const what = word === KNOWN ? "a known remote" : `the device ${quote(word)}`;
      options.log.info(`waiting for ${what}; \`wonderd devices\` lists those that are here`);
    }
    this.#scan(present);
    sleep(REHEARSE_AFTER_MS).then(() => rehearseReading(() => !this.#closed))
      .catch(() => {/* The first presses are then only slower. */});
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    this.#watch.close();
    clearTimeout(this.#retry);
    await Promise.all(this.#holds.values().map((hold) => hold.close()));
  }

  #scan(present?: readonly InputDevice[]): void {
    if (this.#closed) return;
    const { wanted, log } = this.#options;
    for (const [place, hold] of this.#holds) if (hold.size === 0) this.#holds.delete(place);
    for (const device of (present ?? listInputDevices()).filter((device) => wanted.has(device))) {
      const others = this.#holds.entries().reduce(
        (sum, [place, { size }]) => place === device.place ? sum : sum + size,
        0,
      );
      if (others + device.nodes.length > MAX_NODES) {
        log.once(
          `${
            describeInputDevice(device)
          } is left alone, as at most ${MAX_NODES} nodes are read; name fewer devices`,
        );
      } else if (this.#holds.has(device.place) || this.#isWanted(device)) {
        this.#holds.getOrInsertComputed(device.place, () => this.#newHold(device)).take(device);
      }
    }
  }

  #scanLater(): void {
    if (this.#closed || this.#retry !== undefined || this.#busyPauses.length === 0) return;
    this.#retry = setTimeout(() => {
      this.#retry = undefined;
      this.#scan();
    }, this.#busyPauses.shift());
  }

  #isWanted({ info }: InputDevice): boolean {
    return this.#options.host.wants?.(this.#options.plugin, info) ?? true;
  }

  #newHold(device: InputDevice): Hold {
    const { wanted, plugin, host, log } = this.#options;
    const name = describeInputDevice(device);
    return new Hold({
      attach: () => {
        if (!this.#isWanted(device)) return undefined;
        log.sparingly(name, `${name} is in use`);
        return host.attach(plugin, device.info);
      },
      failed: (node, error) => {
        // A node that has just gone, or is not quite there, is routine.
        if (failedWith(error, ENOENT, ENODEV, ENXIO)) return;
        if (failedWith(error, EBUSY)) this.#scanLater();
        const { text, remedy } = troubleWith(device, node, error, wanted);
        log.once(`${text}; ${remedy}`);
      },
      ended: () => {
        this.#holds.delete(device.place);
        this.#scan();
      },
      escaped: () => {
        log.info(
          "both Shift keys and Esc were pressed, so every input device is let go until wonderd is restarted",
        );
        this.#options.escaped();
        void this.close();
      },
    });
  }
}
