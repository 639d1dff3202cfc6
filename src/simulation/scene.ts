// World → what the crowd walks on and steers by, on the GPU.
import { buildCharts } from "../charts/build.ts";
import { MovingCharts, SLACK, widened } from "../charts/moving.ts";
import { planCharts } from "../charts/plan.ts";
import { ChartRefresher } from "../charts/refresh.ts";
import type { SceneTables } from "../crowd/passes.ts";
import type { CrowdSettings } from "../crowd/settings.ts";
import type { Gpu } from "../gpu/device.ts";
import { createReshaper } from "../gpu/reshape.ts";
import { uploadShapes, uploadSlopes, uploadSurface } from "../gpu/surface.ts";
import type { Table } from "../gpu/table.ts";
import { sharedArray } from "../math/shared.ts";
import { boundsOf, mix, type Vec3 } from "../math/vector.ts";
import { faceCount } from "../mesh/surface.ts";
import { Doors, solidsOf } from "../navigation/dynamic-obstacles.ts";
import { type Itinerary, planItinerary } from "../navigation/plan.ts";
import { packPools } from "../navigation/pools.ts";
import { RouteQueue } from "../navigation/queue.ts";
import { RouteRefresher } from "../navigation/refresh.ts";
import { RouteShelf } from "../navigation/table.ts";
import type { RouteWorkers } from "../navigation/workers.ts";
import { QUANTUM } from "../recording/types.ts";
import { remeasured } from "../routing/graph.ts";
import type { Scenario } from "../scenario/types.ts";
import type { World } from "../world/world.ts";
import { Deformation } from "./deformation.ts";

/** The budget of the queue. A small field takes as long as the steps of 200 agents, so this adds a tenth at most. */
const ROUTES_PER_AGENT_STEP = 1 / 2000, FEWEST_ROUTES_PER_STEP = 2;

/** The budget for finding routes again, in faces a step. A small crowd leaves time to spare, and a small change needs less. */
function refreshBudget(agents: number, movingShare: number): number {
  return Math.max(2000, 6000 - agents / 5, agents / 10 * Math.sqrt(movingShare));
}

export const stepsIn = ({ duration, step }: Scenario): number => Math.max(1, Math.round(duration / step));

export interface SetStage extends SceneTables {
  origin: Vec3;
  itinerary: Itinerary;
  queue: RouteQueue;
  cappedCharts: number;
  /** If routes change during the run. */
  refresher?: RouteRefresher;
  doors?: Doors;
  /** If the surface moves. By face: the bits of the deformers that make its chart stale. */
  chartMovers?: Uint32Array;
  /** If the surface moves. It takes the crowd's bins. */
  setInMotion?(bins: Table): Deformation;
}

export async function setStage(
  gpu: Gpu,
  world: World,
  settings: CrowdSettings,
  workers: RouteWorkers,
): Promise<SetStage> {
  const { scenario, ground: { graph, clearance }, pause } = world, { device } = gpu, agents = world.places.face.length;
  const animator = world.animator?.movers.some(Boolean) ? world.animator : undefined;
  const positions = graph.positions.slice();
  animator?.positionsAt(0, positions);
  const start = animator ? remeasured(graph, positions) : graph;
  const doors = solidsOf(world, 0).length > 0 || (world.ways.gaits.length > 1 && !animator)
    ? new Doors(world)
    : undefined;
  const conditions = {
    pose: animator && { step: 0, positions: sharedArray(positions) },
    passages: doors?.passagesAt(0, positions),
  };
  // Whole metres, so that round coordinates are whole quanta.
  const origin = mix(...boundsOf(graph.positions), 0.5).map(Math.round) as Vec3;

  const itinerary = planItinerary(world);
  const routes = new RouteShelf(device, itinerary.parents, packPools(world, itinerary, origin));
  const reroutes = !!animator || !!doors || scenario.script !== undefined ||
    itinerary.orders.some(({ heedsCrowd }) => heedsCrowd);
  // A surface that moves can bring any goal near at any time. And a route that is renewed must not come in late.
  const orders = animator || doors
    ? itinerary.orders.map((order) => ({ ...order, due: 0, job: () => ({ ...order.job(), conditions }) }))
    : itinerary.orders.filter(({ due }) => due < stepsIn(scenario));
  const queue = new RouteQueue(
    orders,
    Math.max(FEWEST_ROUTES_PER_STEP, ROUTES_PER_AGENT_STEP * agents),
    workers,
    routes,
  );
  await queue.deliver(0, 0, (share) => pause({ stage: "routes", share }));

  const faceMovers = new Uint32Array(faceCount(graph));
  if (animator) graph.triangles.forEach((vertex, corner) => faceMovers[(corner / 3) | 0] |= animator.movers[vertex]);
  const surface = uploadSurface(
    device,
    start,
    origin,
    QUANTUM,
    clearance.map((metres, face) => faceMovers[face] ? 0 : metres),
  );
  const wide = widened(settings.range, SLACK), rangeOf = (face: number) => faceMovers[face] ? wide : settings.range;
  const plan = await planCharts(start, settings.range, (share) => pause({ stage: "charts", share }), rangeOf);
  const moving = animator && new MovingCharts(plan, faceMovers, settings.range);
  const charts = await buildCharts(
    gpu,
    surface,
    plan,
    scenario.charts.method,
    (share) => pause({ stage: "unfolding", share }),
  );
  const budget = refreshBudget(agents, moving ? moving.faces.length / faceCount(graph) : 1);
  const refresher = reroutes ? new RouteRefresher(orders, conditions, budget, workers, routes) : undefined;
  const climb = scenario.groups.find(({ routing }) => routing.climb)?.routing.climb;
  const still = {
    ...{ surface, charts, routes, origin, itinerary, queue, cappedCharts: plan.capped, reroutes, refresher, doors },
    slopes: climb && uploadSlopes(device, start, climb.up),
    barriers: doors && {
      ...{ origin, inverted: world.ways.inverted, gaits: world.ways.gaits, objectOf: world.ground.rigging.objectOf },
      solidsAt: (time: number) => solidsOf(world, time),
    },
  };
  if (!animator || !moving) return still;

  return {
    ...still,
    restShapes: uploadShapes(device, graph),
    chartMovers: moving.movers.slice(),
    setInMotion: (bins) =>
      new Deformation({
        ...{ animator, start, reshape: createReshaper(device, surface, origin, animator.movers, faceMovers) },
        charts: new ChartRefresher(device, surface, charts, plan, moving, bins, agents),
        routes: refresher!,
      }, settings),
  };
}
