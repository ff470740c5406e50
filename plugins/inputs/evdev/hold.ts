import type { Link } from "../../../core/app.ts";
import { knownKeycode } from "../../../core/keys/keycodes.ts";
import { optional } from "../../../core/messages/errors.ts";
import type { InputDevice, InputNode } from "../../lib/evdev/input_devices.ts";
import { EventNode } from "./event_node.ts";
import { Framer } from "./framer.ts";
import { grab } from "./grab.ts";

const ESCAPE = knownKeycode("KEY_ESC");
const SHIFTS: ReadonlySet<number> = new Set(["KEY_LEFTSHIFT", "KEY_RIGHTSHIFT"].map(knownKeycode));

export interface HoldOptions {
  /** Asked when the first node is ours. Undefined if the device is no longer wanted. */
  readonly attach: () => Link | undefined;
  /** A node could not be taken. It is tried again at the next `take`. */
  readonly failed: (node: InputNode, error: unknown) => void;
  /** The device has gone, or a part of it. */
  readonly ended: () => void;
  /** Both Shift keys and Esc are down. */
  readonly escaped: () => void;
}

/** Our hold on the nodes of one remote, which share one link. When one of them goes, all are given back. */
export class Hold {
  readonly #options: HoldOptions;
  /** By their place in sysfs. Undefined while a node waits for its keys to go up. */
  readonly #nodes = new Map<string, EventNode | undefined>();
  #link: Link | undefined;
  #open = true;

  constructor(options: HoldOptions) {
    this.#options = options;
  }

  get size(): number {
    return this.#nodes.size;
  }

  take({ nodes }: InputDevice): void {
    nodes.forEach((node, part) => {
      if (this.#nodes.has(node.sysfs)) return;
      this.#nodes.set(node.sysfs, undefined);
      void grab(node.path, () => this.#open).then(
        (grabbed) => grabbed && this.#serve(node, grabbed, part),
        (error) => {
          this.#nodes.delete(node.sysfs);
          this.#options.failed(node, error);
        },
      );
    });
  }

  async close(): Promise<void> {
    if (!this.#open) return;
    this.#open = false;
    this.#link?.end();
    await Promise.all(this.#nodes.values().map((node) => node?.close()));
  }

  async #serve({ sysfs }: InputNode, node: EventNode, part: number): Promise<void> {
    this.#nodes.set(sysfs, node);
    const link = this.#open && (this.#link ??= this.#options.attach());
    if (link) await this.#forward(node, link, part);
    await node.close();
    if (!this.#open) return;
    await this.close();
    this.#options.ended();
  }

  async #forward(node: EventNode, link: Link, part: number): Promise<void> {
    const keysDown = (): Set<number> => optional(() => node.keysDown()) ?? new Set();
    const framer: Framer = new Framer(keysDown, (frame) => {
      if (framer.down.has(ESCAPE) && SHIFTS.isSubsetOf(framer.down)) this.#options.escaped();
      if (this.#open) link.report(frame, part);
    });
    for (let words = await node.read(); words; words = await node.read()) framer.push(words);
  }
}
