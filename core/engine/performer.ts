import type { ActionCause, ButtonEvent } from "../events.ts";
import { TO_WINDOW } from "../keymap/actions/window.ts";
import {
  type Effect,
  type KeysEffect,
  type ModeEffect,
  ONCE,
  repeatOf,
  type Step,
  type Stroke,
  type Timing,
  type WindowEffect,
} from "../keymap/model.ts";
import { isMouseButton } from "../keys/keycodes.ts";
import type { RemoteContext } from "./context.ts";
import { Latches } from "./latches.ts";
import { MultiTap } from "./multi_tap.ts";
import { Repeater } from "./repeater.ts";
import { CLICK_TIME, Sequencer } from "./sequencer.ts";
import { Steering } from "./steering.ts";

/** An action under way. It holds all that it needs to end, whatever is reloaded or switched in the meantime. */
export interface Press {
  /** A report shows that the button may be taken to stay down until then. */
  stillHeld(until: number): void;
  /** Called once. `cancelled`: the receiver went away, rather than the finger. */
  release(cancelled: boolean): void;
}

export const FINISHED: Press = { stillHeld(): void {}, release(): void {} };

/** Desktops take two clicks for a double one if they are about this close. */
const DOUBLE_CLICK_TIME = 500;

function isClick({ codes }: KeysEffect): boolean {
  return isMouseButton(codes[codes.length - 1]!);
}

/** Alt stays down a moment, since a window manager misses a release that comes before it has taken the keyboard. */
function switchByKeys({ codes }: WindowEffect): Step[] {
  const alt: Step = { kind: "latch", codes: codes.slice(0, 1), timeout: 30_000 };
  return [alt, { kind: "keys", codes: codes.slice(1) }, { kind: "wait", ms: 150 }, alt];
}

/** Carries out strokes for one remote. */
export class Performer {
  readonly latches: Latches;
  readonly multiTap: MultiTap = new MultiTap();
  /** A grab takes the named actions, which then have no effect of their own. */
  areNamesGrabbed = false;
  readonly #context: RemoteContext;
  readonly #sequencer: Sequencer;
  readonly #changeMode: (effect: ModeEffect) => void;
  /** The key or button that was last held and let go, which may be the first half of a double click. */
  #lastReleased = { code: 0, at: -Infinity };

  constructor(context: RemoteContext, changeMode: (effect: ModeEffect) => void) {
    this.#context = context;
    this.#changeMode = changeMode;
    this.#sequencer = new Sequencer(context.clock);
    this.latches = new Latches(context.keyboard, context.clock);
  }

  begin(stroke: Stroke, cause: ButtonEvent): Press {
    const { effect } = stroke;
    const repeat = repeatOf(stroke);
    if (this.areNamesGrabbed && stroke.name) return this.#handOver(stroke.name, repeat.timing, cause);
    // A click ends a latched drag; otherwise it would do nothing at all.
    if (effect.kind === "keys" && this.latches.release(effect.codes[effect.codes.length - 1]!)) {
      return FINISHED;
    }
    if (effect.kind === "move") return new Steering(this.#context, effect);
    const notches = cause.notches ?? 1;
    if (effect.kind === "keys" && repeat.hold) {
      this.#perform(effect, cause, notches - 1);
      return this.#hold(effect, repeat.timing, cause);
    }
    this.#perform(effect, cause, notches);
    return this.#repeating(repeat.timing, (count) => this.#perform(effect, cause, notches, count));
  }

  /** A stroke whose button is up already. */
  tap(stroke: Stroke, cause: ButtonEvent): void {
    const clicks = stroke.effect.kind === "keys" && isClick(stroke.effect);
    this.begin(clicks ? { ...stroke, repeat: ONCE } : stroke, cause).release(false);
  }

  close(): void {
    this.#sequencer.stop();
    this.latches.releaseAll();
  }

  #hold(effect: KeysEffect, timing: Timing | undefined, cause: ButtonEvent): Press {
    const { keyboard } = this.#context;
    const { codes } = effect;
    keyboard.down(codes, cause, undefined, effect);
    const repeater = this.#repeater(timing, (count) => keyboard.repeat(codes, cause, count, effect));
    return {
      stillHeld: (until) => repeater?.stillHeld(until),
      release: () => {
        keyboard.up(codes, cause, effect);
        repeater?.stop();
        this.#lastReleased.code = codes[codes.length - 1]!;
        this.#lastReleased.at = this.#context.clock.now;
      },
    };
  }

  #handOver(name: string, timing: Timing | undefined, cause: ButtonEvent): Press {
    const emit = (repeat?: number): void => {
      for (let notch = 0; notch < (cause.notches ?? 1); notch++) {
        this.#context.bus.emit({ type: "grabbed", name, cause: this.#causeNow(cause, repeat) });
      }
    };
    emit();
    return this.#repeating(timing, emit);
  }

  #repeating(timing: Timing | undefined, fire: (count: number) => void): Press {
    const repeater = this.#repeater(timing, fire);
    return repeater
      ? { stillHeld: (until) => repeater.stillHeld(until), release: () => repeater.stop() }
      : FINISHED;
  }

  #repeater(timing: Timing | undefined, fire: (count: number) => void): Repeater | undefined {
    const { clock, source } = this.#context;
    return timing &&
      new Repeater(clock, { ...timing, delay: source.settings.repeatDelay ?? timing.delay }, fire);
  }

  #perform(effect: Effect, cause: ButtonEvent, times: number, repeat?: number): void {
    for (let done = 0; done < times; done++) this.#performOnce(effect, cause, repeat);
  }

  #performOnce(effect: Effect, cause: ButtonEvent, repeat: number | undefined): void {
    const { bus, clock, keyboard, facts } = this.#context;
    const { channel } = cause;
    switch (effect.kind) {
      case "keys":
        // libinput holds the release of an instant click back, until after that of its modifiers.
        if (effect.codes.length > 1 && isClick(effect)) return this.#play([effect], cause, repeat);
        return keyboard.tap(effect.codes, cause, repeat, effect);
      case "double_click":
        return this.#play(this.#clicksMissing(effect.codes), cause, repeat);
      // The sequencer keeps a wait, and a compiled table has nothing left that stands for another action.
      case "none":
      case "wait":
      case "do":
      case "inherit":
        return;
      case "scroll":
        return bus.emit({ t: clock.now, type: "scroll", dx: effect.dx, dy: effect.dy, channel });
      case "move":
        return new Steering(this.#context, effect).release();
      case "latch":
        return this.latches.toggle(effect.codes, effect.timeout, cause);
      case "mode":
        return this.#changeMode(effect);
      case "event":
        return bus.emit(effect.event(this.#causeNow(cause, repeat)));
      case "window": {
        if (facts.lock) return;
        if (!facts.desktop?.switchesWindows) return this.#play(switchByKeys(effect), cause, repeat);
        const { t, ...press } = this.#causeNow(cause, repeat);
        return bus.emit({
          t,
          type: "action",
          action: TO_WINDOW.name,
          args: { to_window: effect.to },
          ...press,
        });
      }
      case "letters":
        return this.#play(this.multiTap.next(effect, cause.scancode, clock.now), cause, repeat);
      case "sequence":
        return this.#play(effect.steps, cause, repeat);
      default:
        return effect satisfies never;
    }
  }

  #causeNow({ button, scancode, remote, channel, mode }: ButtonEvent, repeat = 0): ActionCause {
    return { t: this.#context.clock.now, button, scancode, remote, channel, mode, repeat };
  }

  /** An X10 remote may or may not have sent the first click by itself. */
  #clicksMissing(codes: readonly number[]): Step[] {
    const click: Step = { kind: "keys", codes };
    const { code, at } = this.#lastReleased;
    const since = this.#context.clock.now - at;
    this.#lastReleased.at = -Infinity;
    if (code !== codes.at(-1) || since > DOUBLE_CLICK_TIME) return [click, click];
    return [{ kind: "wait", ms: CLICK_TIME - since }, click];
  }

  #play(steps: readonly Step[], cause: ButtonEvent, repeat: number | undefined): void {
    const { keyboard, log } = this.#context;
    // Queued repeats would play on long after the finger has left.
    if (repeat && this.#sequencer.busy) return;
    const queued = this.#sequencer.play(steps, (step) => {
      if (step.kind !== "keys" || !isClick(step)) return this.#performOnce(step, cause, repeat);
      keyboard.down(step.codes, cause, repeat);
      return () => keyboard.up(step.codes, cause);
    });
    if (!queued) {
      log.sparingly("sequence", `dropped a press of ${cause.button}: too many sequences are waiting`);
    }
  }
}
