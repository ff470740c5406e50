import type { Pipeline } from "../../../core/pipeline/pipeline.ts";
import type { Receiver } from "../../../core/pipeline/receiver.ts";
import { UserError } from "../../../core/messages/errors.ts";
import type { DevicePlugin, ReceiverInfo } from "../../../core/plugin.ts";
import { framePlugin } from "../../lib/evdev/input_devices.ts";
import { pluginFor } from "../../lib/linux/device_ids.ts";
import { DROPPED, encodeFrame } from "../../lib/evdev/input_events.ts";
import type { CaptureLine } from "./format.ts";

/** Plays a capture's lines into a pipeline. Its errors leave it to the caller to name the line. */
export class Player {
  readonly #pipeline: Pipeline;
  readonly #framePlugin: DevicePlugin | undefined;
  #model: { readonly plugin: DevicePlugin; readonly info: ReceiverInfo } | undefined;
  #receiver: Receiver | undefined;
  #time = 0;

  constructor(pipeline: Pipeline) {
    this.#pipeline = pipeline;
    this.#framePlugin = framePlugin(pipeline.devices.keys());
  }

  play(line: CaptureLine): void {
    if (line.kind === "receiver") return this.#useReceiver(line.info, line.isInputDevice);
    if (!this.#model) {
      throw new UserError("no receiver has been named; start the file like: receiver 0bc7:0004");
    }
    if (line.t < this.#time) {
      throw new UserError(`time goes back from ${this.#time} to ${line.t}; sort the lines`);
    }
    this.#time = line.t;
    this.#pipeline.timeline.advanceTo(line.t);
    if (line.kind === "report") {
      this.#receiverFor(false).report(line.bytes, line.usbInterface);
    } else if (line.kind === "frame") {
      this.#receiverFor(true).report(encodeFrame(line.events), line.part);
    } else if (line.kind === "focus") {
      this.#pipeline.report("window", line.window);
    } else if (line.kind === "lock" || line.kind === "unlock") {
      this.#pipeline.report("lock", line.kind === "lock" ? "the capture" : undefined);
    } else if (line.kind === "unplug") {
      this.#unplug();
    } else if (line.kind === "plug") {
      this.#receiver ??= this.#pipeline.attach(this.#model.plugin, this.#model.info);
    }
  }

  /** Call after the last line. No release will come for a key that is still down. */
  finish(): void {
    if (this.#receiver?.plugin.passesKeys) this.#receiver.report(encodeFrame([DROPPED]), 0);
  }

  #receiverFor(frames: boolean): Receiver {
    if (!this.#receiver) throw new UserError("the receiver is unplugged here; add a plug line above");
    if (frames === (this.#receiver.plugin === this.#framePlugin)) return this.#receiver;
    throw new UserError(
      frames
        ? "only an input device has events; name one above, like: device 1915:1001"
        : "an input device has events, not bytes; write them like: 48 0 KEY_OK=1",
    );
  }

  #useReceiver(info: ReceiverInfo, isInputDevice = false): void {
    const plugin = isInputDevice ? this.#framePlugin : pluginFor(info.id, this.#pipeline.devices.keys());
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
