import type { ButtonEvent } from "../../../core/events.ts";
import type { DeviceName } from "../../../core/keymap/devices.ts";
import type { Scope } from "../../../core/keymap/model.ts";
import { comment, layoutToml, type NamedButton } from "../../../core/keymap/write/layout.ts";
import { tableHeading } from "../../../core/keymap/write/places.ts";
import { tomlKey, tomlList, tomlString } from "../../../core/keymap/write/toml.ts";
import { describeScancode } from "../../../core/keys/scancodes.ts";
import type { Layout } from "../../../core/layout.ts";
import { hex, printable } from "../../../core/messages/words.ts";
import { selectorOf } from "../../lib/evdev/input_devices.ts";

interface Learnt {
  readonly press: ButtonEvent;
  /** Undefined for all modes and applications. */
  readonly scope: Scope | undefined;
  /** These two are TOML. */
  readonly action: string;
  readonly was: string;
}

/** What has been learnt so far, and the keymap that says it. */
export class Notebook {
  readonly #layoutName: string | undefined;
  readonly #names = new Map<number, NamedButton>();
  readonly #like = new Set<Layout>();
  readonly #channels = new Set<number>();
  readonly #devices = new Set<string>();
  /** By mode and button. With a layout that is the scancode, since a button may be renamed after it was bound. */
  readonly #bindings = new Map<string, Learnt>();

  #title: string | undefined;
  readonly #draw: (names: ReadonlySet<string>) => string[] | undefined;

  /** `draw` gives the rows for an input device with these buttons, unless it has a drawing already. */
  constructor(layoutName: string | undefined, draw: (names: ReadonlySet<string>) => string[] | undefined) {
    this.#draw = draw;
    this.#layoutName = layoutName;
  }

  nameOf(press: ButtonEvent): string {
    return this.#names.get(press.scancode)?.name ?? press.button;
  }

  /** `device` is an input device, which has no channel of its own. */
  name(press: ButtonEvent, name: string, like: Layout, device: DeviceName | undefined): void {
    this.#names.set(press.scancode, { name });
    this.#like.add(like);
    this.#channels.add(press.channel);
    if (device) this.#devices.add(selectorOf(device));
    this.#title ??= device && (printable(device.product).trim() || undefined);
  }

  bind(learnt: Learnt): void {
    const key = this.#keyOf(learnt);
    this.#bindings.set(key, { ...learnt, was: this.#bindings.get(key)?.was ?? learnt.was });
  }

  toString(): string {
    const parts = [
      comment("Made by `wonderd learn`. Edit it freely: a running wonderd picks up every change."),
    ];
    if (this.#layoutName && this.#like.size > 0) {
      parts.push(this.#where());
      const like = [...this.#like];
      const isNewModel = like.every((layout) => layout.readsKeys && !layout.reportedAs);
      const rows = isNewModel ? this.#draw(new Set(this.#names.values().map(({ name }) => name))) : undefined;
      parts.push(layoutToml(this.#layoutName, like, this.#names, { extend: true, title: this.#title, rows }));
    }
    for (
      const [heading, bindings] of Map.groupBy(this.#bindings.values(), ({ scope }) => tableHeading(scope))
    ) {
      // Two buttons may have been given one name, which can be bound only once.
      const byName = new Map(bindings.map((binding) => [this.nameOf(binding.press), binding]));
      const lines = [...byName].flatMap(([name, { press, action, was }]) => [
        comment(
          `${press.remote} ${
            describeScancode(press.scancode)
          }, pressed on channel ${press.channel}; was ${was}`,
        ),
        `${tomlKey(name)} = ${action}`,
      ]);
      parts.push([heading, ...lines].join("\n"));
    }
    return `${parts.join("\n\n")}\n`;
  }

  #where(): string {
    if (this.#devices.size > 0 && this.#like.size === 1) {
      return `${comment("The layout below is used for these devices.")}\ndevice = ${
        tomlList(Array.from(this.#devices, tomlString))
      }`;
    }
    const channels = tomlList([...this.#channels].sort((a, b) => a - b).map(String));
    return `${comment("The layout below is used on these channels.")}\nchannels = ${channels}`;
  }

  #keyOf({ press, scope }: Learnt): string {
    return `${tableHeading(scope)} ${this.#layoutName ? hex(press.scancode) : press.button}`;
  }
}
