// The systems of a run.
import type { Grounds } from "../crowd/grounds.ts";
import type { Navigation } from "../navigation/navigation.ts";
import { choosesLater } from "../navigation/plan.ts";
import type { RecordingHeader } from "../recording/types.ts";
import type { Program } from "../script/program.ts";
import { Congestion, CROWD_SIZE } from "../systems/congestion.ts";
import { GoalCapacity } from "../systems/goal-capacity.ts";
import { choosesStops, GoalSelection } from "../systems/goal-choice.ts";
import { LinkTraversal } from "../systems/links.ts";
import type { Orders } from "../systems/orders/commands.ts";
import { ScriptTurns } from "../systems/orders/script.ts";
import { PartyWalking } from "../systems/parties.ts";
import { createPlacerMaker } from "../systems/shared/placing.ts";
import { Queues } from "../systems/queues/queues.ts";
import { Spawning } from "../systems/spawning.ts";
import { haltPeriod, type System } from "../systems/system.ts";
import { ZoneSwitching } from "../systems/zones.ts";
import type { World } from "../world/world.ts";

interface SystemOptions {
  stepsPerSort: number;
  program?: Program;
  /** Whether a script or a program may give orders. */
  takesOrders: boolean;
  /** The vertices of a surface that moves. */
  positions?: Float64Array;
  grounds?: Grounds;
}

export interface Systems {
  /** In the order in which they act at a halt. */
  systems: System[];
  /** Whether any of them acts without an order. */
  halts: boolean;
  orders?: Orders;
}

/** A run has only those that it needs. */
export async function createSystems(
  world: World,
  header: RecordingHeader,
  navigation: Navigation,
  { program, takesOrders, positions, stepsPerSort, grounds }: SystemOptions,
): Promise<Systems> {
  const { scenario, navMesh: { graph }, population: { groups } } = world, { step, goals, zones, links } = scenario;
  const { assignment, obstacles, changesRoutes, plan } = navigation, requested = groups.map(() => 0);
  const period = haltPeriod(step, stepsPerSort), placerAmong = createPlacerMaker(world, header, positions);
  const switchesZones = zones.some(({ isFixed }) => !isFixed), hasQueues = goals.some(({ queue }) => queue);
  const weighsCrowd = changesRoutes && groups.some(({ routing }) => routing.congestion > 0);
  const stopPeriod = groups.some(choosesStops) ? period : Infinity;
  const choosesAgain = (weighsCrowd || !!obstacles || switchesZones || hasQueues) &&
    groups.some((group) => choosesLater(scenario, group));
  const rides = plan.navLayers.hasAbilities && scenario.deform.length === 0;
  const orders = takesOrders
    ? (await loadOrders()).createOrders(world, header, navigation, requested, program?.every)
    : undefined;
  const grows = groups.some(({ mayGrow }) => mayGrow);
  const spawning = (grows || takesOrders) && new Spawning(world, header, assignment, requested, period, placerAmong);
  const systems = [
    program && new ScriptTurns(program, orders!),
    orders?.standing,
    switchesZones && new ZoneSwitching(scenario, navigation, grounds),
    groups.some(({ party }) => party) && new PartyWalking(world, header, period, positions),
    goals.some(({ capacity, queue }) => capacity && !queue) && new GoalCapacity(scenario, period),
    hasQueues && new Queues(world, header, period, positions),
    weighsCrowd &&
    new Congestion(graph, navigation, step, stepsPerSort, Math.min(CROWD_SIZE, scenario.avoidance.neighbours)),
    (choosesAgain || stopPeriod < Infinity) &&
    new GoalSelection(scenario, header, assignment, stopPeriod, stepsPerSort),
    rides && new (await loadPlatforms()).Platforms(world, header, navigation),
    links.length > 0 && new LinkTraversal(world, header, plan, period, placerAmong, positions),
    spawning,
  ].filter((system) => !!system);
  return {
    systems,
    orders,
    halts: grows || systems.some((system) => system !== orders?.standing && system !== spawning),
  };
}

// These two are large, and are loaded only by the runs that use them.
const loadOrders = () => import("../systems/orders/commands.ts");
const loadPlatforms = () => import("../systems/platforms/platforms.ts");
