// Finds a file by a name that was written on another system. Windows parts folders with backslashes, neither it nor
// macOS minds letter case, and macOS does not mind whether an accent is a character of its own.
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { InputError } from "../../errors.ts";
import { listWords, quote } from "../../wording.ts";

/** From the strictest to the loosest. */
const SPELLINGS = [
  (name: string) => name.normalize(),
  (name: string) => name.normalize().toLowerCase(),
];

/**
 * The path of the file `name`, which is absolute, relative to `folder`, or in the home folder if it starts with `~/`. The name as written wins, and is also the
 * answer when no file fits. Throws an InputError if several fit equally well.
 */
export async function locateFile(folder: string, name: string): Promise<string> {
  const written = resolve(folder, name);
  if (await Deno.lstat(written).catch(() => undefined)) return written;
  const slashed = name.replaceAll("\\", "/");
  if (slashed.startsWith("~/")) return await locateFile(homedir(), `.${slashed.slice(1)}`);
  let path = resolve(folder, slashed.startsWith("/") ? "/" : ".");
  for (const part of slashed.split("/")) {
    const isThere = await Deno.lstat(join(path, part)).catch(() => undefined);
    const fits = isThere ? [part] : bestFits(part, await namesIn(path));
    if (fits.length === 0) return written;
    if (fits.length > 1) {
      const message = `${quote(name)} could mean ${listWords(fits.map(quote), "or")}`;
      throw new InputError({ message, hint: "Write the name exactly as it is on disk." });
    }
    path = join(path, fits[0]);
  }
  return path;
}

function bestFits(name: string, names: string[]): string[] {
  return SPELLINGS.map((spell) => names.filter((other) => spell(other) === spell(name)))
    .find((fits) => fits.length > 0) ?? [];
}

/** Sorted. A folder that cannot be listed has none. */
export async function namesIn(folder: string): Promise<string[]> {
  try {
    return (await Array.fromAsync(Deno.readDir(folder))).map((entry) => entry.name).sort();
  } catch {
    return [];
  }
}
