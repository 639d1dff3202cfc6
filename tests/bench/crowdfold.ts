// Runs one scenario in a process of its own, so that its peak memory is its own.
import { resourceUsage } from "node:process";
import { fileURLToPath } from "node:url";
import { positionsOf, simulate, type Summary } from "../../mod.ts";
import { parseScenario } from "../../src/scenario/parse.ts";
import { output } from "./tools.ts";
import type { Figures, Trip } from "./workloads.ts";

export interface Job {
  scenario: unknown;
  output?: string;
  wantsTrips?: boolean;
}

export interface Result extends Figures {
  summary: Summary;
  trips: Trip[];
}

export async function runCrowdfold(job: Job): Promise<Result> {
  return JSON.parse(
    await output(Deno.execPath(), ["run", "-qA", fileURLToPath(import.meta.url)], { input: JSON.stringify(job) }),
  );
}

if (import.meta.main) {
  const job: Job = await new Response(Deno.stdin.readable).json();
  let listTrips = (): Trip[] => [];
  const summary = await simulate(
    await parseScenario(JSON.stringify(job.scenario), "bench.yaml", (name) => Deno.readFile(name)),
    {
      output: job.output,
      onFrame(frame, header) {
        if (frame.index > 0 || !job.wantsTrips) return;
        const start = structuredClone(frame), goals = header.goalPoints;
        listTrips = () => {
          const feet = positionsOf(start, header);
          return [...start.goal].map((goal, i) => [feet[3 * i], feet[3 * i + 2], goals[3 * goal], goals[3 * goal + 2]]);
        };
      },
    },
  );
  const { timing: { stepMs }, speedRatio, overlapShare } = summary, peakBytes = 1024 * resourceUsage().maxRSS;
  console.log(JSON.stringify({ stepMs, speedRatio, overlapShare, peakBytes, summary, trips: listTrips() }));
}
