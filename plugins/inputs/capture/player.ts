import type { Pipeline } from "../../../core/daemon/pipeline.ts";
import type { Receiver } from "../../../core/daemon/receiver.ts";
import { UserError } from "../../../core/messages/errors.ts";
import type { DevicePlugin, ReceiverInfo } from "../../../core/plugin.ts";
import { pluginFor } from "../../linux/device_ids.ts";
import type { CaptureLine } from "./format.ts";

/** Plays a capture's lines into a pipeline. Its errors leave it to the caller to name the line. */
export class Player {
  readonly #pipeline: Pipeline;
  #model: { readonly plugin: DevicePlugin; readonly info: ReceiverInfo } | undefined;
  #receiver: Receiver | undefined;
  #time = 0;

  constructor(pipeline: Pipeline) {
    this.#pipeline = pipeline;
  }

  play(line: CaptureLine): void {
    if (line.kind === "receiver") return this.#useReceiver(line.info);
    if (!this.#model) {
      throw new UserError("no receiver has been named; start the file like: receiver 0bc7:0004");
    }
    if (line.t < this.#time) {
      throw new UserError(`time goes back from ${this.#time} to ${line.t}; sort the lines`);
    }
    this.#time = line.t;
    this.#pipeline.timeline.advanceTo(line.t);
    if (line.kind === "report") {
      if (!this.#receiver) throw new UserError("the receiver is unplugged here; add a plug line above");
      this.#receiver.report(line.bytes, line.usbInterface);
    } else if (line.kind === "focus") {
      this.#pipeline.engine.setFocus(line.window);
    } else if (line.kind === "unplug") {
      this.#unplug();
    } else if (line.kind === "plug") {
      this.#receiver ??= this.#pipeline.attach(this.#model.plugin, this.#model.info);
    }
  }

  /** Call after the last line. */
  checkComplete(): void {
    if (!this.#model) {
      throw new UserError("this is not a capture: it names no receiver; `wonderd record` makes one");
    }
  }

  #useReceiver(info: ReceiverInfo): void {
    const plugin = pluginFor(info.id, this.#pipeline.devices.keys());
    if (!plugin) {
      throw new UserError(`no plugin drives the receiver ${info.id}; check the id, or add one with --plugin`);
    }
    this.#unplug();
    this.#model = { plugin, info };
    this.#receiver = this.#pipeline.attach(plugin, info);
  }

  #unplug(): void {
    if (this.#receiver) this.#pipeline.detach(this.#receiver);
    this.#receiver = undefined;
  }
}
