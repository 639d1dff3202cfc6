// What it costs to advance a run a step at a time, beside running it whole.
import { createScenario, type Scenario, type ScenarioObject, simulate, startRun } from "../../mod.ts";
import { round } from "./report.ts";
import { FLAT, flatScenario } from "./workloads.ts";

const ROUNDS = 3;
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

async function stepMs(scenario: Scenario, steers: boolean): Promise<number> {
  await using run = await startRun(scenario);
  let started = 0, steps = -1;
  // The first order compiles the step again, so the clock starts after it.
  for (; !run.ended; steps++) {
    if (steers) run.sim.steer({ agent: 0, velocity: [1, 0, 0] });
    await run.advance(FLAT.step);
    started ||= performance.now();
  }
  return (performance.now() - started) / steps;
}

export async function live(): Promise<void> {
  const rows: Record<string, unknown> = {};
  for (const count of [1_400, 14_000, FLAT.agents]) {
    const scenario = await createScenario({
      ...flatScenario(count) as ScenarioObject,
      duration: count < FLAT.agents ? 5 : 1,
    });
    const rounds: number[][] = [];
    for (let i = 0; i < ROUNDS; i++) {
      rounds.push([
        (await simulate(scenario)).timing.stepMs,
        await stepMs(scenario, false),
        await stepMs(scenario, true),
      ]);
    }
    const timesOf = (way: number): number => round(median(rounds.map((own) => own[way] / own[0])));
    rows[count] = {
      "whole, ms a step": round(median(rounds.map(([ms]) => ms))),
      "stepped, times": timesOf(1),
      "and steered, times": timesOf(2),
    };
  }
  console.log(`\nThe flat workload a step at a time: medians of ${ROUNDS} rounds`);
  console.table(rows);
}
