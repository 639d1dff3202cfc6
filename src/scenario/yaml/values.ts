// From YAML nodes to plain values that remember where they were written. The library's own conversion forgets
// that, stops at the first bad alias, and limits aliases by their number where we need to limit their size.
import { type Alias, isAlias, isScalar, isSeq, type ParsedNode, type YAMLMap, type YAMLSeq } from "yaml";
import { didYouMean, formatNumber, quote } from "../../wording.ts";
import { isMap, type RawMap } from "../finding.ts";
import { MAX_ALIASED_VALUES, MAX_DEPTH, MAX_PROBLEMS } from "../limits.ts";
import type { RowBlock } from "./rows.ts";

/** A problem at an offset in the text. */
export interface YamlFault {
  offset: number;
  message: string;
  hint: string;
}

/** Where a value starts in the text, and where its key and its parts do. */
export interface YamlSpot {
  offset: number;
  /** Where it ends, if it is a scalar or a list. */
  end?: number;
  keyOffset?: number;
  parts?: YamlSpot[] | Map<string, YamlSpot>;
}

interface Located {
  value: unknown;
  spot: YamlSpot;
  /** The number of values in it, once its aliases are written out. */
  size: number;
}

interface Reading {
  /** An anchor maps to undefined while its own value is being read. */
  anchors: Map<string, Located | undefined>;
  aliased: number;
  runs: Map<number, RowBlock>;
  faults: YamlFault[];
  /** The faults after which a value is missing. */
  losses: YamlFault[];
}

export type YamlValues = Located & Pick<Reading, "faults" | "losses">;

/** Puts each of `runs` back into its list, and removes it from the map once it has. */
export function readValues(root: ParsedNode | null, runs: Map<number, RowBlock>): YamlValues {
  const reading: Reading = { anchors: new Map(), aliased: 0, runs, faults: [], losses: [] };
  return { ...readNode(root, 0, 0, reading), faults: reading.faults, losses: reading.losses };
}

const empty = (offset: number): Located => ({ value: null, spot: { offset }, size: 1 });

export const tooDeep = (offset: number): YamlFault => ({
  offset,
  message: `values are nested more than ${MAX_DEPTH} deep`,
  hint: "Look for brackets that are never closed.",
});

function readNode(node: ParsedNode | null, fallbackOffset: number, depth: number, reading: Reading): Located {
  if (!node) return empty(fallbackOffset);
  const offset = node.range[0];
  if (depth > MAX_DEPTH) {
    reading.losses.push(tooDeep(offset));
    return empty(offset);
  }
  if (isAlias(node)) return readAlias(node, offset, reading);
  if (node.anchor) reading.anchors.set(node.anchor, undefined);
  const located = isScalar(node)
    ? { value: node.value, spot: { offset, end: node.range[1] }, size: 1 }
    : isSeq(node)
    ? readList(node, depth, reading)
    : readMap(node, depth, reading);
  if (node.anchor) reading.anchors.set(node.anchor, located);
  return located;
}

function readList(node: YAMLSeq.Parsed, depth: number, reading: Reading): Located {
  const items: Located[] = [];
  for (const itemNode of node.items) {
    const item = readNode(itemNode as ParsedNode, node.range[0], depth + 1, reading);
    const run = reading.runs.get(item.spot.offset), before = items.at(-1);
    if (run && isSeq(itemNode) && itemNode.flow && run.firstOffset === before?.spot.offset) {
      reading.runs.delete(item.spot.offset);
      for (const { offset, numbers } of run.rows) items.push({ value: numbers, spot: { offset, parts: [] }, size: 4 });
    }
    items.push(item);
  }
  return {
    value: items.map((item) => item.value),
    spot: { offset: node.range[0], end: node.range[1], parts: items.map((item) => item.spot) },
    size: items.reduce((sum, item) => sum + item.size, 1),
  };
}

function readAlias({ source }: Alias, offset: number, reading: Reading): Located {
  const target = reading.anchors.get(source), name = quote(source);
  const lose = (message: string, hint: string) => (reading.losses.push({ offset, message, hint }), empty(offset));
  if (!reading.anchors.has(source)) {
    // A guess looks at every anchor, which is too slow to do for thousands of aliases.
    const guess = reading.losses.length < MAX_PROBLEMS ? didYouMean(source, reading.anchors.keys()) : undefined;
    const hint = guess ?? "Mark a value with `&name` before `*name` uses it.";
    return lose(`no anchor named ${name} comes before this alias`, hint);
  }
  if (!target) return lose(`the anchor ${name} contains itself`, "Use the alias outside the value that it names.");
  reading.aliased += target.size;
  if (reading.aliased > MAX_ALIASED_VALUES) {
    const message = `aliases repeat more than ${formatNumber(MAX_ALIASED_VALUES)} values`;
    return lose(message, "Use fewer aliases of long lists, or of values that hold aliases.");
  }
  return { ...target, spot: { offset, parts: target.spot.parts } };
}

function readMap(node: YAMLMap.Parsed, depth: number, reading: Reading): Located {
  const map: RawMap = {}, parts = new Map<string, YamlSpot>(), merged: Located[][] = [];
  let size = 1;
  for (const pair of node.items) {
    const key = readNode(pair.key, node.range[0], depth + 1, reading), keyOffset = key.spot.offset;
    const entry = readNode(pair.value, keyOffset, depth + 1, reading);
    const name = String(key.spot.parts ? "" : key.value ?? "");
    const refuse = (message: string, hint: string) => reading.faults.push({ offset: keyOffset, message, hint });
    size += entry.size;
    if (name === "<<") merged.push(mergeSources(entry, reading));
    else if (key.spot.parts) refuse("a list or a map cannot be a key", "Write `name: value`, with single braces.");
    else if (name === "__proto__") refuse('"__proto__" cannot be a key', "Choose another name.");
    else if (parts.has(name)) refuse(`the key ${quote(name)} appears twice`, "Remove one, or join the two.");
    else {
      map[name] = entry.value;
      parts.set(name, { ...entry.spot, keyOffset });
    }
  }
  // A map's own keys win over merged ones, and an earlier source wins over a later one.
  for (const source of merged.flat()) {
    for (const [name, spot] of source.spot.parts as Map<string, YamlSpot>) {
      if (parts.has(name)) continue;
      map[name] = (source.value as RawMap)[name];
      parts.set(name, spot);
    }
  }
  return { value: map, spot: { offset: node.range[0], parts }, size };
}

function mergeSources(entry: Located, reading: Reading): Located[] {
  const sources = Array.isArray(entry.value)
    ? entry.value.map((value, index) => ({
      value,
      spot: (entry.spot.parts as YamlSpot[])[index] ?? entry.spot,
      size: 0,
    }))
    : [entry];
  return sources.filter(({ value, spot: { offset } }) => {
    if (isMap(value)) return true;
    reading.losses.push({ offset, message: "`<<` can only merge maps", hint: "Give it the alias of a map: `*name`." });
  });
}
