// `crowdfold sweep`: runs every combination of some values over several seeds.
import { join } from "node:path";
import { InputError } from "../errors.ts";
import type { AdapterKind } from "../host/types.ts";
import { FILES } from "../sweep/journal.ts";
import { planSweep } from "../sweep/plan.ts";
import { localExecutor } from "../sweep/runner.ts";
import { sweep } from "../sweep/sweep.ts";
import { type SweepRow, unmetIn } from "../sweep/table.ts";
import type { Executor } from "../sweep/types.ts";
import { ExitCode } from "./exit.ts";
import { loadScenarioArgument, type SetOptions } from "./inputs.ts";
import { abortOnInterrupt, Interruption } from "./interrupt.ts";
import { failures } from "./measures.ts";
import { counted, figure, printJson, printNote, printRows, printWarnings } from "./print.ts";
import { createProgressBar, type ProgressBar } from "./progress-bar.ts";

export interface SweepCommandOptions extends SetOptions {
  vary?: string[];
  seeds?: number;
  output: string;
  queue?: string;
  adapter?: AdapterKind;
  json?: boolean;
}

const USUAL_SEEDS = 5, MOST_WARNINGS = 10;

export async function runSweep(path: string, options: SweepCommandOptions): Promise<void> {
  const { vary = [], seeds = USUAL_SEEDS, set, output: folder } = options;
  if (options.queue !== undefined && options.adapter) {
    throw new InputError({
      message: "with --queue, the workers choose the adapter",
      hint: "Give --adapter to `worker`.",
    });
  }
  const plan = await planSweep((set) => loadScenarioArgument(path, { set }), { vary, seeds, set });
  const total = plan.runs.length, stop = new AbortController();
  let resumed = 0, ended = 0, rows: SweepRow[];
  try {
    using bar = createProgressBar();
    const execute = await executorFor(options, bar), started = performance.now();
    abortOnInterrupt(stop);
    rows = await sweep(plan, {
      folder,
      execute,
      signal: stop.signal,
      onStart(count) {
        resumed = ended = count;
        if (count > 0) bar.note(`Resuming: ${figure(count)} of ${counted(total, "run")} done already.`);
      },
      onRow(row) {
        const secondsEach = (performance.now() - started) / 1000 / (++ended - resumed);
        bar.note(`[${ended}/${total}] ${describeRow(row, secondsEach * (total - ended))}`);
      },
    });
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
    throw new Interruption(`Interrupted after ${figure(ended)} of ${counted(total, "run")}. The same command resumes.`);
  }
  printOutcome(rows, resumed, options);
}

async function executorFor({ queue, adapter }: SweepCommandOptions, bar: ProgressBar): Promise<Executor> {
  if (queue === undefined) return localExecutor({ adapter, onProgress: bar.show });
  return (await import("../sweep/queue/executor.ts")).queueExecutor(queue, bar.note);
}

function describeRow({ overrides, seed, summary, error }: SweepRow, secondsLeft: number): string {
  const run = [...overrides, `seed ${seed}`].join(", ");
  if (!summary) return `${run}: failed\n${error}`;
  const left = secondsLeft < 90 ? `${Math.ceil(secondsLeft)} s` : `${figure(Math.round(secondsLeft / 60))} min`;
  const arrivals = `${figure(summary.arrived)} of ${figure(summary.agents)} arrived`;
  return [`${run}: ${arrivals}${secondsLeft > 0 ? ` (about ${left} left)` : ""}`, ...failures(summary)].join("\n");
}

function printOutcome(rows: SweepRow[], resumed: number, { output, json }: SweepCommandOptions): void {
  const failed = rows.filter(({ summary }) => !summary).length;
  const unmet = rows.filter(({ summary }) => unmetIn(summary).length > 0).length;
  const results = join(output, FILES.table), report = join(output, FILES.report);
  const warnings = [...new Set(rows.flatMap(({ summary }) => summary?.warnings ?? []))];
  printWarnings(warnings.slice(0, MOST_WARNINGS));
  if (warnings.length > MOST_WARNINGS) printNote(`${results} has more warnings.`);
  if (json) printJson({ runs: rows.length, resumed, failed, unmet, results, report });
  else printRows([["Runs", figure(rows.length)], ["Results", results], ["Report", report]]);
  const ofAll = `of ${counted(rows.length, "run")}`;
  if (failed > 0) printNote(`${figure(failed)} ${ofAll} failed. The \`error\` column says why.`);
  if (unmet > 0) printNote(`${figure(unmet)} ${ofAll} did not meet \`expect\`. The \`unmet\` column names the fields.`);
  if (failed + unmet > 0) Deno.exitCode = ExitCode.failed;
}
