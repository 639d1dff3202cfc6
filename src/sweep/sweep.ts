// Does the runs of a plan that its folder lacks, and writes the results.
import { join } from "node:path";
import { createOutputFile } from "../host/deno/output-file.ts";
import { FILES, openJournal } from "./journal.ts";
import type { PlannedRun, SweepPlan } from "./plan.ts";
import { reportHtml } from "./report/page.ts";
import { numbersIn, resultsCsv, type SweepRow } from "./table.ts";
import type { Executor, RunResult } from "./types.ts";

export interface SweepOptions {
  folder: string;
  execute: Executor;
  signal: AbortSignal;
  /** Called before the first run, with the number of runs that the folder has already. */
  onStart?(resumed: number): void;
  /** Called for each new run, once it is saved. */
  onRow?(row: SweepRow): void;
}

/** How stale the table and the report may be while runs come in. */
const MS_BETWEEN_WRITES = 30_000;

function rowOf(run: PlannedRun, result: RunResult): SweepRow {
  return { ...run, ...result, numbers: new Map("summary" in result ? numbersIn(result.summary) : []) };
}

async function replaceFile(path: string, text: string): Promise<void> {
  const file = await createOutputFile(path);
  try {
    await file.write(new TextEncoder().encode(text));
    await file.publish();
    await file.close();
  } finally {
    await file.discard();
  }
}

/** Gives the rows in the plan's order. If it throws, the folder has the runs that had ended. */
export async function sweep(
  plan: SweepPlan,
  { folder, execute, signal, onStart, onRow }: SweepOptions,
): Promise<SweepRow[]> {
  using journal = await openJournal(folder, plan);
  const ended = new Map<string, SweepRow>(), pending = new Map<string, PlannedRun>();
  for (const run of plan.runs) {
    const { key } = run, summary = journal.earlier.get(key);
    if (summary) ended.set(key, rowOf(run, { key, summary }));
    else pending.set(key, run);
  }
  const rows = (): SweepRow[] => plan.runs.flatMap(({ key }) => ended.get(key) ?? []);
  let writtenAt = performance.now(), writing = Promise.resolve();
  function write(): Promise<void> {
    writtenAt = performance.now();
    return writing = writing.then(async () => {
      await replaceFile(join(folder, FILES.table), resultsCsv(plan.axes, rows()));
      await replaceFile(join(folder, FILES.report), reportHtml(plan, rows()));
    });
  }
  async function onResult(result: RunResult): Promise<void> {
    const run = pending.get(result.key);
    if (!run) return;
    if ("summary" in result) journal.add(run, result.summary);
    pending.delete(run.key);
    ended.set(run.key, rowOf(run, result));
    onRow?.(ended.get(run.key)!);
    if (performance.now() - writtenAt > MS_BETWEEN_WRITES) await write();
  }

  onStart?.(ended.size);
  const runs = [...pending.values()].map(({ key, overrides, seed }) => ({ key, overrides, seed }));
  try {
    if (runs.length > 0) await execute(plan.pack, runs, onResult, signal);
  } catch (error) {
    // The journal has the runs, and the failure that led here is the one to report.
    if (ended.size > 0) await write().catch(() => {});
    throw error;
  }
  await write();
  return rows();
}
