import { UserError } from "../../../core/messages/errors.ts";
import { jsonLine } from "../../lib/ctl/event_stream.ts";
import type { News } from "./messages.ts";

const MAX_PAGES = 5;
/** News that a page has not read. One that lags further behind misses some. */
const MAX_QUEUED = 256;
/** Time for a page to come back after a reload. */
const RELOAD_MS = 3000;

interface Page {
  /** What the page calls itself. */
  readonly id: unknown;
  readonly stream: ReadableStreamDefaultController<Uint8Array>;
  hasFocus: boolean;
}

export interface AudienceOptions {
  /** The last page has been closed. */
  readonly left: () => void;
  /** Whether some page has the focus. A page that has crashed has none. */
  readonly focused: (hasFocus: boolean) => Promise<void>;
}

/** The open pages. Each holds a stream of news, whose end tells that it was closed. */
export class Audience {
  readonly #pages = new Set<Page>();
  readonly #options: AudienceOptions;
  #leaving: ReturnType<typeof setTimeout> | undefined;

  constructor(options: AudienceOptions) {
    this.#options = options;
  }

  /** Gives up unless a page comes within that time. */
  expectWithin(ms: number): void {
    this.#leaving = setTimeout(this.#options.left, ms);
  }

  join(id: unknown, first: News): ReadableStream<Uint8Array> {
    if (this.#pages.size >= MAX_PAGES) {
      throw new UserError(`this page is open ${MAX_PAGES} times already; close one`);
    }
    clearTimeout(this.#leaving);
    let page: Page;
    return new ReadableStream({
      start: (stream) => {
        page = { id, stream, hasFocus: false };
        this.#pages.add(page);
        stream.enqueue(lineOf(first));
      },
      cancel: () => {
        this.#pages.delete(page);
        if (this.#pages.size === 0) this.expectWithin(RELOAD_MS);
        return this.#tellFocus();
      },
    }, { highWaterMark: MAX_QUEUED });
  }

  setFocus(id: unknown, hasFocus: boolean): Promise<void> {
    for (const page of this.#pages) if (page.id === id) page.hasFocus = hasFocus;
    return this.#tellFocus();
  }

  tell(news: News): void {
    for (const { stream } of this.#pages) if (stream.desiredSize! > 0) stream.enqueue(lineOf(news));
  }

  #tellFocus(): Promise<void> {
    return this.#options.focused(this.#pages.values().some(({ hasFocus }) => hasFocus));
  }
}

function lineOf(news: News): Uint8Array {
  return new TextEncoder().encode(jsonLine(news));
}
