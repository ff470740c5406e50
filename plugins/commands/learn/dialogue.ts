import type { ButtonEvent } from "../../../core/events.ts";
import { lines, type Reader } from "../../../core/io/text.ts";
import { UserError } from "../../../core/messages/errors.ts";

const MAX_ANSWER_LENGTH = 8192;

/** Takes turns between the remote and the keyboard. */
export class Dialogue {
  readonly #lines: AsyncGenerator<string>;
  readonly #say: (text: string) => void;
  readonly #ended: Promise<void>;
  /** A read cannot be cancelled, so one that a press overtook serves the next question. */
  #nextLine: Promise<string | void> | undefined;
  #onPress: ((press: ButtonEvent) => void) | undefined;

  constructor(keyboard: Reader, say: (text: string) => void, ended: Promise<void>) {
    this.#lines = lines(keyboard, MAX_ANSWER_LENGTH);
    this.#say = say;
    this.#ended = ended;
  }

  /** Presses count only while one is awaited. */
  hear(press: ButtonEvent): void {
    this.#onPress?.(press);
  }

  /** Undefined when the user is done. */
  async press(): Promise<ButtonEvent | undefined> {
    while (true) {
      this.#say("\nPress a button on the remote, or Enter to finish.\n");
      const pressed = new Promise<ButtonEvent>((resolve) => this.#onPress = resolve);
      const first = await Promise.race([pressed, this.#line()]);
      if (typeof first === "object") return first;
      this.#nextLine = undefined;
      if (!first?.trim()) return undefined;
    }
  }

  /** Asks until `read` accepts the answer. Undefined for an empty answer, or when the user is done. */
  async ask<Answer>(question: string, read: (text: string) => Answer): Promise<Answer | undefined> {
    while (true) {
      this.#say(question);
      const text = (await this.#line())?.trim();
      this.#nextLine = undefined;
      if (!text) return undefined;
      try {
        return read(text);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        this.#say(`  ${error.message}\n`);
      }
    }
  }

  #line(): Promise<string | void> {
    return this.#nextLine ??= Promise.race([this.#ended, this.#lines.next().then(({ value }) => value)]);
  }
}
