// Reads YAML, and so JSON too, into plain values and a way to find each one's line and column.
import { LineCounter, parseDocument } from "yaml";
import { InputError, type Place, type Problem } from "../../errors.ts";
import type { Path } from "../types.ts";
import { syntaxFault } from "./syntax.ts";
import { type Fault, readValues, type Spot, tooDeep } from "./values.ts";

export interface YamlDocument {
  value: unknown;
  problems: Problem[];
  /** Whether no syntax error touches the top-level entry that holds `path`. Past one, values are guesses. */
  isIntact(path: Path): boolean;
  /** The place of the value at `path` or of its key; failing that, of the nearest value above it. */
  placeOf(path: Path, inKey?: boolean): Place;
}

export function readYaml(text: string, file: string): YamlDocument {
  const lines = new LineCounter();
  const placeAt = (offset: number): Place => {
    const { line, col } = lines.linePos(offset);
    return { file, line, column: col };
  };
  const toProblem = ({ offset, message, hint }: Fault): Problem => ({ place: placeAt(offset), message, hint });

  let parsed;
  try {
    const options = { prettyErrors: false, uniqueKeys: false, merge: false, resolveKnownTags: false, schema: "core" };
    parsed = parseDocument(text, { ...options, lineCounter: lines });
  } catch (error) {
    if (error instanceof RangeError) throw new InputError(toProblem(tooDeep(0)));
    throw error;
  }
  const { value, spot, faults, losses } = readValues(parsed.contents);
  const unknownTags = parsed.warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED");
  const syntax = [...parsed.errors, ...unknownTags].map(syntaxFault);
  const damage = [...syntax, ...losses].sort((a, b) => a.offset - b.offset);
  const damagedKeys = keysAround(spot, damage);
  return {
    value,
    problems: [...withoutEchoes(damage.map(toProblem)), ...faults.map(toProblem)],
    isIntact: (path) => damage.length === 0 || (path.length > 0 && !damagedKeys.has(String(path[0]))),
    placeOf: (path, inKey = false) => placeAt(offsetOf(spot, path, inKey)),
  };
}

/** One slip sets off errors on its line and those that follow it. The first of such a run names the cause. */
function withoutEchoes(problems: Problem[]): Problem[] {
  return problems.filter((problem, i) => i === 0 || problem.place!.line! > problems[i - 1].place!.line! + 1);
}

/** The top-level keys whose entries hold a fault. One on the line between two entries may belong to either. */
function keysAround(root: Spot, faults: Fault[]): Set<string> {
  const entries = root.parts instanceof Map ? [...root.parts] : [];
  const damaged = entries.filter(([, { keyOffset = 0 }], index) => {
    const end = entries[index + 1]?.[1].keyOffset ?? Infinity;
    // An error in the indentation lies just before the key.
    return faults.some(({ offset }) => offset >= keyOffset - 1 && offset <= end);
  });
  return new Set(damaged.map(([key]) => key));
}

function offsetOf(root: Spot, path: Path, inKey: boolean): number {
  let spot = root;
  for (const step of path) {
    const next = spot.parts instanceof Map ? spot.parts.get(String(step)) : spot.parts?.[Number(step)];
    if (!next) return spot.offset;
    spot = next;
  }
  return inKey ? spot.keyOffset ?? spot.offset : spot.offset;
}
