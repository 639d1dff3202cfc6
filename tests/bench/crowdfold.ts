// Runs one scenario in a process of its own, so that its peak memory is its own.
import { readdirSync, readFileSync } from "node:fs";
import { resourceUsage } from "node:process";
import { fileURLToPath } from "node:url";
import { MEMORY } from "../../bin/launch.js";
import { positionsOf, simulate, type Summary } from "../../mod.ts";
import { folderReader } from "../../src/scenario/load.ts";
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
  /** CPU time in JavaScript while stepping, for each simulated second. */
  hostMs: number;
  /** Milliseconds in each stage of the run. */
  stages: Record<string, number>;
  /** x, y, z of each agent's start, and then of its goal. */
  journeys: number[][];
}

export async function runCrowdfold(job: Job): Promise<Result> {
  const input = JSON.stringify(job), started = performance.now();
  const text = await output(Deno.execPath(), ["run", "-qA", MEMORY, fileURLToPath(import.meta.url)], { input });
  return { wholeMs: performance.now() - started, ...JSON.parse(text) };
}

/** Linux counts a thread's time in these. */
const MS_PER_TICK = 10;

/** A thread may end between being listed and being read. */
function statOf(thread: string): string {
  try {
    return readFileSync(`/proc/self/task/${thread}/stat`, "utf8");
  } catch {
    return "";
  }
}

/** The CPU time of the threads that run JavaScript. Only Linux tells those from the driver's. */
function hostTime(): number {
  if (Deno.build.os !== "linux") return NaN;
  const ticks = readdirSync("/proc/self/task").map(statOf)
    .filter((line) => line.startsWith(`${Deno.pid} `) || /\((V8 |worker-)/.test(line))
    .flatMap((line) => line.split(") ")[1].split(" ").slice(11, 13).map(Number));
  return MS_PER_TICK * ticks.reduce((a, b) => a + b);
}

if (import.meta.main) {
  const job: Job = await new Response(Deno.stdin.readable).json(), stages: Record<string, number> = {};
  Deno.env.set("CROWDFOLD_CACHE", job.cache ?? "off");
  const scenario = await parseScenario(JSON.stringify(job.scenario), "bench.yaml", folderReader("."));
  let listJourneys = (): number[][] => [], stage = "surface", since = performance.now();
  let hostAtStart = 0, hostAtEnd = 0;
  const summary = await simulate(scenario, {
    output: job.output,
    onProgress(progress) {
      if (progress.stage === "stepping" && stage !== "stepping") hostAtStart = hostTime();
      stages[stage] = (stages[stage] ?? 0) + performance.now() - since;
      [stage, since] = [progress.stage, performance.now()];
    },
    onFrame(frame, header) {
      if (frame.time + header.step * header.stepsPerFrame > scenario.duration) hostAtEnd = hostTime();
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
  const hostMs = ((hostAtEnd || hostTime()) - hostAtStart) / (summary.steps * scenario.step);
  const figures = { stepMs, setupMs, hostMs, speedRatio, overlapShare, peakBytes };
  console.log(JSON.stringify({ ...figures, summary, stages, journeys: listJourneys() }));
}
