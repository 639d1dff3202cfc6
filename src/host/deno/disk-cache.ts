// Files in the user's cache folder that any run may read, replace or remove at any time.
//
// A file gets its name only when it is whole, and ends in a checksum. So runs at once, a killed run and a damaged disk
// can all cause a miss, and nothing worse. No failure here is an error.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { crc32 } from "node:zlib";
import manifest from "../../../package.json" with { type: "json" };
import type { Cache } from "../types.ts";
import { CACHE_VARIABLE, cacheFolder } from "./cache.ts";

const MOST_BYTES = 500e6;
/** Only files with such a name are ever removed, whatever else the folder holds. */
const OWN_NAME = /^[0-9a-f]{64}\.surface(\.[0-9a-f-]{36})?$/;
/** The folders whose code makes what is cached. In a clone it changes while the version does not. */
const CODE = ["../../math", "../../mesh", "../../terrain", "../../world/surface"];

let codeDigest: string | undefined;

function digestOfCode(): string {
  const hash = createHash("sha256").update(JSON.stringify([manifest, Deno.version, Deno.build.target]));
  for (const folder of CODE.map((path) => fileURLToPath(new URL(path, import.meta.url)))) {
    const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
    for (const name of names.sort()) hash.update(readFileSync(join(folder, name)));
  }
  return hash.digest("hex");
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export const openCache = (): Cache | undefined =>
  attempt(() => {
    const choice = Deno.env.get(CACHE_VARIABLE);
    return choice === "off" ? undefined : cacheIn(choice || cacheFolder("surfaces"));
  });

export function cacheIn(folder: string, mostBytes = MOST_BYTES): Cache {
  const code = codeDigest ??= digestOfCode();
  const pathOf = (key: string): string =>
    join(folder, `${createHash("sha256").update(code + key).digest("hex")}.surface`);
  return {
    read: (key) =>
      attempt(() => {
        const file = Deno.readFileSync(pathOf(key)), bytes = file.subarray(0, -4);
        if (new DataView(file.buffer, file.byteOffset).getUint32(bytes.length) !== crc32(bytes)) return undefined;
        attempt(() => Deno.utimeSync(pathOf(key), new Date(), new Date()));
        return bytes;
      }),
    write(key, bytes) {
      if (bytes.length > mostBytes / 2) return;
      const draft = `${pathOf(key)}.${crypto.randomUUID()}`, checksum = new Uint8Array(4);
      new DataView(checksum.buffer).setUint32(0, crc32(bytes));
      attempt(() => {
        Deno.mkdirSync(folder, { recursive: true });
        Deno.writeFileSync(draft, bytes);
        Deno.writeFileSync(draft, checksum, { append: true });
        Deno.renameSync(draft, pathOf(key));
      });
      attempt(() => Deno.removeSync(draft));
      attempt(() => trim(folder, mostBytes));
    },
  };
}

/** Removes the files that have gone unused for longest, and so in time the drafts of runs that were killed. */
function trim(folder: string, mostBytes: number): void {
  const files = readdirSync(folder).filter((name) => OWN_NAME.test(name)).flatMap((name) => {
    const path = join(folder, name), info = attempt(() => Deno.statSync(path));
    return info ? [{ path, size: info.size, usedAt: info.mtime?.getTime() ?? 0 }] : [];
  });
  let total = 0;
  for (const { path, size } of files.sort((a, b) => b.usedAt - a.usedAt)) {
    if ((total += size) > mostBytes) attempt(() => Deno.removeSync(path));
  }
}
