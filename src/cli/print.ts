// Figures and tables for the terminal.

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

export type Row = [label: string, text: string];

export function printRows(rows: Row[]): void {
  const width = Math.max(...rows.map(([label]) => label.length));
  for (const [label, text] of rows) console.log("%s", plain(`${label.padEnd(width)}  ${text}`));
}

export function printWarnings(warnings: string[]): void {
  for (const warning of warnings) console.error("%s", plain(`warning: ${warning}`));
}

export function printJson(value: unknown): void {
  console.log("%s", JSON.stringify(value, null, 2));
}
