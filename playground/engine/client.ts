// The page's side of the engine's worker.
import { connectTo } from "../../viewer/data/client.ts";
import type { EngineJobs } from "./jobs.ts";

/** The worker ends when `signal` aborts, whatever it is doing. */
export const startEngine = (signal: AbortSignal) =>
  connectTo<EngineJobs>(new Worker(new URL("engine.js", import.meta.url), { type: "module" }), signal);
