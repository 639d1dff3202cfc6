// `--set path=value`: changes to a scenario's values, made before they are checked.
import { InputError, type Place } from "../errors.ts";
import { didYouMean, listWords, quote } from "../wording.ts";
import { isMap, type Path, type RawMap } from "./finding.ts";
import { MAX_DEPTH } from "./limits.ts";
import { defaultGroupName } from "./resolve.ts";
import { group } from "./schema/agents.ts";
import type { ScenarioSource } from "./types.ts";
import { pointInCount } from "./typing.ts";
import { readYaml } from "./yaml/document.ts";

interface Override {
  keys: string[];
  /** Undefined removes the key. */
  value: unknown;
  place: Place;
}

interface Change {
  path: Path;
  /** The first part of the path that was not there before. */
  made: Path;
  place: Place;
}

const KEY = /"([^"]+)"|([^."=]+)/g;
const PATH = new RegExp(`^(?:${KEY.source})(?:\\.(?:${KEY.source}))*(?==)`);
const LONGEST_SHOWN = 80;
/** Their keys are the user's names, which may be digits. */
const NAMED_MAPS = ["goals", "measure", "expect"];

function refuse(place: Place, message: string, hint?: string): never {
  throw new InputError({ message, place, hint });
}

export function parseOverride(text: string): Override {
  const shown = text.replace(/\s+/g, " ");
  const place = { file: `--set ${shown.length > LONGEST_SHOWN ? `${shown.slice(0, LONGEST_SHOWN)}…` : shown}` };
  const [path] = text.match(PATH) ?? refuse(place, "this is not `path=value`", "For example: --set agents.0.count=50");
  const keys = [...path.trim().matchAll(KEY)].map(([, quoted, bare]) => quoted ?? bare);
  if (keys.includes("__proto__")) refuse(place, '"__proto__" cannot be a key');
  if (!path.includes('"') && /\[\d+\]/.test(path)) {
    refuse(place, "an index takes a dot, not brackets", `Write ${quote(path.trim().replace(/\[(\d+)\]/g, ".$1"))}.`);
  }
  if (keys.length > MAX_DEPTH) refuse(place, `the path is more than ${MAX_DEPTH} keys long`);
  const written = text.slice(path.length + 1).trim();
  if (written === "") refuse(place, "there is no value after `=`", "To remove a key, set it to `null`.");
  const doubt = ["agents", "count"].includes(keys.at(-1)!) && pointInCount(written);
  if (doubt) refuse(place, doubt.message, doubt.hint);
  // To YAML, a colour would be a comment.
  if (written.startsWith("#")) return { keys, value: written, place };
  const { value, problems } = readYaml(written, place.file);
  if (problems.length > 0) throw new InputError(problems.map((problem) => ({ ...problem, place })));
  return { keys, value: value ?? undefined, place };
}

/** Leaves `file` as it is. The new `placeOf` names the flag for whatever an override has put there. */
export function applyOverrides(
  file: RawMap,
  placeInFile: ScenarioSource["placeOf"],
  overrides: string[],
): { value: RawMap; placeOf: ScenarioSource["placeOf"] } {
  const changes: Change[] = [];
  for (const text of overrides) file = changed(file, [], parseOverride(text), changes) as RawMap;
  return {
    value: file,
    placeOf(path, inKey) {
      const holds = (above: Path): boolean => above.every((key, i) => String(key) === String(path[i]));
      const change = changes.findLast((change) => holds(change.path)) ?? changes.findLast(({ made }) => holds(made));
      return change?.place ?? placeInFile(path, inKey);
    },
  };
}

/** Where each of a loaded scenario's overrides led, with names and shorthands turned into indices and keys. */
export function overriddenPaths({ text, fileName, overrides }: ScenarioSource): Path[] {
  const changes: Change[] = [];
  overrides.reduce(
    (file, override) => changed(file, [], parseOverride(override), changes),
    readYaml(text, fileName).value,
  );
  return changes.map(({ path }) => path);
}

/** Copies all that it goes through, since an alias shares its value with its anchor. */
function changed(given: unknown, path: Path, override: Override, changes: Change[], made?: Path): unknown {
  const { keys, value, place } = override;
  if (given === undefined || given === null) made ??= path;
  if (keys.length === 0) {
    changes.push({ path, made: made ?? path, place });
    return value;
  }
  const holder = expanded(given, path, keys[0]);
  const below = (part: unknown, key: string | number, used: number): unknown =>
    changed(part, [...path, key], { ...override, keys: keys.slice(used) }, changes, made);
  if (Array.isArray(holder)) {
    const [index, used] = itemFor(holder, path, override), list = [...holder];
    list[index] = below(holder[index], index, used);
    if (list[index] === undefined) refuse(place, "an item of a list cannot be removed", "Set the whole list.");
    return list;
  }
  if (!isMap(holder)) {
    const message = `${quote(path.join("."))} is a single value, with no ${quote(keys[0])} in it`;
    refuse(place, message, `Set it as a whole: --set '${path.join(".")}={ … }'`);
  }
  const used = keysInName(holder, path, keys), key = keys.slice(0, used).join("."), map = { ...holder };
  const isThere = Object.hasOwn(holder, key);
  if (value === undefined && !isThere) {
    refuse(place, `there is no ${quote([...path, key].join("."))} to remove`, didYouMean(key, Object.keys(holder)));
  }
  map[key] = below(isThere ? holder[key] : undefined, key, used);
  if (map[key] === undefined) delete map[key];
  return map;
}

/** A shorthand written out, or something empty to hold `key`. */
function expanded(value: unknown, path: Path, key: string): unknown {
  const top = path.length === 1 ? String(path[0]) : "";
  if (value === undefined || value === null) return /^\d+$/.test(key) && !NAMED_MAPS.includes(top) ? [] : {};
  if (top === "mesh" && typeof value === "string") return { file: value };
  return top === "agents" && typeof value !== "object" ? [{ count: value }] : value;
}

/** How many of the keys make up the next name, which may hold dots. */
function keysInName(map: RawMap, path: Path, keys: string[]): number {
  if (path.length === 1 && path[0] === "expect") {
    const isLimit = /^(min|max)$/.test(keys.at(-1)!), whole = keys.join(".");
    // `travelTime.max` is a field, and `travelTime.max.max` its limit.
    const isField = Object.hasOwn(map, whole) || /(^travelTime|\.density|\.chartAge)\.max$/.test(whole);
    return isLimit && !isField && keys.length > 1 ? keys.length - 1 : keys.length;
  }
  return keys.findLastIndex((_, i) => Object.hasOwn(map, keys.slice(0, i + 1).join("."))) + 1 || 1;
}

/** The item's index, and how many of the keys name it. The index after the last adds an item. */
function itemFor(list: unknown[], path: Path, { keys, place }: Override): [index: number, used: number] {
  const isCrowd = path.length === 1 && path[0] === "agents", [key] = keys;
  if (/^\d+$/.test(key) && Number(key) <= list.length) return [Number(key), 1];
  const names = list.map((item, index) =>
    isMap(item) && item.name !== undefined ? String(item.name).normalize() : isCrowd ? defaultGroupName(index) : ""
  );
  for (let used = keys.length; used > 0; used--) {
    const index = names.indexOf(keys.slice(0, used).join(".").normalize());
    if (index >= 0) return [index, used];
  }
  if (isCrowd && list.length === 1 && Object.hasOwn(group.shape, key)) return [0, 0];
  const known = names.filter(Boolean), indices = list.length > 1 ? `an index from 0 to ${list.length - 1}` : "0";
  const hint = didYouMean(key, known) ?? `Use ${listWords([...known.map(quote), indices], "or")}.`;
  refuse(place, `${quote(path.join("."))} has no ${isCrowd ? "group" : "item"} ${quote(key)}`, hint);
}
