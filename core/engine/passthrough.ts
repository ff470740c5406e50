import type { RemoteContext } from "./context.ts";
import type { Origin } from "./keyboard.ts";

/** Hands on what one remote's keyboard and mouse do. No keymap or filter applies. */
export class Passthrough {
  readonly #context: RemoteContext;
  readonly #origin: Origin;
  readonly #down = new Set<number>();

  constructor(context: RemoteContext) {
    this.#context = context;
    this.#origin = { channel: context.source.channel, typed: true };
  }

  key(code: number, value: 0 | 1 | 2): void {
    const { keyboard } = this.#context;
    if (!this.#down.has(code)) {
      if (value !== 1) return;
      this.#down.add(code);
      keyboard.down([code], this.#origin);
    } else if (value === 2) {
      keyboard.repeat([code], this.#origin);
    } else if (value === 0) {
      this.#down.delete(code);
      keyboard.up([code], this.#origin);
    }
  }

  axes(type: "motion" | "scroll", dx: number, dy: number): void {
    const { bus, clock, source } = this.#context;
    bus.emit({ t: clock.now, type, dx, dy, channel: source.channel });
  }

  releaseAll(except?: (code: number) => boolean): void {
    for (const code of this.#down) if (!except?.(code)) this.key(code, 0);
  }
}
