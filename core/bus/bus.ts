import type { ActionCause, PublicEvent } from "../events.ts";
import type { FactEvent } from "../facts.ts";
import type { InputEvent } from "./input.ts";

/** A named action, on its way to the grab that takes it. */
interface GrabbedEvent {
  readonly type: "grabbed";
  readonly name: string;
  readonly cause: ActionCause;
}

type BusEvent = PublicEvent | InputEvent | FactEvent | GrabbedEvent;
type Listener = (event: BusEvent) => void;

/** Delivers each event at once, to the listeners for its type, in the order that they subscribed. */
export class Bus {
  // The lists are replaced, never changed, so a listener may unsubscribe during a delivery.
  readonly #listeners = new Map<BusEvent["type"], readonly Listener[]>();
  #depth = 0;

  /** Whether the caller is a listener, and so in the middle of whatever made the event. */
  get isDelivering(): boolean {
    return this.#depth > 0;
  }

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
    this.#depth++;
    try {
      for (let index = 0; index < listeners.length; index++) listeners[index]!(event);
    } finally {
      this.#depth--;
    }
  }
}
