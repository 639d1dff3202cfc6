// Problems before they have a line and column, and ways to look at values that are not checked yet.
import type { z } from "zod";
import { nearestWord } from "../wording.ts";

/** The keys and indices that lead to a value in the scenario's file. */
export type Path = (string | number)[];

/** A problem with the value at `path`. */
export interface Finding {
  path: Path;
  message: string;
  hint?: string;
  /** The fault is in the path's last key, not in its value. */
  inKey?: boolean;
}

export type RawMap = Record<string, unknown>;

export const isMap = (value: unknown): value is RawMap =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The parsed value, or undefined if it has a fault. The schema reports that fault, so the caller need not. */
export function ifValid<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> | undefined {
  return schema.safeParse(value).data;
}

/** `key` as the map spells it, perhaps wrongly, so that one slip does not also count as a missing key. */
export function spellingOf(map: RawMap, key: string, known: string[] = [key]): string | undefined {
  return Object.hasOwn(map, key) ? key : Object.keys(map).find((other) => nearestWord(other, known) === key);
}

/** Throws an error about the setting at `path`, which starts inside the scenario's `mesh`. */
export type Refuse = (path: Path, message: string, hint?: string) => never;
