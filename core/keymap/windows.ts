/** Matching windows by patterns, in which `*` is any text and `?` any one character. Letter case means nothing. */
import { fold } from "../messages/words.ts";
import type { AppWindow } from "../plugin.ts";
import type { AppSection } from "./model.ts";

/** It goes back only to the last `*`, so no title can make it slow. */
export function matchesPattern(pattern: string, text: string): boolean {
  if (!/[*?]/.test(pattern)) return fold(pattern) === fold(text);
  const wanted = [...fold(pattern)];
  const given = [...fold(text)];
  let star: { next: number; from: number } | undefined;
  let next = 0;
  for (let at = 0; at < given.length;) {
    if (wanted[next] === "*") {
      star = { next: ++next, from: at };
    } else if (wanted[next] === "?" || wanted[next] === given[at]) {
      next++;
      at++;
    } else if (star) {
      next = star.next;
      at = ++star.from;
    } else {
      return false;
    }
  }
  return wanted.slice(next).every((char) => char === "*");
}

/** An app id such as `org.videolan.VLC` also goes by its last part, which is its class under X11. */
export function matchesApp(patterns: readonly string[], app: string): boolean {
  const names = /^[\w-]+\.[\w-]+\.\S+$/.test(app) ? [app, app.split(".").at(-1)!] : [app];
  return patterns.some((pattern) => names.some((name) => matchesPattern(pattern, name)));
}

type Fits = (section: AppSection, windows: readonly string[]) => boolean;

/** The `[apps]` tables of all layers, and the windows that each is for. */
export class Apps {
  readonly #windows = new Map<AppSection, readonly string[]>();
  readonly #byName = new Map<string, readonly string[]>();

  constructor(sections: readonly AppSection[]) {
    for (const section of sections) {
      const { name } = section;
      const windows = section.windows ?? [...new Set([name, ...this.#byName.get(name) ?? []])];
      this.#windows.set(section, windows);
      this.#byName.set(name, windows);
    }
  }

  /** The windows of the last table of each name. */
  get names(): ReadonlyMap<string, readonly string[]> {
    return this.#byName;
  }

  matching(window: AppWindow | undefined): Focus {
    if (!window) return NO_FOCUS;
    const fits = ({ titles }: AppSection, windows: readonly string[]): boolean =>
      matchesApp(windows, window.app) &&
      (titles?.some((pattern) => matchesPattern(pattern, window.title)) ?? true);
    return this.#focus(window.app, fits);
  }

  /** For people, who may name a table or a window. A table comes with the others that its first window matches. */
  named(word: string): Focus {
    return this.#focus(word, this.#fitsNamed(word));
  }

  #fitsNamed(word: string): Fits {
    const app = this.#byName.get(fold(word))?.[0]?.replace(/[*?]/g, "") ?? word;
    return (section, windows) => section.name === fold(word) || (!section.titles && matchesApp(windows, app));
  }

  #focus(app: string, fits: Fits): Focus {
    const all = [...this.#windows];
    const fitting = (fits: Fits): number[] =>
      all.flatMap(([section, windows], index) => fits(section, windows) ? index : []);
    const own = fitting(fits);
    const borrowed = own.flatMap((index) => all[index]![0].sameAs ?? [])
      .flatMap(({ name }) => fitting(this.#fitsNamed(name))).filter((index) => !own.includes(index));
    const indexes = [...new Set(borrowed), ...own];
    return { app, sections: indexes.map((index) => all[index]![0]), key: indexes.join() };
  }
}

/** What a window means for the keymaps. */
export interface Focus {
  readonly app: string | undefined;
  /** The tables that count for it, the weakest first. */
  readonly sections: readonly AppSection[];
  /** Equal for equal `sections`. */
  readonly key: string;
}

export const NO_FOCUS: Focus = { app: undefined, sections: [], key: "" };
