// Does runs of the scenario in a pack on this machine, one after another.
import { InputError } from "../errors.ts";
import type { AdapterKind } from "../host/types.ts";
import type { Progress } from "../progress.ts";
import { carriedReader } from "../scenario/pack-names.ts";
import { openPack } from "../scenario/pack.ts";
import { parseScenario } from "../scenario/parse.ts";
import { simulateOn } from "../simulation/simulate.ts";
import { createNavMeshCache } from "../world/surface/cache.ts";
import type { Executor, RunResult, SweepRun } from "./types.ts";

export interface RunnerOptions {
  adapter?: AdapterKind;
  onProgress?(progress: Progress): void;
}

export interface Runner extends AsyncDisposable {
  /** An InputError becomes a result with `error`. Any other error is thrown, and so is the reason of an abort. */
  run(run: SweepRun, signal?: AbortSignal): Promise<RunResult>;
}

export function createRunner(pack: Uint8Array, options: RunnerOptions = {}): Runner {
  let build = createNavMeshCache(), contents: ReturnType<typeof openPack> | undefined;
  return {
    async run({ key, overrides, seed }, signal) {
      try {
        signal?.throwIfAborted();
        const { text, fileName, files, overrides: stored } = contents ??= openPack(pack, "the sweep's pack");
        const scenario = await parseScenario(text, fileName, carriedReader(files, "pack"), [...stored, ...overrides]);
        return { key, summary: await simulateOn(build, { ...scenario, seed }, { ...options, signal }) };
      } catch (error) {
        if (!(error instanceof InputError) || error === signal?.reason) throw error;
        return { key, error: error.message };
      }
    },
    [Symbol.asyncDispose]() {
      [build, contents] = [createNavMeshCache(), undefined];
      return Promise.resolve();
    },
  };
}

export function localExecutor(options: RunnerOptions = {}): Executor {
  return async (pack, runs, onResult, signal) => {
    await using runner = createRunner(pack, options);
    for (const run of runs) await onResult(await runner.run(run, signal));
  };
}
