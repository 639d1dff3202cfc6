// The systems of a run.
import type { Navigation } from "../navigation/navigation.ts";
import { choosesLater } from "../navigation/plan.ts";
import type { RecordingHeader } from "../recording/types.ts";
import type { Program } from "../script/program.ts";
import { Congestion, CROWD_SIZE } from "../systems/congestion.ts";
import { GoalCapacity } from "../systems/goal-capacity.ts";
import { NearestGoal } from "../systems/nearest-goal.ts";
import { Spawning } from "../systems/spawning.ts";
import { haltPeriod, type System } from "../systems/system.ts";
import type { World } from "../world/world.ts";

/** In the order in which they act at a halt. A run has only those that it needs. */
export async function createSystems(
  world: World,
  header: RecordingHeader,
  navigation: Navigation,
  { program, positions, stepsPerSort }: { stepsPerSort: number; program?: Program; positions?: Float64Array },
): Promise<System[]> {
  const { scenario, navMesh: { graph }, population: { groups } } = world, { step } = scenario;
  const { assignment, obstacles, changesRoutes, plan: { navLayers } } = navigation, requested = groups.map(() => 0);
  const hasCapacity = scenario.goals.some(({ capacity }) => capacity);
  const weighsCrowd = changesRoutes && groups.some(({ routing }) => routing.congestion > 0);
  const choosesAgain = (weighsCrowd || !!obstacles) && groups.some((group) => choosesLater(scenario, group));
  const rides = navLayers.hasAbilities && scenario.deform.length === 0, grows = groups.some(({ mayGrow }) => mayGrow);
  const period = haltPeriod(step, stepsPerSort);
  return [
    program && new (await loadScript()).ScriptTurns(program, world, header, navigation, requested),
    hasCapacity && new GoalCapacity(scenario, period),
    weighsCrowd &&
    new Congestion(graph, navigation, step, stepsPerSort, Math.min(CROWD_SIZE, scenario.avoidance.neighbours)),
    choosesAgain && new NearestGoal(assignment, step, stepsPerSort),
    rides && new (await loadPlatforms()).Platforms(world, header, navigation),
    grows && new Spawning(world, header, assignment, requested, period, positions),
  ].filter((system) => !!system);
}

// These two are large, and are loaded only by the runs that use them.
const loadScript = () => import("../systems/script/script.ts");
const loadPlatforms = () => import("../systems/platforms/platforms.ts");
