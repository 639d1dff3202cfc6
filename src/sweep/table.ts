// results.csv: a row for each run.
import { csvText } from "../recording/exports/csv.ts";
import type { Summary } from "../recording/summary.ts";
import { isMap } from "../scenario/finding.ts";
import type { PlannedRun } from "./plan.ts";
import type { SweepAxis } from "./vary.ts";

/** A run that has ended, with either a summary or an error. */
export interface SweepRow extends PlannedRun {
  summary?: Summary;
  error?: string;
  /** The summary's numbers by dotted path. Null is a number that has no value. */
  numbers: Map<string, number | null>;
}

export const isNumeral = (text: string): boolean => /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text);

/** Series over time are left out. */
export function numbersIn(value: unknown, path: string[] = []): [string, number | null][] {
  if (typeof value === "number" || value === null) return [[path.join("."), value]];
  if (!isMap(value) || (path.length === 3 && path[0] === "measure" && path[2] === "series")) return [];
  return Object.entries(value).flatMap(([key, part]) => numbersIn(part, [...path, key]));
}

export function fieldsIn(rows: SweepRow[]): string[] {
  const fields = new Set<string>();
  for (const { numbers } of rows) for (const field of numbers.keys()) fields.add(field);
  return [...fields];
}

export const unmetIn = (summary?: Summary): string[] =>
  (summary?.expect ?? []).filter(({ passed }) => !passed).map(({ field }) => field);

export function resultsCsv(axes: SweepAxis[], rows: SweepRow[]): string {
  const paths = axes.map(({ path }) => path), fields = fieldsIn(rows);
  const names = fields.map((field) => paths.includes(field) ? `summary.${field}` : field);
  const header = [...paths, "seed", "digest", ...names, "adapter", "unmet", "warnings", "error"].map(csvText);
  const lines = rows.map(({ values, seed, summary, numbers, error }) => [
    ...values.map((value) => isNumeral(value) ? value : csvText(value)),
    seed,
    csvText(summary?.digest ?? ""),
    ...fields.map((field) => numbers.get(field) ?? ""),
    ...[summary?.adapter, unmetIn(summary).join(" "), summary?.warnings.join(" "), error]
      .map((text = "") => csvText(text.replace(/\s*[\r\n]\s*/g, " "))),
  ]);
  return [header, ...lines].map((cells) => `${cells.join(",")}\n`).join("");
}
