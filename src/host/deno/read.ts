// Finds files on disk, and says what is near when one is not there.
import { basename, dirname, extname, isAbsolute, relative, resolve, sep } from "node:path";
import { InputError } from "../../errors.ts";
import { formatNumber, listWords, nearestWord, quote } from "../../wording.ts";
import type { ReadLimits } from "../types.ts";
import { ON_A_SHARE, shareAdvice } from "./file-errors.ts";
import { locateFile, namesIn } from "./locate.ts";

export async function readFile(
  folder: string,
  name: string,
  { mostBytes, isConfined }: ReadLimits,
): Promise<Uint8Array> {
  const path = await locateFile(folder, name);
  if (isConfined && !await liesIn(folder, path)) {
    const message = `${quote(name)} leads out of the scenario's folder`;
    throw new InputError({ message, hint: "Put the file itself there, in place of the link." });
  }
  let reason: string, hint = "Name a file that you can read.";
  try {
    const { isFile, isDirectory, size } = await Deno.stat(path);
    // A pipe or a device may never end.
    if (isFile && size <= mostBytes) return await Deno.readFile(path);
    if (isFile) {
      reason = `it has ${megabytes(size)}, and the limit is ${megabytes(mostBytes)}`;
      hint = "Check that it is the right file, or make it smaller.";
    } else reason = isDirectory ? "it is a folder" : "it is not a regular file";
  } catch (error) {
    if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) {
      throw new InputError({ message: `cannot find the file ${quote(name)}`, hint: await hintFor(folder, name) });
    }
    const advice = shareAdvice(error, /^[\\/]{2}/.test(name) ? name : path);
    if (advice) [reason, hint] = [ON_A_SHARE, advice];
    else reason = error instanceof Deno.errors.PermissionDenied ? "permission is denied" : (error as Error).message;
  }
  throw new InputError({ message: `cannot read ${quote(name)}: ${reason}`, hint });
}

/** Follows links. A missing file is judged by its folder, since the advice about it would list that. */
async function liesIn(folder: string, path: string): Promise<boolean> {
  const real = await Deno.realPath(path).catch(() => undefined);
  if (real === undefined) return dirname(path) !== path && await liesIn(folder, dirname(path));
  const way = relative(await Deno.realPath(folder), real);
  return !isAbsolute(way) && way.split(sep)[0] !== "..";
}

const megabytes = (bytes: number): string => `${formatNumber(Math.ceil(bytes / 1e6))} MB`;

async function hintFor(folder: string, name: string): Promise<string> {
  if (Deno.build.os !== "windows" && /^([a-z]:[\\/]|\\\\)/i.test(name)) {
    const bare = quote(name.split(/[\\/]/).at(-1)!);
    return `This is a place on a Windows machine. Put the file beside the scenario, and write ${bare}.`;
  }
  const nearest = await nearestPath(folder, name);
  if (nearest !== undefined && nearest !== name) return `Did you mean ${quote(nearest)}?`;
  const searched = resolve(folder, dirname(name.replaceAll("\\", "/"))), ending = extname(name).toLowerCase();
  const alike = (await namesIn(searched)).filter((other) => ending && other.toLowerCase().endsWith(ending))
    .filter((other) => other !== basename(name));
  return `It was looked for in ${JSON.stringify(searched)}` +
    (alike.length > 0 ? `, which has ${listWords(alike.map(quote), "and")}.` : ".");
}

/** `name` with each of its parts changed to the nearest that exists. */
async function nearestPath(folder: string, name: string): Promise<string | undefined> {
  const mended: string[] = [];
  for (const part of name.split(/[\\/]/)) {
    if (part === "" || part === "." || part === "..") {
      mended.push(part);
      continue;
    }
    const names = await namesIn(resolve(folder, [...mended, "."].join("/")));
    const nearest = names.includes(part) ? part : nearestName(part, names);
    if (nearest === undefined) return undefined;
    mended.push(nearest);
  }
  return mended.join("/");
}

function nearestName(name: string, names: string[]): string | undefined {
  // A shared ending would make any two short names look alike, so stems are compared.
  const stemOf = (other: string) => basename(other, extname(other));
  const sameKind = names.filter((other) => extname(other).toLowerCase() === extname(name).toLowerCase());
  const stem = nearestWord(stemOf(name), sameKind.map(stemOf));
  if (stem !== undefined) return sameKind.find((other) => stemOf(other) === stem);
  // A scenario often shares its mesh's stem, and is never the mesh that was meant.
  const sameStem = names.filter((other) => stemOf(other).toLowerCase() === stemOf(name).toLowerCase());
  return nearestWord(name, sameStem) ?? sameStem.find((other) => !/\.(ya?ml|json|crowd)$/i.test(other));
}
