import { quote } from "./words.ts";

/** Edits (insert, delete, replace, swap neighbours) that turn one word into the other. */
function distance(from: string, to: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const swapped = row > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      current[column] = Math.min(
        previous[column]! + 1,
        current[column - 1]! + 1,
        previous[column - 1]! + (from[row - 1] === to[column - 1] ? 0 : 1),
        swapped ? twoBack[column - 2]! + 1 : Infinity,
      );
    }
    twoBack = previous;
    previous = current;
  }
  return previous[to.length]!;
}

/** Whether a slip of the fingers could have made one word of the other. A short word is soon another word altogether. */
function couldBeSlip(word: string, candidate: string): boolean {
  const digits = (text: string): string => text.replace(/\D/g, "");
  const letters = (text: string): string => [...text].sort().join("");
  if (digits(word) !== digits(candidate)) return false;
  if (word.length > 5) return true;
  if (letters(word) === letters(candidate)) return true;
  if (word[0] !== candidate[0] || Math.min(word.length, candidate.length) < 2) return false;
  return word.length > 3 || (word.length === 3 && candidate.length !== 3);
}

/** The candidate that `word` is most likely a misspelling of, if any is close. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let limit = word.length < 8 ? 1 : 2;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    if (Math.abs(known.length - typed.length) > limit || !couldBeSlip(typed, known)) continue;
    const edits = distance(typed, known);
    if (edits > limit) continue;
    best = candidate;
    limit = edits - 1;
  }
  return best;
}

/** The message for a word outside its vocabulary, with a guess, or else `remedy` or the whole vocabulary. */
export function unknown(what: string, word: string, candidates: Iterable<string>, remedy?: string): string {
  const known = [...candidates];
  const guess = closest(word, known);
  const advice = guess ? `did you mean ${quote(guess)}?` : remedy ?? `use one of: ${known.join(", ")}`;
  return `unknown ${what} ${quote(word)}; ${advice}`;
}
