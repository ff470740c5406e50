/** A keymap of libxkbcommon's, which is read by pressing keys in a simulated state as a desktop would. */
import { type Chord, type KeySymbol, US_KEYBOARD } from "../../../core/keys/keyboard_layout.ts";
import { knownKeycode } from "../../../core/keys/keycodes.ts";
import { optional } from "../../../core/messages/errors.ts";
import { cString } from "../linux/libc.ts";
import { Struct } from "../linux/struct.ts";

const SYMBOLS = {
  xkb_context_new: { parameters: ["i32"], result: "pointer" },
  xkb_context_set_log_level: { parameters: ["pointer", "i32"], result: "void" },
  xkb_context_unref: { parameters: ["pointer"], result: "void" },
  xkb_keymap_new_from_names: { parameters: ["pointer", "buffer", "i32"], result: "pointer" },
  xkb_keymap_new_from_string: { parameters: ["pointer", "buffer", "i32", "i32"], result: "pointer" },
  xkb_keymap_num_layouts: { parameters: ["pointer"], result: "u32" },
  xkb_keymap_layout_get_name: { parameters: ["pointer", "u32"], result: "pointer" },
  xkb_keymap_unref: { parameters: ["pointer"], result: "void" },
  xkb_state_new: { parameters: ["pointer"], result: "pointer" },
  xkb_state_update_mask: { parameters: ["pointer", "u32", "u32", "u32", "u32", "u32", "u32"], result: "i32" },
  xkb_state_update_key: { parameters: ["pointer", "u32", "i32"], result: "i32" },
  xkb_state_serialize_mods: { parameters: ["pointer", "i32"], result: "u32" },
  xkb_state_serialize_layout: { parameters: ["pointer", "i32"], result: "u32" },
  xkb_state_led_name_is_active: { parameters: ["pointer", "buffer"], result: "i32" },
  xkb_state_key_get_one_sym: { parameters: ["pointer", "u32"], result: "u32" },
  xkb_state_unref: { parameters: ["pointer"], result: "void" },
  xkb_keysym_to_utf32: { parameters: ["u32"], result: "u32" },
} as const;

type Xkb = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];

const NO_ENVIRONMENT_NAMES = 2;
const LOG_CRITICAL = 10;
const TEXT_FORMAT = 1;
const KEY_UP = 0, KEY_DOWN = 1;
const EFFECTIVE_MODIFIERS = 1 << 3, EFFECTIVE_LAYOUT = 1 << 7;
const XKB_OFFSET = 8;
const LEVEL3_SHIFT = 0xfe03;

/** Caps Lock's bit among the modifiers. */
export const LOCK = 2;

/** The combining marks of the keysyms from dead_grave to dead_ogonek. */
const FIRST_DEAD_KEY = 0xfe50;
const ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328";

const SHIFT = knownKeycode("KEY_LEFTSHIFT");
const ALTGR_KEYS: readonly number[] = ["KEY_RIGHTALT", "KEY_CAPSLOCK"].map(knownKeycode);
const MAIN_KEYS: readonly number[] = Array.from({ length: knownKeycode("KEY_SPACE") + 1 }, (_, code) => code)
  .filter((code) => US_KEYBOARD.symbolAt([code]));
/** The keys that European, Brazilian and Japanese keyboards add. */
const EXTRA_KEYS: readonly number[] = ["KEY_102ND", "KEY_RO", "KEY_YEN"].map(knownKeycode);

/** Every key that a character may be typed with, in any layout. */
export const TYPING_KEYS: readonly number[] = [...MAIN_KEYS, ...EXTRA_KEYS, SHIFT, ...ALTGR_KEYS];

/** XKB's names for a keymap. Each may be a list with commas. */
export interface RuleNames {
  readonly layout: string;
  readonly variant?: string | undefined;
  readonly options?: string | undefined;
}

/** What stays in force when all keys are up. */
export interface Locks {
  /** The place of the layout in the keymap. */
  readonly group: number;
  readonly modifiers: number;
}

let loaded: Xkb | undefined;

/** An `xkb_rule_names`: rules, model, layout, variant and options. Those that are null are the defaults. */
function ruleNames({ layout, variant = "", options = "" }: RuleNames): Struct {
  const text = (name: string): Struct => new Struct(cString(name).length).array(0, cString(name));
  return new Struct(40).pointer(16, text(layout)).pointer(24, text(variant)).pointer(32, text(options));
}

export class XkbKeymap implements Disposable {
  readonly #xkb: Xkb;
  readonly #keymap: Deno.PointerObject;

  private constructor(xkb: Xkb, keymap: Deno.PointerObject) {
    this.#xkb = xkb;
    this.#keymap = keymap;
  }

  /** Undefined if that is no keymap. Throws if the machine lacks what it takes to tell. */
  static compile(source: RuleNames | string): XkbKeymap | undefined {
    const xkb = loaded ??= optional(() => Deno.dlopen("libxkbcommon.so.0", SYMBOLS).symbols);
    if (!xkb) throw new Error("the keyboard layout needs libxkbcommon, which is not installed");
    const context = xkb.xkb_context_new(NO_ENVIRONMENT_NAMES);
    if (!context) throw new Error("the keyboard layout needs XKB's data, which is not installed");
    xkb.xkb_context_set_log_level(context, LOG_CRITICAL);
    const keymap = typeof source === "string"
      ? xkb.xkb_keymap_new_from_string(context, cString(source), TEXT_FORMAT, 0)
      : xkb.xkb_keymap_new_from_names(context, ruleNames(source).bytes, 0);
    xkb.xkb_context_unref(context);
    return keymap ? new XkbKeymap(xkb, keymap) : undefined;
  }

  /** One for each layout, such as "French (BEPO)". */
  get descriptions(): string[] {
    return Array.from({ length: this.#xkb.xkb_keymap_num_layouts(this.#keymap) }, (_, group) => {
      const name = this.#xkb.xkb_keymap_layout_get_name(this.#keymap, group);
      return name ? Deno.UnsafePointerView.getCString(name) : `number ${group + 1}`;
    });
  }

  /** The simplest ways to type come first. */
  *symbols(group: number): Generator<KeySymbol> {
    const altGr = ALTGR_KEYS[this.#keysyms(group, [], ALTGR_KEYS).indexOf(LEVEL3_SHIFT)];
    for (const level of altGr ? [[], [altGr]] : [[]]) {
      for (const keys of [MAIN_KEYS, EXTRA_KEYS]) {
        for (const modifiers of [level, [...level, SHIFT]]) {
          for (const [index, keysym] of this.#keysyms(group, modifiers, keys).entries()) {
            const symbol = this.#symbolOf(keysym);
            if (symbol) yield [[...modifiers, keys[index]!], symbol];
          }
        }
      }
    }
  }

  afterTap(before: Locks, chord: Chord): Locks {
    const xkb = this.#xkb;
    return this.#holding(before, chord, (state) => {
      for (const code of chord.toReversed()) xkb.xkb_state_update_key(state, code + XKB_OFFSET, KEY_UP);
      return {
        group: xkb.xkb_state_serialize_layout(state, EFFECTIVE_LAYOUT),
        modifiers: xkb.xkb_state_serialize_mods(state, EFFECTIVE_MODIFIERS),
      };
    });
  }

  /** With the option `grp_led:caps`, the lamp shows the layout. */
  lightsCapsLamp(group: number): boolean {
    const isLit = (state: Deno.PointerValue): boolean =>
      this.#xkb.xkb_state_led_name_is_active(state, cString("Caps Lock")) > 0;
    return this.#holding({ group, modifiers: 0 }, [], isLit);
  }

  [Symbol.dispose](): void {
    this.#xkb.xkb_keymap_unref(this.#keymap);
  }

  #holding<Result>(
    { group, modifiers }: Locks,
    keys: Chord,
    read: (state: Deno.PointerValue) => Result,
  ): Result {
    const xkb = this.#xkb;
    const state = xkb.xkb_state_new(this.#keymap);
    xkb.xkb_state_update_mask(state, 0, 0, modifiers, 0, 0, group);
    for (const code of keys) xkb.xkb_state_update_key(state, code + XKB_OFFSET, KEY_DOWN);
    const result = read(state);
    xkb.xkb_state_unref(state);
    return result;
  }

  #keysyms(group: number, held: Chord, keys: readonly number[]): number[] {
    const read = (state: Deno.PointerValue): number[] =>
      keys.map((code) => this.#xkb.xkb_state_key_get_one_sym(state, code + XKB_OFFSET));
    return this.#holding({ group, modifiers: 0 }, held, read);
  }

  #symbolOf(keysym: number): string | undefined {
    const point = this.#xkb.xkb_keysym_to_utf32(keysym);
    return point === 0 ? ACCENTS[keysym - FIRST_DEAD_KEY] : String.fromCodePoint(point).replace("\r", "\n");
  }
}
