// Where files lie in a pack, and how a scenario finds those that travel with it.
import { normalize } from "pathe";
import { InputError } from "../errors.ts";
import { didYouMean, quote } from "../wording.ts";
import type { ReadFile } from "./read-file.ts";

export const MANIFEST_NAME = "crowdfold-pack.json";

const tidied = (name: string): string => normalize(name.replaceAll("\\", "/"));

/** Two paths that fold alike are one file on some system. */
export const folded = (path: string): string => path.normalize().toLowerCase();

/** Whether unzipping could put a file of this name outside the chosen folder, on any system. */
export const escapes = (path: string): boolean => /^[\\/]|^[a-z]:|(^|[\\/])\.\.([\\/]|$)|\0/i.test(path);

/** Whether every system can give a file this name. fflate keys a plain object by it, hence `__proto__`. */
const isPortable = (part: string): boolean =>
  !/^$|[<>:"|?*\p{Cc}\p{Cs}]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|^__proto__$/iu.test(part) && part.length <= 255;

/**
 * Gives each file its path in a pack: the scenario's name for it if that is safe and free, or else its last part in a
 * numbered folder. Two spellings of one file get one path.
 */
export function createPlacer(): (name: string, hash: string) => string {
  const hashes = new Map([[MANIFEST_NAME, { path: MANIFEST_NAME, hash: "" }]]), folders = new Set<string>();
  let moved = 0;

  function claim(path: string, hash: string): string | undefined {
    const key = folded(path), parts = key.split("/"), holder = hashes.get(key);
    if (holder) return holder.hash === hash ? holder.path : undefined;
    const above = parts.slice(1).map((_, depth) => parts.slice(0, depth + 1).join("/"));
    if (!parts.every(isPortable) || folders.has(key) || above.some((folder) => hashes.has(folder))) return undefined;
    hashes.set(key, { path, hash });
    for (const folder of above) folders.add(folder);
    return path;
  }

  return (name, hash) => {
    const last = tidied(name).split("/").at(-1)!;
    let path = claim(tidied(name), hash);
    while (path === undefined) path = claim(`elsewhere-${++moved}/${isPortable(folded(last)) ? last : "file"}`, hash);
    return path;
  };
}

/** Reads from `files` and nowhere else. `holder` is what they came in, such as "pack". */
export function carriedReader(files: Map<string, Uint8Array>, holder: string): ReadFile {
  const respelled = Map.groupBy(files.keys(), (name) => folded(tidied(name)));
  return (name) => {
    const alike = respelled.get(folded(tidied(name))) ?? [];
    const fit = alike.find((other) => tidied(other) === tidied(name)) ?? (alike.length === 1 ? alike[0] : name);
    const bytes = files.get(name) ?? files.get(fit);
    if (bytes) return bytes;
    const hint = didYouMean(name, [...files.keys()]) ?? `The scenario of a ${holder} reads nothing outside it.`;
    throw new InputError({ message: `the ${holder} does not hold the file ${quote(name)}`, hint });
  };
}
