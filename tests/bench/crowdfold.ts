// Runs one scenario in a process of its own, so that its peak memory is its own.
import { resourceUsage } from "node:process";
import { fileURLToPath } from "node:url";
import { positionsOf, simulate, type Summary } from "../../mod.ts";
import { parseScenario } from "../../src/scenario/parse.ts";
import { output } from "./tools.ts";
import type { Figures } from "./workloads.ts";

export interface Job {
  scenario: unknown;
  output?: string;
  /** Asks for `journeys`. The goals have to be random. */
  wantsJourneys?: boolean;
  /** The folder of prepared surfaces. Without it, none is kept. */
  cache?: string;
}

export interface Result extends Figures {
  summary: Summary;
  /** Milliseconds in each stage of the run. */
  stages: Record<string, number>;
  /** x, y, z of each agent's start, and then of its goal. */
  journeys: number[][];
}

export async function runCrowdfold(job: Job): Promise<Result> {
  const input = JSON.stringify(job);
  return JSON.parse(await output(Deno.execPath(), ["run", "-qA", fileURLToPath(import.meta.url)], { input }));
}

if (import.meta.main) {
  const job: Job = await new Response(Deno.stdin.readable).json(), stages: Record<string, number> = {};
  Deno.env.set("CROWDFOLD_CACHE", job.cache ?? "off");
  const scenario = await parseScenario(JSON.stringify(job.scenario), "bench.yaml", (name) => Deno.readFile(name));
  let listJourneys = (): number[][] => [], stage = "surface", since = performance.now();
  const summary = await simulate(scenario, {
    output: job.output,
    onProgress(progress) {
      stages[stage] = (stages[stage] ?? 0) + performance.now() - since;
      [stage, since] = [progress.stage, performance.now()];
    },
    onFrame(frame, header) {
      if (frame.index > 0 || !job.wantsJourneys) return;
      const start = structuredClone(frame);
      listJourneys = () => {
        const feet = positionsOf(start, header);
        return [...start.goal].map((
          goal,
          i,
        ) => [...feet.subarray(3 * i, 3 * i + 3), ...header.goalPoints.subarray(3 * goal, 3 * goal + 3)]);
      };
    },
  });
  const { timing: { stepMs, setupMs }, speedRatio, overlapShare } = summary, peakBytes = 1024 * resourceUsage().maxRSS;
  console.log(
    JSON.stringify({ stepMs, setupMs, speedRatio, overlapShare, peakBytes, summary, stages, journeys: listJourneys() }),
  );
}
