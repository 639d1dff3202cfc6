// The two ways to run a scenario: to its end, or step by step.
import type { Summary } from "../recording/summary.ts";
import type { ScenarioObject } from "../scenario/create.ts";
import type { Scenario } from "../scenario/types.ts";
import type { buildNavMesh } from "../world/surface/build.ts";
import { openRun, type Run, type SimulateOptions } from "./run.ts";

export type { Run, SimulateOptions };

const isLoaded = (scenario: Scenario | ScenarioObject): scenario is Scenario =>
  (scenario as Scenario)?.source?.files instanceof Map;

async function checked(scenario: Scenario | ScenarioObject): Promise<Scenario> {
  return isLoaded(scenario) ? scenario : await (await import("../scenario/create.ts")).createScenario(scenario);
}

/** Sets a run up, and leaves it standing at time 0. Throws an InputError if the scenario is at fault, and a MachineError if the machine is. */
export async function startRun(scenario: Scenario | ScenarioObject, options: SimulateOptions = {}): Promise<Run> {
  return await openRun(await checked(scenario), options, { isStepped: true });
}

/** Runs a scenario to its end. It throws as `startRun` does. */
export async function simulate(scenario: Scenario | ScenarioObject, options: SimulateOptions = {}): Promise<Summary> {
  return await simulateOn(undefined, await checked(scenario), options);
}

/** The same, on the navmesh that `build` gives. */
export async function simulateOn(
  build: typeof buildNavMesh | undefined,
  scenario: Scenario,
  options: SimulateOptions,
): Promise<Summary> {
  await using run = await openRun(scenario, options, { build, isStepped: false });
  await run.advance(Infinity);
  return await run.finish();
}
