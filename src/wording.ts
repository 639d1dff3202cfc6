// Guessing what a user meant to type, and wording it.
import { distance } from "fastest-levenshtein";

/** The known word that `word` is most likely a slip for, if any is close. */
export function nearestWord(word: string, known: Iterable<string>): string | undefined {
  let best: string | undefined, fewest = Infinity;
  for (const candidate of known) {
    const slips = slipsBetween(word.toLowerCase(), candidate.toLowerCase());
    // Beyond one slip in three letters, a guess misleads more often than it helps.
    const allowed = Math.floor((Math.max(word.length, candidate.length) + 1) / 3);
    if (slips <= allowed && slips < fewest) [best, fewest] = [candidate, slips];
  }
  return best;
}

function slipsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  // Two swapped letters take two edits, but they are one slip of the fingers.
  return edits === 2 && [...a].sort().join("") === [...b].sort().join("") ? 1 : edits;
}

/** A user's text in quotes, safe to print on one line and short enough to read. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 120 ? `${text.slice(0, 119)}…` : text);
}

/** `a, b or c`. */
export function listWords(words: string[], last: "and" | "or"): string {
  const shown = words.length > 16 ? [...words.slice(0, 15), `${words.length - 15} more`] : words;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} ${last} ${shown.at(-1)}` : shown.join("");
}

/** A hint that names the nearest known word, if any is close. */
export function didYouMean(word: string, known: Iterable<string>): string | undefined {
  const nearest = nearestWord(word, known);
  return nearest === undefined ? undefined : `Did you mean ${quote(nearest)}?`;
}

export const formatNumber = (value: number): string =>
  Math.abs(value) >= 10_000 && Math.abs(value) < 1e21 ? value.toLocaleString("en-US") : String(value);

export const rounded = (value: number, digits = 3): string => formatNumber(Number(value.toPrecision(digits)));
