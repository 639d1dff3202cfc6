// Reads YAML, and so JSON too, into plain values and a way to find each one's line and column.
import { LineCounter, parseDocument } from "yaml";
import type { Place, Problem } from "../../errors.ts";
import { formatNumber } from "../../wording.ts";
import type { Path } from "../finding.ts";
import { MAX_PROBLEMS, MAX_VALUES } from "../limits.ts";
import { liftRows, type RowBlock } from "./rows.ts";
import { syntaxFault } from "./syntax.ts";
import { readValues, tooDeep, type YamlFault, type YamlSpot, type YamlValues } from "./values.ts";

export interface YamlDocument {
  value: unknown;
  problems: Problem[];
  /** Whether no syntax error touches the top-level entry that holds `path`. Near one, values are guesses. */
  isIntact(path: Path): boolean;
  /** The place of the value at `path` or of its key; failing that, of the nearest value above it. */
  placeOf(path: Path, inKey?: boolean): Place;
  /** The scalar or the list at `path` as it is written, and the text on either side of it. */
  textOf(path: Path, inKey?: boolean): Typed | undefined;
}

export interface Typed {
  before: string;
  text: string;
  after: string;
}

/** Characters. */
const CONTEXT = 100;

export function readYaml(written: string, file: string): YamlDocument {
  // The library does not take a lone carriage return for a line break, though YAML does.
  const text = withoutClosingDashes(written.replace(/\r(?!\n)/g, "\n"));
  const lines = new LineCounter();
  lines.addNewLine(0);
  for (const { index } of text.matchAll(/\n/g)) lines.addNewLine(index + 1);
  const placeAt = (offset: number): Place => {
    const { line, col } = lines.linePos(offset);
    return { file, line, column: col };
  };
  const toProblem = ({ offset, message, hint }: YamlFault): Problem => ({ place: placeAt(offset), message, hint });

  const { rest, runs } = liftRows(text), lifted = runs.size > 0;
  const quick = parseValues(rest, runs);
  const doubtful = lifted && (runs.size > 0 || quick.losses.length > 0);
  // A text that is too long to read in full still has its slip reported.
  const readsAgain = doubtful && (quick.losses.length === 0 || !excessOf(text));
  const { value, spot, faults, losses } = readsAgain ? parseValues(text, new Map()) : quick;
  const damage = losses.toSorted((a, b) => a.offset - b.offset).map(toProblem);
  const isWreck = losses.length > MAX_PROBLEMS;
  const damagedKeys = losses.length > 0 && !isWreck ? keysAround(spot, losses, text) : new Set();
  return {
    value,
    problems: [...withoutEchoes(damage), ...faults.map(toProblem)],
    isIntact: (path) => damage.length === 0 || (!isWreck && path.length > 0 && !damagedKeys.has(String(path[0]))),
    placeOf: (path, inKey = false) => placeAt(offsetOf(spot, path, inKey)),
    textOf(path, inKey = false) {
      const own = path.reduce(partOf, spot),
        start = inKey ? own?.keyOffset : own?.offset,
        end = inKey ? start : own?.end;
      if (start === undefined || end === undefined) return undefined;
      return {
        before: text.slice(Math.max(0, start - CONTEXT), start),
        text: text.slice(start, end),
        after: text.slice(end, end + CONTEXT),
      };
    },
  };
}

function withoutClosingDashes(text: string): string {
  const at = text.lastIndexOf("\n---");
  const isClosing = at > 0 && text.slice(at + 4).split("\n").every((line) => /^\s*(#.*)?\s*$/.test(line));
  return isClosing ? `${text.slice(0, at + 1)}   ${text.slice(at + 4)}` : text;
}

const partOf = (spot: YamlSpot | undefined, step: Path[0]): YamlSpot | undefined =>
  spot?.parts instanceof Map ? spot.parts.get(String(step)) : spot?.parts?.[Number(step)];

/** Syntax errors count among the losses. Keys and merges are left to `readValues`. */
function parseValues(text: string, runs: Map<number, RowBlock>): YamlValues {
  const options = { prettyErrors: false, uniqueKeys: false, merge: false, resolveKnownTags: false, schema: "core" };
  const excess = excessOf(text);
  if (excess) return { ...readValues(null, runs), losses: [excess] };
  try {
    const { contents, errors, warnings } = parseDocument(text, options);
    const values = readValues(contents, runs);
    const syntax = [...errors, ...warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED")];
    return { ...values, losses: [...syntax.map((error) => syntaxFault(error, text)), ...values.losses] };
  } catch (error) {
    // The library recurses, so extreme nesting overflows the stack before our own limit sees it.
    if (!(error instanceof RangeError)) throw error;
    return { ...readValues(null, runs), losses: [tooDeep(0)] };
  }
}

/** Counts values by the marks that start them, which takes a small share of the time that parsing would. */
function excessOf(text: string): YamlFault | undefined {
  const marks = /[,:[{]|[-?]\s/g;
  for (let count = 0; count <= MAX_VALUES; count++) if (!marks.test(text)) return undefined;
  return {
    offset: marks.lastIndex - 1,
    message: `the scenario has more than ${formatNumber(MAX_VALUES)} values`,
    hint: "Write long lists of points with each point in brackets, as `[x, y, z]`: those do not count.",
  };
}

/** One slip sets off errors on its line and those that follow it. The first of such a run names the cause. */
function withoutEchoes(problems: Problem[]): Problem[] {
  return problems.filter((problem, i) => i === 0 || problem.place!.line! > problems[i - 1].place!.line! + 1);
}

/** The top-level keys whose entries hold an error. One in a key's indentation may belong to the entry before. */
function keysAround(root: YamlSpot, errors: YamlFault[], text: string): Set<string> {
  const entries = root.parts instanceof Map ? [...root.parts] : [];
  const damaged = entries.filter(([, { keyOffset }], index) => {
    const start = text.lastIndexOf("\n", keyOffset) + 1, end = entries[index + 1]?.[1].keyOffset ?? Infinity;
    return errors.some(({ offset }) => offset >= start && offset <= end);
  });
  return new Set(damaged.map(([key]) => key));
}

function offsetOf(root: YamlSpot, path: Path, inKey: boolean): number {
  let spot = root;
  for (const step of path) {
    const next = partOf(spot, step);
    if (!next) return spot.offset;
    spot = next;
  }
  return inKey ? spot.keyOffset ?? spot.offset : spot.offset;
}
