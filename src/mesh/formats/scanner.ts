import { InputError } from "../../errors.ts";
import { decodeText } from "../../scenario/text.ts";

const LINE_FEED = 10, RETURN = 13, SPACE = 32, HASH = 35, BACKSLASH = 92;

/** The longest string that JavaScript engines hold. */
const MOST_TEXT_BYTES = 2 ** 29 - 24;

/** A word from a file, fit to be shown in a message: short, and with no control characters. */
export function quote(word: string): string {
  return `"${(word.length > 30 ? word.slice(0, 30) + "…" : word).replace(/\p{C}/gu, "\ufffd")}"`;
}

/** Walks through a text file word by word, without splitting it into lines first. `#` starts a comment. */
export class Scanner {
  /** The line of the word that was read last, counted from 1. */
  line = 1;
  readonly #text: string;
  #at = 0;

  constructor(bytes: Uint8Array, readonly file: string) {
    if (bytes.length > MOST_TEXT_BYTES) {
      const hint = "Save it as binary PLY, or simplify it.";
      throw new InputError({ message: "a text mesh can be at most 512 MB", place: { file }, hint });
    }
    this.#text = decodeText(bytes);
  }

  /** How many characters are still to be read. */
  get remaining(): number {
    return this.#text.length - this.#at;
  }

  /** The next word on this line, or "" at its end. A backslash at the end of a line joins the next one to it. */
  word(): string {
    const text = this.#text;
    let at = this.#at;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED || code === RETURN) break;
      if (code === BACKSLASH && this.#endsLine(at)) {
        this.#at = at;
        this.nextLine();
        at = this.#at - 1;
      } else if (code > SPACE) break;
    }
    const start = at;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code <= SPACE || code === HASH || (code === BACKSLASH && this.#endsLine(at))) break;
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
    const text = this.#text;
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
    const hint = /^[-+]?\d+,\d+$/.test(word) ? "Export the mesh with decimal points, not commas." : undefined;
    return this.expected("a finite number for a coordinate", word, hint);
  }

  /** A count or an index: a whole number that is not negative. */
  count(word: string, what: string): number {
    const value = word === "" ? NaN : Number(word);
    return Number.isSafeInteger(value) && value >= 0 ? value : this.expected(what, word);
  }

  expected(what: string, word: string, hint?: string): never {
    const found = word === "" ? `the ${this.remaining > 0 ? "line" : "file"} ends` : `found ${quote(word)}`;
    return this.fail(`expected ${what}, but ${found}`, hint);
  }

  fail(message: string, hint?: string): never {
    throw new InputError({ message, place: { file: this.file, line: this.line }, hint });
  }

  /** Whether only blanks follow the character at `at` on its line. */
  #endsLine(at: number): boolean {
    let next = at + 1;
    while (this.#text[next] === " " || this.#text[next] === "\t") next++;
    const code = this.#text.charCodeAt(next);
    return code === LINE_FEED || code === RETURN;
  }
}
