// Reading figures from summaries, comparing them and wording them.
import type { Summary } from "../../mod.ts";

export function lineOf(summary: Summary, name: string) {
  const measure = summary.measure?.[name];
  if (!measure || !("count" in measure)) throw new Error(`the scenario measures no line "${name}"`);
  return measure;
}

export function regionOf(summary: Summary, name: string) {
  const measure = summary.measure?.[name];
  if (!measure || !("area" in measure)) throw new Error(`the scenario measures no region "${name}"`);
  return measure;
}

export const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export const rises = (values: number[]): boolean => values.every((value, i) => i === 0 || value > values[i - 1]);

export const falls = (values: number[]): boolean => rises(values.toReversed());

export const isWithin = (value: number, [low, high]: number[]): boolean => value >= low && value <= high;

/** Whether `value` differs from `target` by no more than a `share` of it. */
export const isNear = (value: number, target: number, share: number): boolean => Math.abs(value / target - 1) <= share;

export const listed = (values: number[], digits: number): string =>
  values.map((value) => value.toFixed(digits)).join(", ");
