import type { ButtonEvent } from "../events.ts";
import { keyStroke } from "../keymap/read/basic_actions.ts";
import type { Keymaps } from "../keymap/keymaps.ts";
import { destination } from "../keymap/mode_graph.ts";
import { type Action, HELD, type ModeEffect, type Pad } from "../keymap/model.ts";
import type { Table } from "../keymap/table.ts";
import { type Focus, NO_FOCUS } from "../keymap/windows.ts";
import { knownKeycode } from "../keys/keycodes.ts";
import { buttonName, DEFAULT_MODE, hardwareModesOf, type Layout } from "../layout.ts";
import { adapted } from "./adapt.ts";
import type { RemoteContext } from "./context.ts";
import { GestureReader } from "./gestures.ts";
import type { InputEvent } from "../bus/input.ts";
import { type GrabInForce, isStricter, namedPartOf, NO_GRAB } from "./grabs.ts";
import { Modes } from "./modes.ts";
import { PadDriver } from "./pad.ts";
import { Passthrough } from "./passthrough.ts";
import { FINISHED, Performer, type Press } from "./performer.ts";
import { clickOf, isClick, onlyClicks, pointingPad } from "./pointing.ts";

type PressInput = Extract<InputEvent, { kind: "press" }>;

interface Down {
  readonly cause: ButtonEvent;
  readonly action: Action | undefined;
  press: Press;
}

const ENTER_KEYS: readonly number[] = ["KEY_ENTER", "KEY_KPENTER"].map(knownKeycode);

/** The state of one remote: its mode, the buttons that are down, and what they are doing. */
export class Remote {
  /** The layout that it was last heard with. */
  layout: Layout | undefined;
  readonly #context: RemoteContext;
  readonly #modes: Modes;
  readonly #performer: Performer;
  readonly #gestures: GestureReader;
  readonly #pad: PadDriver;
  readonly #passthrough: Passthrough;
  readonly #down = new Map<number, Down>();
  #keymaps: Keymaps;
  #focus: Focus;
  #grab = NO_GRAB;
  /** The table for `layout` in the current mode, kept so that a press need not look for it. */
  #table: Table | undefined;

  constructor(context: RemoteContext, keymaps: Keymaps, focus: Focus) {
    this.#focus = focus;
    this.#context = context;
    this.#keymaps = keymaps;
    this.#modes = new Modes(context.clock, () => this.#modeChanged());
    this.#performer = new Performer(context, (effect) => this.#changeMode(effect));
    this.#gestures = new GestureReader(context.clock, this.#performer);
    this.#pad = new PadDriver(context);
    this.#passthrough = new Passthrough(context);
  }

  get mode(): string {
    return this.#modes.current;
  }

  handle(input: InputEvent): void {
    switch (input.kind) {
      case "press":
        if (this.#accepted()) this.#press(input);
        break;
      case "hold":
        this.#hold(input.scancode, input.interval);
        break;
      case "release":
        this.#release(input.scancode, false);
        break;
      case "move": {
        const pad = this.#accepted() && this.#padFor(input.layout);
        if (pad) this.#pad.move(pad, input.dx, input.dy);
        break;
      }
      case "mode":
        this.#modes.setHardware(input.mode);
        break;
      case "pass":
        if (this.#grab.otherwise === "pointer" && !isClick(input.code)) break;
        this.#passthrough.key(input.code, input.value);
        if (input.value === 1) this.#typed(input.code);
        break;
      case "motion":
      case "scroll": {
        const pad = input.kind === "motion" && input.layout && this.#padFor(input.layout);
        if (pad) this.#pad.point(pad, input.dx, input.dy);
        else this.#passthrough.axes(input.kind, input.dx, input.dy);
        break;
      }
      case "gone":
        return this.#close();
    }
    this.#modes.touch();
    this.#performer.latches.touch();
  }

  /** Held buttons go on as they began. Latches end, since the button that would end them may be gone. */
  useKeymaps(keymaps: Keymaps, focus: Focus): void {
    this.#focus = focus;
    this.#keymaps = keymaps;
    this.#table = undefined;
    this.#performer.latches.releaseAll();
    this.#pad.reset();
    this.#modes.keepWithin((mode) => this.#hasMode(mode));
  }

  useGrab(grab: GrabInForce): void {
    const before = this.#grab;
    this.#grab = grab;
    if (isStricter(grab, before) || grab.onAction !== before.onAction) this.#cancelAll();
    if (grab.otherwise !== before.otherwise) this.#pad.reset();
    this.#performer.areNamesGrabbed = grab.onAction !== undefined;
    if (grab.mode === before.mode) return;
    this.#performer.multiTap.end();
    // A mode that a button has chosen since is left alone.
    if (this.mode === before.mode) this.#modes.endVisit();
    if (grab.mode && this.#hasMode(grab.mode)) this.#modes.visit(grab.mode);
  }

  /** The buttons that are down do nothing more, not even at their release. A grab that allows clicks lets one finish. */
  #cancelAll(): void {
    const onlyPoints = this.#grab.otherwise === "pointer";
    for (const down of this.#down.values()) {
      if (onlyPoints && onlyClicks(down.action)) continue;
      down.press.release(true);
      down.press = FINISHED;
    }
    this.#gestures.forget();
    this.#performer.close();
    this.#passthrough.releaseAll(onlyPoints ? isClick : undefined);
  }

  useFocus(focus: Focus): void {
    if (focus.app !== this.#focus.app) this.#performer.multiTap.end();
    this.#focus = focus;
    this.#table = undefined;
    // Now, so that the next press finds it compiled.
    if (this.layout) this.tableFor(this.layout);
  }

  switchMode(mode: string): void {
    if (this.#hasMode(mode)) this.#modes.switchTo(mode);
  }

  #hasMode(mode: string): boolean {
    if (mode === DEFAULT_MODE) return true;
    return this.#keymaps.softwareModes.has(mode) || hardwareModesOf(this.layout).includes(mode);
  }

  #accepted(): boolean {
    const { channel, settings } = this.#context.source;
    const { hardware } = this.#modes;
    return settings.channels.has(channel) &&
      (!settings.modes || hardware === DEFAULT_MODE || settings.modes.has(hardware));
  }

  /** No grab has a say in this, since decoders go by it. Undefined if the layout has gone. */
  tableFor(layout: Layout): Table | undefined {
    if (layout !== this.layout || !this.#table) {
      this.layout = layout;
      this.#table = this.#tableIn(layout, this.#focus);
    }
    return this.#table;
  }

  #tableIn(layout: Layout, focus: Focus, mode = this.#modes.current): Table | undefined {
    const { channel, info } = this.#context.source;
    return this.#keymaps.table(layout, channel, mode, focus, info) ??
      this.#keymaps.table(layout, channel, this.#modes.hardware, focus, info);
  }

  #padFor(layout: Layout): Pad | undefined {
    const pad = this.tableFor(layout)?.pad;
    const { otherwise } = this.#grab;
    if (otherwise !== "pointer") return otherwise === "keymap" ? pad : undefined;
    return pointingPad(layout, [pad, this.#tableIn(layout, NO_FOCUS, this.#modes.hardware)?.pad]);
  }

  #press(input: PressInput): void {
    const { layout, scancode, notches } = input;
    const { bus, clock, source } = this.#context;
    this.#release(scancode, false);
    const action = this.#gestures.secondTap(scancode) ?? this.#actionOf(input);
    const cause: ButtonEvent = {
      t: clock.now,
      type: "button",
      state: "press",
      button: buttonName(layout, scancode, this.#modes.hardware),
      scancode,
      remote: layout.reportedAs ?? layout.name,
      model: layout.reportedAs && layout.name,
      channel: source.channel,
      mode: this.#modes.current,
      receiver: source.receiver,
      app: this.#focus.app,
      notches: notches > 1 ? notches : undefined,
    };
    bus.emit(cause);
    this.#performer.multiTap.pressed(scancode);
    this.#modes.endOneshot();
    this.#down.set(scancode, { cause, action, press: this.#begin(action, cause) });
  }

  #actionOf(input: PressInput): Action | undefined {
    const { layout, scancode, key } = input;
    const { otherwise, onAction } = this.#grab;
    const table = this.tableFor(layout);
    const general = onAction && this.#boundIn(this.#tableIn(layout, NO_FOCUS), input);
    const named = namedPartOf(general);
    if (otherwise === "keymap") return named ? general : this.#boundIn(table, input);
    return (otherwise === "pointer" ? clickOf(layout.buttons[scancode], key) : undefined) ?? named;
  }

  #boundIn(table: Table | undefined, { scancode, key, releasesLate }: PressInput): Action | undefined {
    const bound = table?.get(scancode);
    if (!bound) return table && key !== undefined ? { ...keyStroke([key]), repeat: HELD } : undefined;
    return adapted(bound, { releasesLate, isModeGrabbed: this.mode === this.#grab.mode });
  }

  /** A keyboard's key has moved the cursor. Its Enter ends a spell of typing on the digits, as OK would. */
  #typed(code: number): void {
    this.#performer.multiTap.end();
    if (this.#grab.mode || this.#grab.otherwise !== "keymap") return;
    const table = this.layout && ENTER_KEYS.includes(code) ? this.tableFor(this.layout) : undefined;
    if (table?.values().some(({ typesLetters }) => typesLetters)) this.#modes.endVisit();
  }

  #begin(action: Action | undefined, cause: ButtonEvent): Press {
    if (!action) return FINISHED;
    return action.kind === "stroke"
      ? this.#performer.begin(action, cause)
      : this.#gestures.begin(action, cause);
  }

  #hold(scancode: number, interval: number): void {
    const { bus, clock } = this.#context;
    const down = this.#down.get(scancode);
    if (!down) return;
    bus.emit({ ...down.cause, t: clock.now, state: "hold" });
    down.press.stillHeld(clock.now + interval);
  }

  #release(scancode: number, cancelled: boolean): void {
    const down = this.#down.get(scancode);
    if (!down) return;
    const { bus, clock } = this.#context;
    this.#down.delete(scancode);
    bus.emit({ ...down.cause, t: clock.now, state: "release" });
    down.press.release(cancelled);
  }

  /** A file's last good version may name a mode that has since gone. */
  #changeMode(effect: ModeEffect): void {
    if (this.#hasMode(destination(effect, this.#modes.current))) this.#modes.apply(effect);
  }

  #modeChanged(): void {
    const { bus, clock, source: { channel, receiver } } = this.#context;
    this.#table = undefined;
    this.#pad.reset();
    if (this.#accepted()) {
      bus.emit({ t: clock.now, type: "mode", mode: this.#modes.current, channel, receiver });
    }
  }

  #close(): void {
    for (const scancode of this.#down.keys()) this.#release(scancode, true);
    this.#gestures.flush();
    this.#performer.close();
    this.#passthrough.releaseAll();
    this.#pad.reset();
    this.#modes.close();
  }
}
