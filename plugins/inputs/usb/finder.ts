import type { InputHost, RunningInput } from "../../../core/app.ts";
import { Log } from "../../../core/messages/log.ts";
import type { DevicePlugin } from "../../../core/plugin.ts";
import { pluginFor } from "../../lib/linux/device_ids.ts";
import { type Watch, watch } from "../../lib/linux/watch.ts";
import { Claim, infoOf } from "./claim.ts";
import { staysWithKernel } from "./ids.ts";
import { listUsbDevices, nodeFolders } from "./sysfs.ts";

export interface FinderOptions {
  readonly ids: ReadonlySet<string>;
  /** The words of `--device`. */
  readonly named: readonly string[];
  readonly devices: readonly DevicePlugin[];
  readonly host: InputHost;
  readonly log: Log;
}

/** Claims receivers that are plugged in now or later. It looks only when a device node changes. */
export class Finder implements RunningInput {
  readonly ready: Promise<unknown>;
  readonly #options: FinderOptions;
  readonly #claims = new Map<string, Claim>();
  readonly #watch: Watch;
  #closed = false;

  constructor(options: FinderOptions) {
    this.#options = options;
    this.#watch = watch(nodeFolders, () => this.#scan(false));
    if (this.#scan(true) === 0 && options.named.length === 0) {
      options.log.info("no receiver found; waiting for one to be plugged in");
    }
    this.ready = Promise.all(this.#claims.values().map((claim) => claim.written));
  }

  /** Call when the start-up writes may have changed. */
  refresh(): void {
    for (const claim of this.#claims.values()) claim.sendStartup();
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#watch.close();
    await Promise.all([...this.#claims.values()].map((claim) => claim.close()));
  }

  #scan(atStart: boolean): number {
    if (this.#closed) return 0;
    const { ids, named, host, log } = this.#options;
    const devices = listUsbDevices(ids).filter((device) => !staysWithKernel(device, named));
    for (const [node, claim] of this.#claims) {
      // An active claim hears of its own end, and asks for another scan then.
      if (claim.active || devices.some((device) => device.node === node)) continue;
      this.#claims.delete(node);
      void claim.close();
    }
    for (const device of devices) {
      const plugin = pluginFor(device.id, this.#options.devices)!;
      if (host.wants?.(plugin, infoOf(device)) === false) continue;
      const rescan = (): void => void this.#scan(false);
      this.#claims.getOrInsertComputed(device.node, () => new Claim({ plugin, host, log, rescan })).attempt(
        device,
        atStart,
      );
    }
    return devices.length;
  }
}
