import type { Bus } from "../bus/bus.ts";
import { Engine } from "../engine/engine.ts";
import type { Source } from "../bus/input.ts";
import type { Keymaps } from "../keymap/keymaps.ts";
import type { Layout } from "../layout.ts";
import type { ButtonLine, RemoteInput } from "../plugin.ts";

/** Puts what a decoder says about one remote on the bus. */
export class BusInput implements RemoteInput {
  readonly source: Source;
  readonly #bus: Bus;
  readonly #engine: Engine;
  readonly #store: { readonly keymaps: Keymaps };
  /** Decoders ask at every report, and the answer seldom changes. */
  #last: { keymaps: Keymaps; usual: Layout; certain: boolean; chosen: Layout } | undefined;

  constructor(
    source: Source,
    { bus, store, engine }: { bus: Bus; store: { readonly keymaps: Keymaps }; engine: Engine },
  ) {
    this.#engine = engine;
    this.source = source;
    this.#bus = bus;
    this.#store = store;
  }

  layout(usual: Layout, certain = false): Layout {
    const { keymaps } = this.#store;
    if (this.#last?.keymaps !== keymaps || this.#last.usual !== usual || this.#last.certain !== certain) {
      this.#last = {
        keymaps,
        usual,
        certain,
        chosen: keymaps.choose(this.source.channel, usual, certain, this.source.info),
      };
    }
    return this.#last.chosen;
  }

  lines(layout: Layout): ReadonlyMap<number, ButtonLine> | undefined {
    return this.#engine.remoteOf(this.source).tableFor(layout);
  }

  press(layout: Layout, scancode: number, notches = 1, key?: number, releasesLate = false): void {
    this.#bus.emit({
      type: "input",
      source: this.source,
      kind: "press",
      layout,
      scancode,
      notches,
      key,
      releasesLate,
    });
  }

  hold(scancode: number, interval: number): void {
    this.#bus.emit({ type: "input", source: this.source, kind: "hold", scancode, interval });
  }

  release(scancode: number): void {
    this.#bus.emit({ type: "input", source: this.source, kind: "release", scancode });
  }

  move(layout: Layout, dx: number, dy: number): void {
    this.#bus.emit({ type: "input", source: this.source, kind: "move", layout, dx, dy });
  }

  mode(mode: string): void {
    this.#bus.emit({ type: "input", source: this.source, kind: "mode", mode });
  }

  pass(code: number, value: 0 | 1 | 2): void {
    this.#bus.emit({ type: "input", source: this.source, kind: "pass", code, value });
  }

  passAxes(kind: "motion" | "scroll", dx: number, dy: number, layout?: Layout): void {
    this.#bus.emit({ type: "input", source: this.source, kind, dx, dy, layout });
  }

  gone(): void {
    this.#bus.emit({ type: "input", source: this.source, kind: "gone" });
  }
}
