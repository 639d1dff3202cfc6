import { InputError } from "../../errors.ts";
import { decodeText } from "../../scenario/text.ts";
import { MOST_TEXT_BYTES } from "./limits.ts";

const LINE_FEED = 10, RETURN = 13, SPACE = 32, HASH = 35, POINT = 46, BACKSLASH = 92;

export const CUT_SHORT = "The file may have been cut short: copy or export it again.";

/** No-break spaces come with text from a web page, and byte order marks with files that were joined. */
const isBlank = (code: number): boolean => code <= SPACE || code === 0xa0 || code === 0xfeff;

/** Whether the word is one of the ways in which programs print NaN or infinity. */
export const isNonFinite = (word: string): boolean => /^[-+]?(nan|inf|1\.#)/i.test(word);

/** A word from a file, fit to be shown in a message: short, and with no control characters. */
export function quoteToken(word: string): string {
  return `"${(word.length > 30 ? word.slice(0, 30) + "…" : word).replace(/\p{C}/gu, "\ufffd")}"`;
}

/** Walks through a text file word by word, without splitting it into lines first. `#` starts a comment. */
export class Scanner {
  /** The line of the word that was read last, counted from 1. */
  line = 1;
  readonly text: string;
  #at = 0;

  constructor(bytes: Uint8Array, readonly file: string) {
    if (bytes.length > MOST_TEXT_BYTES) {
      const hint = "Save it as binary PLY, or simplify it.";
      throw new InputError({ message: "a text mesh can be at most 512 MB", place: { file }, hint });
    }
    this.text = decodeText(bytes);
  }

  /** How many characters are still to be read. */
  get remaining(): number {
    return this.text.length - this.#at;
  }

  /** Whether the file ends here, with not even a line break to come. */
  get isSpent(): boolean {
    return this.remaining === 0;
  }

  /** The rest of this line, or what comes before `stop` on it. Comments are included. */
  restOfLine(stop = /[\r\n]/g): string {
    const start = stop.lastIndex = this.#at;
    this.#at = stop.exec(this.text)?.index ?? this.text.length;
    return this.text.slice(start, this.#at).trim();
  }

  /** The next word on this line, or "" at its end. A backslash at the end of a line joins the next one to it. */
  word(): string {
    const text = this.text;
    let at = this.#at;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED || code === RETURN) break;
      if (code === BACKSLASH && this.#endsLine(at)) {
        this.#at = at;
        this.nextLine();
        at = this.#at - 1;
      } else if (!isBlank(code)) break;
    }
    const start = at;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (isBlank(code) || (code === BACKSLASH && this.#endsLine(at))) break;
      // Windows prints NaN as 1.#QNAN, which must not pass for 1 and a comment.
      if (code === HASH && !(text.charCodeAt(at - 1) === POINT && /[A-Z]/.test(text.charAt(at + 1)))) break;
    }
    this.#at = at;
    return text.slice(start, at);
  }

  /** The next word on this line or a later one, or "" at the end of the file. */
  anyWord(): string {
    let word = this.word();
    while (word === "" && this.nextLine()) word = this.word();
    return word;
  }

  /** Skips the rest of this line, which ends in LF, CRLF or CR. False if no line follows. */
  nextLine(): boolean {
    const text = this.text;
    let at = this.#at, code = 0;
    while (at < text.length && code !== LINE_FEED && code !== RETURN) code = text.charCodeAt(at++);
    if (code === RETURN && text.charCodeAt(at) === LINE_FEED) at++;
    this.#at = at;
    if (at === text.length) return false;
    this.line++;
    return true;
  }

  coordinate(word: string): number {
    const value = word === "" ? NaN : Number(word);
    if (Number.isFinite(value)) return value;
    // Fortran marks the exponent of a double with D.
    if (/^[-+]?[\d.]+d[-+]?\d+$/i.test(word)) return this.coordinate(word.replace(/d/i, "e"));
    const hint = /^[-+]?\d+,\d+(e[-+]?\d+)?$/i.test(word)
      ? "Export the mesh with decimal points, not commas."
      : undefined;
    return this.expected("a finite number for a coordinate", word, hint);
  }

  /** A count or an index: a whole number that is not negative. */
  count(word: string, what: string): number {
    const value = word === "" ? NaN : Number(word);
    return Number.isSafeInteger(value) && value >= 0 ? value : this.expected(what, word);
  }

  expected(what: string, word: string, hint?: string): never {
    const found = word === "" ? `the ${this.remaining > 0 ? "line" : "file"} ends` : `found ${quoteToken(word)}`;
    return this.fail(`expected ${what}, but ${found}`, hint ?? (word === "" && this.isSpent ? CUT_SHORT : undefined));
  }

  fail(message: string, hint?: string): never {
    throw new InputError({ message, place: { file: this.file, line: this.line }, hint });
  }

  /** Whether only blanks follow the character at `at` on its line. */
  #endsLine(at: number): boolean {
    let next = at + 1;
    while (this.text[next] === " " || this.text[next] === "\t") next++;
    const code = this.text.charCodeAt(next);
    return code === LINE_FEED || code === RETURN;
  }
}
