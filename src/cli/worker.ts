// The `worker` command.
import type { AdapterKind } from "../host/types.ts";
import { takeRuns } from "../sweep/queue/worker.ts";
import { abortOnInterrupt } from "./interrupt.ts";
import { printNote } from "./print.ts";

export async function runWorker({ queue, adapter }: { queue: string; adapter?: AdapterKind }): Promise<void> {
  const stop = new AbortController();
  abortOnInterrupt(stop);
  await takeRuns(queue, { adapter, onStatus: printNote, signal: stop.signal });
}
