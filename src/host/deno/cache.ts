// The user's cache folder, and unpacking parts of the npm package @sparticuz/chromium into it.
import { createReadStream, existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { createBrotliDecompress } from "node:zlib";

/** Names the folder for prepared surfaces, or is `off`. */
export const CACHE_VARIABLE = "CROWDFOLD_CACHE";

export const cacheFolder = (name: string): string =>
  join(Deno.env.get("XDG_CACHE_HOME") || join(homedir(), ".cache"), "crowdfold", name);

/** `name` is that of a Brotli file in the package's `bin`. */
export function unpackArchive(name: string, target: NodeJS.WritableStream): Promise<void> {
  const archive = fileURLToPath(new URL(`../bin/${name}`, import.meta.resolve("@sparticuz/chromium")));
  return pipeline(createReadStream(archive), createBrotliDecompress({ chunkSize: 2 ** 20 }), target);
}

/**
 * Fills a folder unless it is there. It gets its name when it is whole, so a killed run, or two at once, leave no half.
 */
export async function fillOnce(folder: string, fill: (draft: string) => Promise<void>): Promise<string> {
  if (existsSync(folder)) return folder;
  const draft = `${folder}.${crypto.randomUUID()}`;
  await Deno.mkdir(draft, { recursive: true });
  try {
    await fill(draft);
    await Deno.rename(draft, folder);
  } catch (error) {
    await Deno.remove(draft, { recursive: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
