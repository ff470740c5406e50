// @ts-check
/** @import { Where } from "../messages.ts" */
import { call, remarkOn } from "./api.js";

/** Presses this close to each other are tried together, so that a double press shows as one. */
const TOGETHER_MS = 1000;
const MAX_PRESSES = 8;
const LONGEST_HOLD_MS = 5000;
const REFRESH_MS = 150;

/** Shows the events that the presses of a drawn button would give. */
export class Trial {
  #show;
  /** @type {Where} */
  #where = {};
  /** @type {{ down: number, up?: number }[]} */
  #presses = [];
  #start = 0;
  #asked = 0;
  /** @type {ReturnType<typeof setInterval> | undefined} */
  #holding;

  /** @param {(lines: string[]) => void} show */
  constructor(show) {
    this.#show = show;
  }

  /** @param {Where} where */
  down(where) {
    this.up();
    const goesOn = JSON.stringify(where) === JSON.stringify(this.#where) &&
      this.#presses.length < MAX_PRESSES &&
      this.#now - (this.#presses.at(-1)?.up ?? 0) < TOGETHER_MS;
    if (!goesOn) {
      this.#presses = [];
      this.#start = performance.now();
    }
    this.#where = where;
    const down = goesOn ? this.#now : 0;
    this.#presses.push({ down });
    this.#holding = setInterval(
      () => this.#now - down > LONGEST_HOLD_MS ? this.up() : this.#ask(),
      REFRESH_MS,
    );
  }

  up() {
    const last = this.#presses.at(-1);
    if (!last || last.up !== undefined) return;
    clearInterval(this.#holding);
    last.up = this.#now;
    void this.#ask();
  }

  get #now() {
    return Math.round(performance.now() - this.#start);
  }

  async #ask() {
    const turn = ++this.#asked;
    /** @type {{ lines: string[] }} */
    const { lines } = await call("/try", { where: this.#where, presses: this.#presses, now: this.#now })
      .catch((error) => ({ lines: [remarkOn(error).text] }));
    if (turn === this.#asked) this.#show(lines.length > 0 ? lines : ["No events."]);
  }
}
