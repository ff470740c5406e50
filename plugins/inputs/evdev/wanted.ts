import type { App } from "../../../core/app.ts";
import { modelsOf } from "../../../core/daemon/keymap_settings.ts";
import { fold } from "../../../core/messages/words.ts";
import { type InputDevice, isNamed, KNOWN } from "../../lib/evdev/input_devices.ts";
import { pluginFor } from "../../lib/linux/device_ids.ts";

/** The input devices that the words of `--device` ask for. */
export class Wanted {
  readonly words: readonly string[];
  /** The words that name a device. */
  readonly named: readonly string[];
  /** The patterns that `known` and the names of models stand for, if they are among the words. */
  readonly known: readonly string[];
  readonly takesAllKnown: boolean;
  readonly app: App;

  constructor(app: App, words: readonly string[]) {
    const models = modelsOf(app);
    this.app = app;
    this.words = words;
    this.named = words.filter((word) => fold(word) !== KNOWN);
    this.takesAllKnown = this.named.length < words.length;
    this.known = words.map(fold).flatMap((word) =>
      word === KNOWN ? models.safePatterns : models.patternsOf(word)
    );
  }

  /** To the kernel, a radio receiver is like an infrared one. Only naming it leaves it with the kernel's driver. */
  has(device: InputDevice): boolean {
    return isNamed(this.named, device) ||
      (isNamed(this.known, device) && !pluginFor(device.info.id, this.app.devices));
  }

  /** The words that none of these devices answers to. `known` is content with any that is wanted. */
  missingFrom(present: readonly InputDevice[]): string[] {
    const absent = this.named.filter((word) => {
      const wanted = new Wanted(this.app, [word]);
      return !present.some((device) => wanted.has(device));
    });
    const lacksKnown = this.takesAllKnown && !present.some((device) => this.has(device));
    return lacksKnown ? [...absent, KNOWN] : absent;
  }
}
