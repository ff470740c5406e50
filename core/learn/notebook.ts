import type { ButtonEvent } from "../events.ts";
import { tomlList, tomlString } from "../keymap/describe.ts";
import { comment, layoutToml, type NamedButton } from "../keymap/write_layout.ts";
import type { Layout } from "../layout.ts";
import { hex } from "../words.ts";

function tomlKey(name: string): string {
  return /^[\w-]+$/.test(name) ? name : tomlString(name);
}

/** What has been learnt so far, and the keymap that says it. */
export class Notebook {
  readonly #layoutName: string | undefined;
  readonly #mode: string | undefined;
  readonly #names = new Map<number, NamedButton>();
  readonly #like = new Set<Layout>();
  readonly #channels = new Set<number>();
  /** By remote and scancode, since a button may be renamed after it was bound. */
  readonly #bindings = new Map<string, { press: ButtonEvent; action: string; was: string }>();

  constructor(options: { layoutName: string | undefined; mode: string | undefined }) {
    this.#layoutName = options.layoutName;
    this.#mode = options.mode;
  }

  nameOf(press: ButtonEvent): string {
    return this.#names.get(press.scancode)?.name ?? press.button;
  }

  name(press: ButtonEvent, name: string, like: Layout): void {
    this.#names.set(press.scancode, { name });
    this.#like.add(like);
    this.#channels.add(press.channel);
  }

  /** `action` and `was` are TOML. */
  bind(press: ButtonEvent, action: string, was: string): void {
    const key = this.#layoutName ? hex(press.scancode) : press.button;
    this.#bindings.set(key, { press, action, was: this.#bindings.get(key)?.was ?? was });
  }

  toString(): string {
    const parts = [
      comment("Made by `wonderd learn`. Edit it freely: a running wonderd picks up every change."),
    ];
    if (this.#layoutName && this.#like.size > 0) {
      const channels = tomlList([...this.#channels].sort((a, b) => a - b).map(String));
      parts.push(`${comment("The layout below is used on these channels.")}\nchannels = ${channels}`);
      parts.push(layoutToml(this.#layoutName, [...this.#like], this.#names));
    }
    // Two buttons may have been given one name, which can be bound only once.
    const byName = new Map(
      [...this.#bindings.values()].map((binding) => [this.nameOf(binding.press), binding]),
    );
    const lines = [...byName].flatMap(([name, { press, action, was }]) => [
      comment(`${press.remote} ${hex(press.scancode)}, pressed on channel ${press.channel}; was ${was}`),
      `${tomlKey(name)} = ${action}`,
    ]);
    if (lines.length > 0) {
      parts.push([this.#mode ? `[modes.${tomlKey(this.#mode)}]` : "[keys]", ...lines].join("\n"));
    }
    return `${parts.join("\n\n")}\n`;
  }
}
