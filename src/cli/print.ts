// Figures and tables for the terminal.
import { fileError } from "../host/deno/file-errors.ts";

/** To three or more significant digits, with thousands set apart. */
export function figure(value: number): string {
  return value.toLocaleString(
    "en-US",
    Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
}

/** Never 100% for less than all, nor 0% for more than none. */
export function percent(share: number): string {
  const text = figure(100 * share);
  return `${text === "100" && share < 1 ? ">99.9" : text}%`;
}

export function byteSize(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${figure(bytes / 1000 ** power)} ${["bytes", "kB", "MB", "GB"][power]}`;
}

export const counted = (count: number, noun: string): string => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;

/** Text from a file must not steer the terminal. */
export const plain = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, "\uFFFD");

/** A path as one word of a command that the user may copy into a shell. */
export function shellWord(path: string): string {
  const word = path.replace(/^-/, "./-");
  return /^[\p{L}\p{M}\p{N}_./-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export type Row = [label: string, text: string];

export function printRows(rows: Row[]): void {
  const width = Math.max(...rows.map(([label]) => label.length));
  for (const [label, text] of rows) printLine(`${label.padEnd(width)}  ${text}`);
}

export function printJson(value: unknown): void {
  printUnchanged(JSON.stringify(value, null, 2));
}

export function printLine(text: string): void {
  printUnchanged(plain(text));
}

/** A reader that has seen enough, such as `head`, is no failure. A full disk is. */
function printUnchanged(text: string): void {
  try {
    console.log(text);
  } catch (error) {
    if (!(error instanceof Deno.errors.BrokenPipe)) throw fileError(error, "standard output", "written");
  }
}

export function printWarnings(warnings: string[]): void {
  for (const warning of warnings) printNote(`warning: ${warning}`);
}

/** How each user and password in the arguments begins. A complaint may repeat the rest quoted, or as a path. */
const SECRET_OPENINGS = Deno.args.flatMap((word) =>
  [...word.matchAll(/(?<=\brediss?:\/+|^--q\w*=)(?!\/)(?=([\w:]{0,4}).*@)/gi)].map(([, opening]) => opening)
);

/** A complaint can repeat an argument, such as a queue's URL after a misspelt flag. Other URLs in it stay whole. */
const withoutPassword = (text: string): string =>
  SECRET_OPENINGS.reduce(
    (rest, opening) => rest.replace(new RegExp(`(\\brediss?:/+|'--q\\w*=)${opening}.*@`, "gi"), "$1***@"),
    text,
  );

/** A line on standard error. */
export function printNote(text: string): void {
  ignoreFailure(() => console.error(plain(withoutPassword(text))));
}

/** Replaces the terminal's current line, on standard error. */
export function overwriteLine(text: string): void {
  ignoreFailure(() => Deno.stderr.writeSync(new TextEncoder().encode(`\r${text}\x1b[K`)));
}

function ignoreFailure(write: () => unknown): void {
  try {
    write();
  } catch {
    // Without standard error there is nowhere to report this, and it is no reason to lose a run.
  }
}
