import type { Layout } from "../../../core/layout.ts";
import type { RemoteInput } from "../../../core/plugin.ts";
import type { Clock } from "../../../core/time/clock.ts";
import type { Rhythm } from "./burst.ts";
import { ButtonTracker } from "./button_tracker.ts";
import { hasWheel, REMOTE_WONDER_PLUS } from "./layouts.ts";
import { MouseButton } from "./mouse_button.ts";

export const FIRST_MOUSE_CODE = 0x70;
export const TOGGLE_BIT = 0x80;
const LEFT_DOWN = 0x78;
const RIGHT_DOWN = 0x7c;

/** The pad's directions, from scancode 0x70 on. */
const PAD_X: readonly number[] = [-1, 1, 0, 0, -1, 1, 1, -1];
const PAD_Y: readonly number[] = [0, 0, -1, 1, -1, -1, 1, 1];
/** Pixels per report, by the time since the pad was first pushed. */
const ACCELERATION: readonly { until: number; step: number }[] = [
  { until: 125, step: 1 },
  { until: 250, step: 2 },
  { until: 500, step: 4 },
  { until: 1000, step: 6 },
  { until: 1500, step: 9 },
  { until: 2000, step: 13 },
  { until: Infinity, step: 20 },
];
const PAD_REST = 250;

export interface HandsetOptions {
  readonly remote: RemoteInput;
  readonly clock: Clock;
  readonly rhythm: Rhythm;
  readonly usual: Layout;
  readonly mouse: boolean;
  /** Called with the side of a mouse button that went up without having gone down. */
  readonly strayUp: (side: 0 | 1) => void;
}

/** The remote on one channel: sorts its scancodes into buttons, wheel, pad and mouse buttons. */
export class Handset {
  readonly mouseButtons: readonly [left: MouseButton, right: MouseButton];
  readonly #options: HandsetOptions;
  readonly #buttons: ButtonTracker;
  #lastToggle = 0;
  #padSince = 0;
  #padLast = -Infinity;

  constructor(options: HandsetOptions) {
    const { remote, clock, rhythm } = options;
    this.#options = options;
    this.#buttons = new ButtonTracker(remote, clock, rhythm);
    this.mouseButtons = [
      new MouseButton(remote, clock, LEFT_DOWN),
      new MouseButton(remote, clock, RIGHT_DOWN),
    ];
  }

  report(code: number, isPlus: boolean): void {
    const { remote, usual, mouse, strayUp } = this.#options;
    const layout = remote.layout(isPlus ? REMOTE_WONDER_PLUS : usual, isPlus);
    const scancode = code & ~TOGGLE_BIT;
    if (scancode < FIRST_MOUSE_CODE) return this.#button(layout, code, scancode, 1, isPlus);
    if (hasWheel(layout)) return this.#button(layout, code, scancode & ~7, (scancode & 7) + 1, isPlus);
    if (!mouse) return;
    if (scancode < LEFT_DOWN) return this.#pad(layout, scancode - FIRST_MOUSE_CODE);

    // Each side has four codes: down, up, double click, and one that only some remotes use.
    const side = scancode < RIGHT_DOWN ? 0 : 1;
    // A double click proves that the first click is over, whether or not its "up" was heard.
    if ((scancode & 3) === 2) this.mouseButtons[side].release();
    if (scancode & 2) return this.#button(layout, code, scancode, 1, isPlus);
    this.#buttons.release();
    if (!(scancode & 1)) this.mouseButtons[side].down(layout, code, isPlus);
    else if (!this.mouseButtons[side].up()) strayUp(side);
  }

  #button(layout: Layout, code: number, scancode: number, notches: number, isPlus: boolean): void {
    // A set bit proves that the remote toggles, and so does the first clear one after it. A second clear one in a
    // row may be another remote on the same channel.
    const toggle = code & TOGGLE_BIT;
    const toggles = isPlus || toggle !== 0 || this.#lastToggle !== 0;
    this.#buttons.report({ layout, scancode, code, notches, toggles });
    this.#lastToggle = toggle;
  }

  #pad(layout: Layout, direction: number): void {
    const { remote, clock: { now } } = this.#options;
    if (now - this.#padLast > PAD_REST) this.#padSince = now;
    this.#padLast = now;
    const { step } = ACCELERATION.find(({ until }) => now - this.#padSince < until)!;
    this.#buttons.release();
    remote.move(layout, PAD_X[direction]! * step, PAD_Y[direction]! * step);
    for (const button of this.mouseButtons) button.padMoved();
  }
}
