import type { ButtonEvent } from "../events.ts";
import type { Effect, ModeEffect, Stroke, Timing } from "../keymap/model.ts";
import { Latches } from "./latches.ts";
import { Repeater } from "./repeater.ts";
import { Sequencer } from "./sequencer.ts";
import type { Surroundings } from "./surroundings.ts";

/** An action under way. It holds all that it needs to end, whatever is reloaded or switched in the meantime. */
export interface Press {
  vouch(until: number): void;
  /** Called once. `cancelled`: the receiver went away, rather than the finger. */
  release(cancelled: boolean): void;
}

export const FINISHED: Press = { vouch(): void {}, release(): void {} };

/** Carries out strokes for one remote. */
export class Performer {
  readonly latches: Latches;
  readonly #around: Surroundings;
  readonly #sequencer: Sequencer;
  readonly #changeMode: (effect: ModeEffect) => void;

  constructor(around: Surroundings, changeMode: (effect: ModeEffect) => void) {
    this.#around = around;
    this.#changeMode = changeMode;
    this.#sequencer = new Sequencer(around.clock);
    this.latches = new Latches(around.keyboard, around.clock);
  }

  begin({ effect, repeat }: Stroke, cause: ButtonEvent): Press {
    // A click ends a latched drag; otherwise it would do nothing at all.
    if (effect.kind === "keys" && this.latches.release(effect.codes[effect.codes.length - 1]!)) {
      return FINISHED;
    }
    const notches = cause.notches ?? 1;
    if (effect.kind === "keys" && repeat.hold) {
      this.#perform(effect, cause, notches - 1);
      return this.#hold(effect.codes, repeat.timing, cause);
    }
    this.#perform(effect, cause, notches);
    const repeater = this.#repeater(repeat.timing, (count) => this.#perform(effect, cause, notches, count));
    return repeater ? { vouch: (until) => repeater.vouch(until), release: () => repeater.stop() } : FINISHED;
  }

  close(): void {
    this.#sequencer.stop();
    this.latches.releaseAll();
  }

  #hold(codes: readonly number[], timing: Timing | undefined, cause: ButtonEvent): Press {
    const { keyboard } = this.#around;
    keyboard.down(codes, cause);
    const repeater = this.#repeater(timing, (count) => keyboard.repeat(codes, cause, count));
    return {
      vouch: (until) => repeater?.vouch(until),
      release: () => {
        keyboard.up(codes, cause);
        repeater?.stop();
      },
    };
  }

  #repeater(timing: Timing | undefined, fire: (count: number) => void): Repeater | undefined {
    const { clock, source } = this.#around;
    return timing &&
      new Repeater(clock, { ...timing, delay: source.settings.repeatDelay ?? timing.delay }, fire);
  }

  #perform(effect: Effect, cause: ButtonEvent, times: number, repeat?: number): void {
    for (let done = 0; done < times; done++) this.#performOnce(effect, cause, repeat);
  }

  #performOnce(effect: Effect, cause: ButtonEvent, repeat: number | undefined): void {
    const { bus, clock, keyboard, log } = this.#around;
    const { channel } = cause;
    switch (effect.kind) {
      case "keys":
        return keyboard.tap(effect.codes, cause, repeat, effect.char);
      case "none":
        return;
      case "scroll":
        return bus.emit({ t: clock.now, type: "scroll", dx: effect.dx, dy: effect.dy, channel });
      case "latch":
        return this.latches.toggle(effect.codes, effect.timeout, cause);
      case "mode":
        return this.#changeMode(effect);
      case "run": {
        const { button, scancode, remote, mode } = cause;
        const { command } = effect;
        return bus.emit({
          t: clock.now,
          type: "run",
          command,
          button,
          scancode,
          remote,
          channel,
          mode,
          repeat: repeat ?? 0,
        });
      }
      case "sequence":
        // Queued repeats would play on long after the finger has left.
        if (repeat && this.#sequencer.busy) return;
        if (!this.#sequencer.play(effect.steps, (step) => this.#performOnce(step, cause, repeat))) {
          log.sparingly("sequence", `dropped a press of ${cause.button}: too many sequences are waiting`);
        }
    }
  }
}
