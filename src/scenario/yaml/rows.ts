// A short cut for long lists of points, on which the YAML library spends some 70 µs a point.
// The inner rows of such a list are read here and blanked out of the text, which keeps every offset as it was:
//
//     [[0, 0, 0], [1, 0, 0], [2, 0, 0], [3, 0, 0]]
//     [[0, 0, 0],                       [3, 0, 0]]
//
// What looks like a list may lie in a string or a comment, so the caller checks that each run found its place.

export interface YamlRow {
  offset: number;
  numbers: number[];
}

/** The rows that were taken from between the row at `firstOffset` and the next one that is left. */
export interface RowBlock {
  firstOffset: number;
  rows: YamlRow[];
}

const NUMBER = String.raw`[ \r\n]*-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?[ \r\n]*`;
const ROW = new RegExp(String.raw`\[(${NUMBER}(?:,${NUMBER}){1,2})\]`, "g");
/** What lies between two items of a list, in brackets or with dashes. */
const GAP = /^(,[ \r\n]*|\r?\n *- +)$/;
/** Shorter lists cost too little to matter. */
const SHORTEST_RUN = 100;

/** The text with long runs blanked out, and the runs by the offset of the row that follows each. */
export function liftRows(text: string): { rest: string; runs: Map<number, RowBlock> } {
  const runs = new Map<number, RowBlock>(), kept: string[] = [];
  let keptUpTo = 0;
  for (const rows of evenlySpacedRows(text)) {
    if (rows.length < SHORTEST_RUN) continue;
    const from = rows[1].offset, to = rows.at(-1)!.offset;
    kept.push(text.slice(keptUpTo, from), " ".repeat(to - from));
    keptUpTo = to;
    runs.set(to, { firstOffset: rows[0].offset, rows: rows.slice(1, -1) });
  }
  return { rest: kept.join("") + text.slice(keptUpTo), runs };
}

/** Rows with one and the same gap between them, which means one indentation and so one list. */
function* evenlySpacedRows(text: string): Generator<YamlRow[]> {
  let rows: YamlRow[] = [], lastGap = "", end = 0;
  for (const match of text.matchAll(ROW)) {
    const gap = text.slice(end, match.index);
    if (rows.length > 1 ? gap !== lastGap : !GAP.test(gap)) {
      yield rows;
      rows = [];
    }
    rows.push({ offset: match.index, numbers: match[1].split(",").map(Number) });
    lastGap = gap;
    end = match.index + match[0].length;
  }
  yield rows;
}
