import type { InputEvent } from "./engine/input.ts";
import type { PublicEvent } from "./events.ts";

type BusEvent = PublicEvent | InputEvent;
type Listener = (event: BusEvent) => void;

/** Delivers each event at once, to the listeners for its type, in the order that they subscribed. */
export class Bus {
  // The lists are replaced, never changed, so a listener may unsubscribe during a delivery.
  readonly #listeners = new Map<BusEvent["type"], readonly Listener[]>();

  /** Returns the function that unsubscribes. */
  on<Type extends BusEvent["type"]>(
    type: Type,
    listener: (event: Extract<BusEvent, { type: Type }>) => void,
  ): () => void {
    this.#listeners.set(type, [...this.#listeners.get(type) ?? [], listener as Listener]);
    return () =>
      void this.#listeners.set(type, this.#listeners.get(type)!.filter((other) => other !== listener));
  }

  emit(event: BusEvent): void {
    const listeners = this.#listeners.get(event.type);
    if (!listeners) return;
    for (let index = 0; index < listeners.length; index++) listeners[index]!(event);
  }
}
