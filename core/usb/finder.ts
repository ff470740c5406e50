import type { UsbDevice, Watch } from "../platform.ts";
import { Claim, type ClaimOptions } from "./claim.ts";

export interface FinderOptions extends Omit<ClaimOptions, "rescan"> {
  readonly ids: ReadonlySet<string>;
  /** Asked before each claim; without it, every receiver is taken. */
  readonly wanted?: (device: UsbDevice) => boolean;
}

/** Claims receivers that are plugged in now or later. It looks only when the host reports a change. */
export class Finder {
  readonly #options: FinderOptions;
  readonly #claims = new Map<string, Claim>();
  #watch: Watch | undefined;
  #closed = false;

  constructor(options: FinderOptions) {
    this.#options = options;
    const found = this.#scan(true);
    // The first reads go out before the watch is set up. A second scan finds what came in between.
    queueMicrotask(() => {
      this.#watch = options.usb.watch(() => this.#scan(false));
      if (found + this.#scan(false) === 0) {
        options.log.info("no receiver found; waiting for one to be plugged in");
      }
    });
  }

  /** Call when the start-up writes may have changed. */
  refresh(): void {
    for (const claim of this.#claims.values()) claim.sendStartup();
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#watch?.close();
    await Promise.all([...this.#claims.values()].map((claim) => claim.close()));
  }

  #scan(atStart: boolean): number {
    if (this.#closed) return 0;
    const { usb, ids, wanted } = this.#options;
    const devices = usb.list(ids);
    for (const [node, claim] of this.#claims) {
      // An active claim hears of its own end, and asks for another scan then.
      if (claim.active || devices.some((device) => device.node === node)) continue;
      this.#claims.delete(node);
      void claim.close();
    }
    for (const device of devices) {
      if (wanted?.(device) === false) continue;
      if (!this.#claims.has(device.node)) {
        this.#claims.set(device.node, new Claim({ ...this.#options, rescan: () => this.#scan(false) }));
      }
      this.#claims.get(device.node)!.attempt(device, atStart);
    }
    return devices.length;
  }
}
