/** One reusable alarm. Setting it replaces its previous time. */
export interface Timer {
  set(at: number): void;
  clear(): void;
}

/** The only time that decoders and the engine know, in milliseconds. */
export interface Clock {
  readonly now: number;
  timer(ring: () => void): Timer;
}

interface Alarm {
  at: number;
  readonly ring: () => void;
}

/** A clock that moves only when told to: by a capture, a test or the `Pacer`. */
export class Timeline implements Clock {
  now = 0;
  /** Called whenever `next` may have changed. */
  onChange: (() => void) | undefined;
  /** Called whenever `now` has moved on, before any alarm for that time rings. */
  onAdvance: (() => void) | undefined;
  /** Soonest first; alarms for the same time stay in the order that they were set. */
  readonly #alarms: Alarm[] = [];

  get next(): number {
    return this.#alarms[0]?.at ?? Infinity;
  }

  timer(ring: () => void): Timer {
    const alarm: Alarm = { at: 0, ring };
    const clear = (): void => {
      const index = this.#alarms.indexOf(alarm);
      if (index >= 0) this.#alarms.splice(index, 1);
      this.onChange?.();
    };
    const set = (at: number): void => {
      clear();
      alarm.at = at;
      this.#alarms.splice(this.#alarms.findLastIndex((other) => other.at <= at) + 1, 0, alarm);
    };
    return { set, clear };
  }

  /** Rings every alarm up to and including `time`, each at its own time. */
  advanceTo(time: number): void {
    while (this.#alarms.length > 0 && this.#alarms[0]!.at <= time) {
      if (this.next > this.now) this.#moveTo(this.next);
      else this.#alarms.shift()!.ring();
    }
    if (time > this.now) this.#moveTo(time);
  }

  #moveTo(time: number): void {
    this.now = time;
    this.onAdvance?.();
  }
}
