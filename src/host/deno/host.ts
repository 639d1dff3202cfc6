// The host on Deno.
import { createHash } from "node:crypto";
import { createContext, Script } from "node:vm";
import { constants, crc32, deflateRawSync, inflateRawSync } from "node:zlib";
import type { Host } from "../types.ts";
import { adapterLike, findAdapter, findOtherAdapter } from "./adapter.ts";
import { openCache } from "./disk-cache.ts";
import { mapForReading } from "./mapping.ts";
import { openFile, readStart } from "./open.ts";
import { createOutputFile } from "./output-file.ts";
import { readFile } from "./read.ts";

const OUTPUT_BLOCK = 256 * 1024;

const codeOf = (error: unknown): string | undefined => (error as { code?: string })?.code;

/** This isolates nothing. It is the one way to break off WebAssembly that is running on this thread. */
let timer: { script: Script; scope: Record<string, unknown> } | undefined;

export const denoHost: Host = {
  readFile,
  readStart,
  openFile,
  createFile: createOutputFile,
  openCache,
  findAdapter,
  findOtherAdapter,
  adapterLike,
  mapForReading,
  cores: navigator.hardwareConcurrency,
  startWorker: (module) => new Worker(module, { type: "module" }),

  deflate(bytes, runsOnly) {
    const options = runsOnly ? { strategy: constants.Z_RLE, memLevel: 9 } : { level: 4 };
    return deflateRawSync(bytes, { ...options, chunkSize: OUTPUT_BLOCK });
  },
  inflate(bytes, mostBytes) {
    try {
      return inflateRawSync(bytes, { maxOutputLength: mostBytes });
    } catch (error) {
      if (codeOf(error) !== "ERR_BUFFER_TOO_LARGE") throw error;
    }
  },
  crc32,
  createSha256() {
    const hash = createHash("sha256");
    return { update: (bytes) => void hash.update(bytes), hex: () => hash.copy().digest("hex") };
  },

  loadBundler: async () => (await import("esbuild")).build,
  runFor(seconds, action) {
    const { script, scope } = timer ??= { script: new Script("action()"), scope: createContext({}) };
    scope.action = action;
    try {
      return script.runInContext(scope, { timeout: 1000 * seconds });
    } catch (error) {
      if (codeOf(error) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    } finally {
      scope.action = undefined;
    }
  },
};
