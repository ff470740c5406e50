import { isKeyOrClick, isMouseButton, mayPass } from "../../../core/keys/keycodes.ts";
import { keyOfScancode, keyScancode } from "../../../core/keys/scancodes.ts";
import type { DecoderContext, RemoteInput } from "../../../core/plugin.ts";
import {
  decodeFrame,
  EV_REL,
  EV_SYN,
  type KernelEvent,
  REL_HWHEEL,
  REL_WHEEL,
  REL_X,
  REL_Y,
} from "../../lib/evdev/input_events.ts";
import { Claims } from "./claims.ts";
import { HeldButton, type HeldOptions } from "./held_button.ts";
import { TYPING } from "./keyboard.ts";
import { GENERIC } from "./layout.ts";
import { LinkTiming } from "./link_timing.ts";
import { type KeyChange, KeyClassifier, type Sink } from "./key_classifier.ts";
import { StandIns } from "./stand_ins.ts";

/** A button that is down, or was until just now. */
interface Held {
  readonly button: HeldButton;
  /** The node that it came from, and what it sent before anything stood in for that. */
  readonly part: number;
  readonly sent: number;
}

/** The key that an unbound button is handed on as. One that the user has named does nothing. */
function ownKey({ layout }: Claims, code: number, scancode: number): number | undefined {
  const isNamedByUser = scancode in layout.buttons &&
    (!layout.reportedAs || TYPING.has(code) || keyScancode(code) in GENERIC.buttons);
  const isChord = (keyOfScancode(scancode)?.modifiers ?? 0) !== 0;
  return isMouseButton(code) || (mayPass(code) && !isNamedByUser && !isChord) ? code : undefined;
}

/** Turns the frames of all nodes of one input device into presses, and hands the rest on. */
export class FrameDecoder implements Sink {
  readonly #context: DecoderContext;
  readonly #classifier: KeyClassifier;
  readonly #link: LinkTiming;
  readonly #standIns = new StandIns();
  /** By keycode. */
  readonly #held = new Map<number, Held>();
  readonly #typed = new Map<number, RemoteInput>();
  /** The button that the kernel has no key for. Infrared carries one at a time. */
  #keyless: HeldButton | undefined;
  #claims = new Claims(GENERIC, undefined, false);

  constructor(context: DecoderContext) {
    this.#context = context;
    this.#classifier = new KeyClassifier(context.clock, this);
    this.#link = new LinkTiming(context.receiver);
  }

  decode(bytes: Uint8Array, part: number): void {
    const frame = decodeFrame(bytes);
    let moves = false;
    for (const { type } of frame) {
      if (type === EV_SYN) return this.#releaseAll();
      moves ||= type === EV_REL;
    }
    const remote = this.#remote;
    const layout = remote.layout(GENERIC);
    const lines = remote.lines(layout);
    const { learnsChords = false } = this.#context.settings;
    const known = this.#claims;
    if (layout !== known.layout || lines !== known.lines || learnsChords !== known.learnsChords) {
      this.#claims = new Claims(layout, lines, learnsChords);
    }
    if (moves) this.#move(frame);
    this.#classifier.classify(frame, part, this.#claims);
  }

  typed(code: number, value: number): void {
    if (!isKeyOrClick(code)) return;
    this.#typed.getOrInsert(code, this.#remote).pass(code, value as 0 | 1 | 2);
    if (value === 0) this.#typed.delete(code);
  }

  pressed({ code, scan }: KeyChange, sent: number, _modifiers: readonly number[], part: number): void {
    const earlier = this.#held.get(code);
    // Some remotes send one button on two nodes.
    if (earlier?.button.hasKeyDown && earlier.part !== part) return;
    if (earlier?.sent === sent && earlier.button.bounced()) return;
    earlier?.button.release();
    const scancode = this.#standIns.scancodeFor(sent, this.#claims);
    const button = this.#press(
      scancode,
      scan === undefined ? "key" : "both",
      ownKey(this.#claims, code, scancode),
    );
    this.#held.set(code, { button, part, sent });
  }

  changed({ code, value, scan }: KeyChange): void {
    // CEC tells of the first repeat in this way. The kernel's own repeats have no scan value, and prove nothing.
    if (value === 0) this.#held.get(code)?.button.keyUp(scan !== undefined);
    else if (scan !== undefined) this.scanned(scan, code);
  }

  scanned(scan: number, code: number | undefined): void {
    const held = code === undefined ? undefined : this.#held.get(code);
    const button = code === undefined ? this.#keyless : held?.button;
    if (button && !button.isReleased && (held || button.scancode === scan)) return button.heard();
    if (code === undefined) this.#keyless = this.#press(scan, "scan", undefined);
    // A receiver that releases late gives no key for the next tap of the same button.
    else if (held?.button.hasKeyDown) this.pressed({ code, value: 1, scan }, held.sent, [], held.part);
  }

  /** Such a device has no channel. It takes the first that is accepted, so that `--channels` never silences it. */
  get #remote(): RemoteInput {
    const { settings: { channels }, remote } = this.#context;
    return remote(channels.has(1) ? 1 : Math.min(...channels));
  }

  #move(frame: readonly KernelEvent[]): void {
    const along = (axis: number): number =>
      frame.reduce((sum, { type, code, value }) => type === EV_REL && code === axis ? sum + value : sum, 0);
    const pass = (axes: "motion" | "scroll", dx: number, dy: number): void => {
      if (dx === 0 && dy === 0) return;
      if (axes === "scroll") this.#classifier.scrolled();
      this.#remote.passAxes(axes, dx, dy, this.#claims.layout);
    };
    pass("motion", along(REL_X), along(REL_Y));
    pass("scroll", along(REL_HWHEEL), 0 - along(REL_WHEEL));
  }

  #press(scancode: number, came: HeldOptions["came"], key: number | undefined): HeldButton {
    // Whatever was only waiting for another frame is over.
    this.#keyless?.release();
    for (const { button } of this.#held.values()) if (!button.hasKeyDown) button.release();
    const remote = this.#remote, link = this.#link, { layout } = this.#claims;
    remote.press(layout, scancode, 1, key, came === "scan" || link.releasesLate);
    return new HeldButton({
      remote,
      clock: this.#context.clock,
      link,
      scancode,
      came,
      debounce: layout.debounce ?? 0,
    });
  }

  #releaseAll(): void {
    for (const { button } of this.#held.values()) button.release();
    this.#held.clear();
    for (const code of [...this.#typed.keys()].reverse()) this.typed(code, 0);
    this.#classifier.reset();
  }
}
